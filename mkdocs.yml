site_name: segscope
site_dir: build/manual
strict: true
use_directory_urls: false
theme:
  name: mkdocs
  custom_dir: scripts/manual/theme
  # The theme would fetch its highlighter from another host.
  highlightjs: false
  color_mode: auto
  user_color_mode_toggle: true
  nav_style: dark
hooks: [scripts/manual/hook.py]
extra_javascript: [segscope.js]
validation:
  anchors: warn
nav:
  - Home: index.md
  - Workbench: workbench.md
  - Your firmware:
      - Running it: firmware.md
      - Testing it in CI: firmware-ci.md
      - Writing a driver: drivers.md
  - Chips:
      - 2-wire parts: two-wire.md
      - 3-wire parts: three-wire.md
      - Fidelity: fidelity.md
  - Reference:
      - Scripts: script.md
      - Findings: diagnostics.md
      - Captures and pasted bytes: formats.md
      - Glass: glass.md
      - JavaScript API: api.md
      - Testing a Rust driver: rust.md
      - Embedding: embedding.md
      - Command line: command-line.md
  - Project:
      - Performance: performance.md
      - Architecture: architecture.md
