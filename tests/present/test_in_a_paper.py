"""What is written for a paper compiles in the journals' classes, fits, and loses nothing."""

import hashlib
import os
import re
import shutil
import subprocess
import unicodedata
from fractions import Fraction as F

import pytest
from support import CERTIFICATES, TESTS

import certify
from certify import Certificate
from certify.certificate.claims import tex
from certify.model import Game, Weights
from certify.present.report import latex

CORRECT = TESTS / "certificates" / "correct"
CLASSES = [
    "{article}",
    "[11pt]{article}",
    "[12pt]{article}",
    "{llncs}",
    "[preprint]{revtex4-2}",
    "[reprint]{revtex4-2}",
]
in_each_class = pytest.mark.parametrize("document_class", CLASSES)
ROWS = 140


@pytest.fixture
def printed(typeset, tmp_path):
    """Compile a body in a class, see that it fits the page, and return the text of the PDF."""
    there = shutil.which("pdftotext") and not subprocess.run(["kpsewhich", "llncs.cls"]).returncode
    if not there and not os.environ.get("CERTIFY_REQUIRE_TEX"):
        pytest.skip("needs pdftotext, and TeX's classes of publishers")

    def call(body, document_class):
        log = typeset(f"\\tracinglostchars=2 Words.\n\n{body}", document_class=document_class)
        assert not re.findall("Overfull.*|Float too large.*|Missing character.*", log)
        return subprocess.check_output(["pdftotext", tmp_path / "paper.pdf", "-"], text=True)

    return call


@pytest.fixture(scope="module")
def samples():
    return {str(path): Certificate.load(path) for path in sorted(CORRECT.iterdir())}


@in_each_class
def test_every_row_of_a_long_table_reaches_the_pdf(printed, document_class):
    weight = F("0.1234567890123456789012345678901")
    raises = [
        ((F(70000 + i), F(y)), weight * (2 * y - 1)) for i in range(ROWS // 2) for y in (0, 1)
    ]
    game = Game(F(1), Weights(), Weights(raises), (F(2), F(2)))
    text = printed(certify.export(game, format="latex"), document_class)
    assert len(re.findall(r"\b700[0-9][0-9]\b", text)) == ROWS


@pytest.mark.parametrize("document_class", CLASSES[:-1])
def test_every_row_of_a_long_summary_reaches_the_pdf(printed, samples, document_class):
    named = {f"r{n}r": each for n, each in enumerate([*samples.values()] * 3)}
    named |= dict.fromkeys(("müller", "möller", "a_very_long_name_with_no_hyphen"), named["r0r"])
    text = printed(latex.table(named), document_class)
    assert len(set(re.findall(r"\br[0-9]+r\b", text))) == len(named) - 3
    assert {"müller", "möller"} <= set(unicodedata.normalize("NFC", text).split())


@in_each_class
def test_statements_and_frames_fit(printed, samples, document_class):
    statements = [certify.export(path, format="statement") for path in samples]
    record = min(CERTIFICATES.glob("records/penalty-1/*-rounds-20.cert.json"))
    text = printed("\n".join([*statements, certify.export(record, format="latex")]), document_class)
    assert text.count("→") == 10
    letters = "".join(text.split())
    assert letters.count("Proof.Thecertificate") >= len(samples) - 2  # a page may end within one
    assert hashlib.sha256(samples[min(samples)].data).hexdigest() in letters


@pytest.mark.parametrize("name", ["protocol.json", "quantum.json"])
def test_frames_are_read_back_by_prove(run, name):
    assert run("export", "--latex", CORRECT / name, "-o", "frames.tex").exit == 0
    assert run("export", "--latex", CORRECT / name, "-o", "frames.tex").exit == 0
    again = certify.prove("frames.tex", as_is=True).protocol
    assert list(again.frames()) == list(certify.check(CORRECT / name).protocol.frames())


def test_frames_keep_every_digit_of_a_rounded_surd(tmp_path):
    proof = certify.prove(TESTS.parent / "examples" / "spekkens-rudolph.txt")
    certify.export(proof, tmp_path / "frames.tex")
    assert certify.prove(tmp_path / "frames.tex", as_is=True).figures == proof.figures


def test_an_export_of_the_first_version_is_still_read_and_replaced(tmp_path):
    stored = Certificate.load(CORRECT / "game-theorem-protocol.json")
    path = shutil.copy(TESTS / "present" / "frozen" / "table-0.1.tex", tmp_path)
    assert certify.prove(path, as_is=True).game == stored.game
    assert certify.export(stored, path) == (tmp_path / "table-0.1.tex").read_text()


def test_a_statement_rounds_only_to_the_safe_side():
    third = F(1, 3) + F(1, 10**30)
    assert (tex.below(third), tex.above(third)) == ("0.333333333333", "0.333333333334")
    assert tex.below(10**30 - 1) == r"9.99999999999 \times 10^{29}"
    text = certify.export(
        CERTIFICATES / "lower-bounds" / "small-moves.cert.json", format="statement"
    )
    assert "less than $1 \\times 10^{-8}$ has at least $N - 1$ messages" in text
    assert "Let $N = 10^{20}$" in text


def test_only_an_unedited_statement_is_replaced(run, tmp_path):
    for name in ("protocol.json", "obstruction.json"):
        assert run("export", "--statement", CORRECT / name, "-o", "s.tex").exit == 0
    with (tmp_path / "s.tex").open("a") as file:
        file.write("% my remark\n")
    assert run("export", "--statement", CORRECT / "protocol.json", "-o", "s.tex").exit == 2
