"""The input formats. A file's bytes go in, and a draft comes out for each game in it.

A format only finds the structure; `assembly` gives it meaning. Read `detect` first, which picks
the format, and then any of these:

- `game_file`: TOML and JSON.
- `table`: CSV, TSV, Markdown and white space.
- `latex`: a matrix, array or tabular.
- `script`: assignments in MATLAB, Mathematica, Python and the like. `script_values` reads their
  right-hand sides, and `console` the matrices that are displayed without brackets.
- `numpy_file`: .npy and .npz.
- `mat_file`: MATLAB's .mat, which `mat_child` loads in a process of its own.
"""
