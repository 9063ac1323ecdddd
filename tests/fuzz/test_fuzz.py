"""A short run of the fuzzer, and proof that it would notice a fault."""

import json
from collections import Counter

import fuzz_targets
import fuzzer
import pytest

from certify import checker

SEED = 0
READ = {"read", "refused"}
JUDGED = {"proved", "failed", "unreadable"}


@pytest.mark.parametrize(
    ("name", "count", "expected"),
    [
        ("text", 2000, READ),
        ("long-text", 20, READ),
        ("frames", 400, READ),
        ("listing", 400, READ),
        ("expression", 400, READ),
        ("numpy", 500, READ),
        ("mat", 5, {"refused"}),
        ("protocol", 200, READ),
        ("protocol-npz", 100, READ),
        ("protocol-mat", 2, {"refused"}),
        ("prove", 40, JUDGED),
        ("check", 600, JUDGED),
        ("check-2", 400, JUDGED),
    ],
)
def test_only_documented_outcomes(name, count, expected):
    outcomes = Counter()
    for index in range(count):
        try:
            outcomes[fuzzer.outcome(name, fuzzer.case(name, SEED, index))] += 1
        except (Exception, fuzzer.Hang) as error:
            raise AssertionError(f"fuzzer.case({name!r}, {SEED}, {index})") from error
    assert expected <= outcomes.keys()  # the damage leaves every outcome within reach


def spin(*_):
    while True:
        pass


@pytest.mark.parametrize("fault", [lambda *_: [][0], spin], ids=["crash", "hang"])
def test_a_fault_in_a_reader_is_saved(fault, monkeypatch, tmp_path):
    monkeypatch.setattr(fuzz_targets, "read_bytes", fault)
    options = ["--targets", "text", "--seconds", "0.02", "--hang", "0.05", "--out", str(tmp_path)]
    assert fuzzer.main(options) == 1
    assert (tmp_path / "text-1-0").read_bytes() == fuzzer.case("text", 1, 0)


def test_a_checker_that_skips_the_lines_is_caught(monkeypatch):
    document = json.loads(fuzz_targets.certificates()[0])
    del document["protocol"], document["theorem"]
    document["game"].update(h=[["1", "1", "1"]], v=[], epsilon_approx="3")
    monkeypatch.setattr(checker, "check_move", lambda *_: None)
    with pytest.raises(AssertionError, match="accepted"):
        fuzzer.outcome("check", json.dumps(document).encode())
