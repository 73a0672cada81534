steps:
  - name: site
    input: site.yaml
    schema: site.schema.json
    templates:
      - templates/sitemap.txt.inja
