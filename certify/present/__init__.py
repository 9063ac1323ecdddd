"""How results are shown. Checked certificates go in, and text, pictures and files come out.

terminal.py       printing, and fitting lines to a terminal
plain_letters.py  Greek letters and signs, for a terminal that lacks them
summary.py        a certificate's figures, aligned for a terminal
progress.py       the line that shows what a command is doing
audit_table.py    the audit's findings, with markdown.py for tables
latex_text.py     any text, made safe for LaTeX
exports/          the game itself, as TOML, CSV, LaTeX or arrays
figures/          the plots
report/           the page that holds them
"""
