site_name: femkit
theme:
  name: readthedocs
  highlightjs: false  # it would be fetched from the network
use_directory_urls: false  # so that the site opens from a folder too
extra_css: [manual.css]
strict: true
validation:
  omitted_files: warn
  anchors: warn
  unrecognized_links: warn
nav:
  - Home: index.md
  - Install: install.md
  - Tutorials: [tutorial-stress.md, tutorial-corner.md, tutorial-joint.md, tutorial-optimise.md, tutorial-lighten.md, tutorial-modes.md]
  - Guides:
      - app.md
      - corner.md
      - verdict.md
      - study-file.md
      - materials.md
      - files.md
      - suspension.md
      - stiffness.md
      - joints.md
      - strength.md
      - heat.md
      - squeal.md
      - cache.md
      - commands.md
      - python.md
      - results.md
  - Theory: [theory.md, theory-corner.md, theory-life.md, theory-modes.md, theory-brakes.md, sources.md]
  - Evidence: [verification.md, performance.md]
  - Reference:
      - Every key of a study: reference/keys.md
      - The Python API: reference/api.md
      - Every command: reference/commands.md
      - What comes with femkit: reference/bundled.md
  - Architecture: architecture.md
