"""FLINT's precision belongs to the process, so threads must take turns at it."""

import re
import threading

import pytest
from flint import ctx
from support import ROOT

from certify.precision import precision


def test_a_second_thread_waits_for_the_first():
    before = ctx.prec
    seen = []

    def other():
        with precision(100):
            seen.append(ctx.prec)

    thread = threading.Thread(target=other)
    with precision(300):
        thread.start()
        thread.join(timeout=0.1)
        assert (seen, ctx.prec) == ([], 300)
    thread.join()
    assert (seen, ctx.prec) == ([100], before)


def test_it_nests_and_is_restored_after_an_error():
    with precision(300):
        with pytest.raises(ZeroDivisionError), precision(100):
            raise ZeroDivisionError
        assert ctx.prec == 300


def test_nothing_else_sets_it():
    setting = re.compile(r"\bctx\.(work(prec|dps)|extra(prec|dps)|(prec|dps) *[-+*]?=[^=])")
    files = (ROOT / "certify").rglob("*.py")
    setters = {path.name for path in files if setting.search(path.read_text(encoding="utf-8"))}
    assert setters == {"precision.py"}
