stages:
  - parser: cpp
    directory: include
    files: "**/*.hpp"
    steps:
      - templates: [templates/print.hpp.inja]
        condition:
          type: attribute
          value: { print: true }
