"""The input formats. A file's bytes go in, and a draft comes out for each game in it.

A format only finds the structure; `assembly` gives it meaning. Read `detect` first, which picks
the format, and `unsupported`, which names those that are not read. Then take any of these:

- `game_file`: TOML, JSON and a printed dictionary. `data_frame` reads pandas' layouts in them.
- `frames/`: frames joined by arrows, as papers print them.
- `table`: CSV, TSV, Markdown and white space.
- `solution`: a solver's listing of names, indices and values.
- `latex/`: a matrix, array or tabular.
- `scripts/`: assignments and console output of programming languages.
- `numpy_file`: .npy and .npz.
- `mat_file`: MATLAB's .mat, which `mat_child` loads in a process of its own.
"""
