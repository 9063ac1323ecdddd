"""From a design that starts a search to its best certificate. `pipeline` calls these in order.

1. `close_cells`: fit the design to the qubits, which also makes every later solve quicker.
2. `tune_grid`: move the grid's values to where they give the least bias.
3. `least_bias`: if that is sought, certify it to as many digits as can be had.
4. `fewest_moves`: or else certify the bias asked for, and drop the moves that can be spared.
5. `fewest_qubits`: then drop the qubits that can be spared.
"""
