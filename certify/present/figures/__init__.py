"""Pictures of results. They are drawn in floats, so they illustrate and prove nothing.

The model's objects go in. Each module returns a `Drawing`, a list of panels that is laid out only
once its width is known, so one drawing serves a paper's column, a notebook and a phone. Only
numbers reach a figure: no text from a file does. Read in this order:

    canvas.py        `Drawing`, the colours, and saving
    width.py         a width such as "column" or "8.5cm", in inches
    labels.py        short numbers, and axes that space coordinates evenly
    points.py        a game's weights as discs, and an obstruction's potential
    frames.py        a protocol's frames and arrows, as a strip
    profiles.py      each line's validity condition over λ
    lower_bound.py   a lower bound's windows and poles
    quantum.py       a compiled protocol's messages, and the attacks on it
    strips.py        the same for a lower bound by strips
    analysis.py      an analysed protocol's turns, and its best attacks
    sweep.py         Theorem 36's err and rounds against δ
    paper.py         the plots of arXiv:2510.03218v1, drawn again
    tradeoff.py      bias against moves, for many protocols and lower bounds
"""
