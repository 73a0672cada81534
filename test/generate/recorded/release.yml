version: 1
steps:
  - input: in/*.json
    templates: [t.txt.inja]
stages:
  - name: sources
    directory: in
    files: ["*.src"]
    parser: ./parse.mjs
    steps:
      - { name: text, directory: .codegen/src, templates: [t.txt.inja] }
