steps:
  - input: world.yaml
    templates: [templates/start.txt.inja]
