- id: certify-prove
  name: prove changed games
  description: Each game that a commit adds or changes must be provable, and meet its requirements.
  entry: certify prove --no-write --skip-certificates
  language: python
  files: ^games/.*\.(?i:toml|json|txt|csv|tsv|dat|sol|m|wl|jl|r|sage|mpl|tex|mat|npy|npz)$
  exclude: /\. # hidden names, which the command passes over in a folder too
  require_serial: true

- id: certify-check
  name: check certificates against their games
  description: Each certificate must hold, and must have been made from a game as it now stands.
  entry: certify check --tracked
  args: [certificates, --source, games]
  language: python
  pass_filenames: false
  always_run: true # deleting a game also leaves its certificate stale
