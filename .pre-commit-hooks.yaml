- id: zig-autofix
  name: no zig-autofix markers
  description: Refuses a commit that holds autofix markers.
  entry: zig-autofix --undo --check --force-exclude
  language: node
  files: \.zig$
