"""The input formats. A file's bytes go in, and a draft comes out for each game in it.

A format only finds the structure; `assembly` gives it meaning. Read `detect` first, which picks
the format, and `unsupported`, which names those that are not read. Then take any of these:

- `game_file`: TOML, JSON and a printed dictionary. `data_frame` reads pandas' layouts in them.
- `table`: CSV, TSV, Markdown and white space.
- `latex`: a matrix, array or tabular. `latex_neighbours` reads what stands beside one, and
  `latex_point_tables` the caption and the panels of a table of points.
- `script`: assignments in MATLAB, Mathematica, Python, Julia, R, Sage and Maple. `script_values`
  reads their right-hand sides, and `console` the matrices that are displayed without brackets.
- `printouts`: what pandas and R print in groups of columns.
- `numpy_file`: .npy and .npz.
- `mat_file`: MATLAB's .mat, which `mat_child` loads in a process of its own.
"""
