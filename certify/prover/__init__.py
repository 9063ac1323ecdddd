"""Find what a certificate needs: exact weights, witnesses, protocols and bounds.

A game or a protocol, as read, goes in. Out comes a certificate that has passed the checker, or the
evidence that there is none. Nothing here is trusted: floats and solvers only suggest.

Start at `pipeline`, which is `certify prove`. It hands a game to `prove_game` and a time-dependent
game to `prove_protocol`. Both keep their notes in an `attempt`, and explain a no by `refusal`.
`options` holds what the user asked for. They draw on these, in the order of the work:

    lines/              Is this line valid for every λ?
    repair/             Which exactly valid weights lie nearest to these?
    theorem36/          Which protocol plays this game?
    obstruction/        Why can no game on this grid be exact?
    lower_bound/        How many moves does this bias need, on any grid?
    quantum/            Which matrices make this game a quantum protocol?
    frames              How wide does a protocol get, and do its frames stay non-negative?
    certificate_writer  Write the result down, and have it checked.

`bounds` encloses the quantities of Theorem 36, and `sweep` does so for many choices. `analysis/`
encloses the best attacks on a quantum protocol. `numerics/` wraps the numerical libraries.
"""
