"""What is known already: the certificates that ship with the package, and what they settle.

In goes a penalty, with a bias, a count of messages or both. Out comes an answer, whose certificates
have just passed the checker. Nothing here loads a numerical library. Read in this order:

    facts.py        what one certificate, or one short argument, says of quantum protocols
    question.py     a question, and which facts bear on it. All the logic is here
    matrices.py     a compiled record's matrices, which are stored apart from the record
    shelf.py        where the certificates are, and how each is checked against its fact
    index.py        the list of their facts, which only says which certificate to check
    next_steps.py   the commands that could settle an open question
    wording.py      facts and questions in words
    answer.py       `ask`, and what it returns

`tools/ship_certificates.py` writes the matrices and the index.
"""
