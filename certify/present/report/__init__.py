"""One self-contained page for some certificates, and their summary as a table.

Certificates that have passed the checker go in, by name. A `Report` comes out, with the page and
the figures that can be saved beside it. Read in this order:

    page.py       `make_report`, which fills in browser/page.html
    names.py      a short name and a link target for each certificate
    summary.py    a row of figures for each certificate
    latex.py      the same rows for a paper
    pictures.py   which drawings a certificate gets, with their captions
    images.py     a drawing as small images, one for each panel
    player.py     a protocol as exact data, for the player
    stills.py     a few of its frames, for where the player cannot run
    origin.py     what a certificate says of its origin, in words
    browser/      the template, its styles, and the scripts that play frames and sort rows
"""

from certify.present.report.page import Report, make_report

__all__ = ["Report", "make_report"]
