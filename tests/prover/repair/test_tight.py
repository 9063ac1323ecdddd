"""Time-dependent games that are valid but for their last printed digits."""

import json
import os
import random
from fractions import Fraction

import pytest
from support import CERTIFICATES, document

import certify
from benchmarks.tight import dip_dip_boom
from certify import NotProved, Refuted
from certify.certificate import claims
from certify.model import Block, Move, Protocol, Weights
from certify.model.numbers import text
from certify.prover.certificate_writer import make_certificate
from certify.prover.repair import protocol as by_weights
from certify.prover.repair import protocol_centre
from certify.prover.repair.protocol_conditions import Conditions
from certify.prover.repair.tight.precision import precision_of
from certify.read import read_file

MOST_RISE = {17: Fraction("1e-12"), 8: Fraction("2e-7"), 6: Fraction("2e-5"), 5: Fraction("1e-3")}
STORED = sorted([*CERTIFICATES.glob("records/*/*.json"), *CERTIFICATES.glob("baselines/*.json")])
SMALL = [path for path in STORED if path.stat().st_size < 20_000]
SAMPLE = STORED if os.environ.get("CERTIFY_ALL_RECORDS") else random.Random(0).sample(SMALL, 6)

SPEKKENS_RUDOLPH = """
1/2 [0,1] + 1/2 [1,0]
-> 1/2 [0,1] + {p} [{b},0] + {q} [{z},0]
-> 1/2 [0,1] + {p} [{b},0] + {q} [{z},1]
-> {r} [{b},1] + {p} [{b},0]
-> [{b},{end}]
"""
SIX_DIGITS = {"b": "0.707107", "z": "2.41421", "p": "0.292894", "q": "0.207106", "r": "0.707106"}
SURDS = {"b": "1/sqrt(2)", "z": "1+sqrt(2)", "p": "(1-sqrt(1/2))", "q": "(sqrt(1/2)-1/2)"}
SURDS["r"] = "(sqrt(1/2))"
EXACT = {"b": "2/3", "z": "2", "p": "1/4", "q": "1/4", "r": "3/4", "end": "3/4"}


@pytest.fixture
def frames(tmp_path):
    def write(values, **changes):
        path = tmp_path / "frames.txt"
        path.write_text(SPEKKENS_RUDOLPH.format(**{"end": values["b"]} | values | changes))
        return path

    return write


@pytest.fixture
def saved(tmp_path):
    def write(game):
        path = tmp_path / "game.json"
        path.write_text(json.dumps(game))
        return path

    return write


def stored(path):
    """The protocol of a certificate and its qubits, without the wait for the checker."""
    whole = document(path)
    section = whole["protocol"]
    return claims.protocol.read(section, Fraction(whole["penalty"])), int(section["qubits"])


def printed(protocol, form):
    """The protocol's game file, with each number in this format. Points that meet are added up."""

    def short(value):
        return format(float(value), form)

    def points(weights):
        met = Weights(
            ((Fraction(short(x)), Fraction(short(y))), w) for (x, y), w in weights.items()
        )
        return [[short(x), short(y), short(weight)] for (x, y), weight in met.items()]

    blocks = [
        {
            "repeat": block.repeat,
            "moves": [{"direction": m.direction, "points": points(m.weights)} for m in block.moves],
        }
        for block in protocol.blocks
    ]
    final_point = list(map(short, protocol.final_point))
    return {"penalty": text(protocol.penalty), "final_point": final_point, "blocks": blocks}


def printed_frames(protocol, digits):
    def frame(weights):
        terms = [tuple(map(float, (w, x, y))) for (x, y), w in weights.items()]
        return " + ".join(f"{w:.{digits}g} [{x:.{digits}g},{y:.{digits}g}]" for w, x, y in terms)

    return "\n-> ".join(map(frame, protocol.frames()))


def assert_comes_back(path, protocol, qubits, digits):
    proof = certify.prove(path)
    assert proof.figures["steps"] == protocol.steps
    assert proof.figures["qubits"] <= qubits
    assert abs(proof.figures["bias"] - protocol.bias) < MOST_RISE[digits]
    certify.check(proof.certificate, source=path, max_change=proof.change)
    return proof


@pytest.mark.parametrize("digits", [17, 8, 6])
@pytest.mark.parametrize("path", SAMPLE, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_records_and_baselines_come_back(path, digits, saved):
    protocol, qubits = stored(path)
    proof = assert_comes_back(saved(printed(protocol, f".{digits}g")), protocol, qubits, digits)
    assert proof.figures["qubits"] == qubits


@pytest.mark.parametrize("digits", [17, 6, 5])
@pytest.mark.parametrize("name", ["0.1/*-rounds-12", "0/*-rounds-18"])
def test_records_come_back_from_their_frames(name, digits, tmp_path):
    protocol, qubits = stored(min(CERTIFICATES.glob(f"records/penalty-{name}.cert.json")))
    path = tmp_path / "frames.txt"
    path.write_text(printed_frames(protocol, digits))
    assert_comes_back(path, protocol, qubits, digits)


def test_a_light_point_between_heavy_moves_keeps_its_printed_weight(tmp_path):
    """What stays at [1, 1] is less than the error of the moves that come before and after."""
    path = tmp_path / "frames.txt"
    path.write_text("""
        0.5 [0,1] + 0.5 [1,0]
        -> 0.5 [0,1] + 0.5 [1,1]
        -> 0.5 [0,1] + 2.6645e-6 [1,1] + 0.5 [2,1]
        -> 0.5 [0,1] + 2.6514e-6 [1,1] + 0.5 [2,1] + 1.3041e-8 [3,1]
        -> 0.5 [1,1] + 0.5 [2,1] + 1.3041e-8 [3,1]
        -> [1.5001,1]
    """)
    assert float(certify.prove(path).protocol.frame(3).at((1, 1))) == pytest.approx(
        2.6514e-6, rel=1e-4
    )


@pytest.mark.parametrize("digits", [17, 8, 6, 5])
def test_a_long_game_of_tight_merges_keeps_its_moves_and_its_width(digits, saved):
    game = dip_dip_boom(120, digits)
    path = saved(game)
    with pytest.raises(NotProved, match="no weight may change"):
        certify.prove(path, as_is=True)
    proof = certify.prove(path)
    assert (proof.figures["steps"], proof.figures["widest_frame"]) == (120, 119)
    rise = max(proof.protocol.final_point) - Fraction(game["final_point"][0])
    assert 0 < rise < MOST_RISE[digits]
    assert any("the bias rose by" in note for note in proof.notes)


def test_a_fixed_number_of_places_leaves_light_points_few_digits(saved):
    exact = certify.prove(**dip_dip_boom(101, 17))
    path = saved(printed(exact.protocol, ".7f"))
    assert_comes_back(path, exact.protocol, exact.figures["qubits"], 6)


def test_surds_cost_next_to_nothing(frames):
    final = max(certify.prove(frames(SURDS)).protocol.final_point)
    assert (final - Fraction("1e-25")) ** 2 < Fraction(1, 2) <= final**2


def test_the_flags_forbid_and_bound_the_drift(frames):
    path = frames(SIX_DIGITS)
    proof = certify.prove(path)
    assert 0 < proof.change < Fraction("2e-6")
    assert certify.prove(path, max_change=proof.change).protocol == proof.protocol
    with pytest.raises(NotProved, match=r"^arrow \d \(line \d\): .*no weight may change"):
        certify.prove(path, as_is=True)
    with pytest.raises(NotProved, match="no repair was found within --max-change 1e-9") as no:
        certify.prove(path, max_change="1e-9")
    assert "only rounding, which --max-change" in no.value.notes[-1]


def test_a_required_bias_is_met_by_the_weights_if_drift_would_miss_it(frames):
    path = frames(SIX_DIGITS)
    assert certify.prove(path).figures["bias"] > Fraction("0.207107")
    assert certify.prove(path, max_bias="0.207107").figures["bias"] == Fraction("0.207107")


@pytest.mark.parametrize(
    ("values", "change", "place", "why"),
    [
        (SIX_DIGITS, {"end": "0.707007"}, r"arrow 4 \(line 6\)", "rounding to 6 digits"),
        (SIX_DIGITS, {"z": "2.41021"}, r"arrow 1 \(line 3\)", "rounding to 6 digits"),
        (SIX_DIGITS, {"r": "0.707207"}, r"arrow 3 \(line 5\)", "rounding to 6 digits"),
        (SURDS, {"end": "sqrt(1/2)-1/10^20"}, r"arrow 4 \(line 6\)", "exact"),
        (EXACT, {"end": "3/4-1/10^40"}, r"arrow 4 \(line 6\)", "exact"),
        (
            EXACT,
            {"p": "251/1000", "q": "249/1000", "r": "749/1000"},
            r"arrow 1 \(line 3\)",
            "exact",
        ),
        (EXACT, {"end": "0.749"}, r"arrow 4 \(line 6\)", "fewer than 4 digits"),
    ],
)
def test_a_wrong_move_is_refuted_and_named(values, change, place, why, frames):
    path = frames(values, **change)
    with pytest.raises(NotProved, match=f"^{place}: .*{why}") as no:
        certify.prove(path, max_change=1)
    assert no.value.evidence.counterexample
    certify.check(no.value.evidence, source=path)


def test_a_wrong_move_among_blocks_is_named(saved):
    game = dip_dip_boom(8, 8)
    game["blocks"][0]["moves"][4]["points"][0][2] = "-0.3"
    with pytest.raises(NotProved, match=r"^blocks\[0\].moves\[4\]: .*no repair was found") as no:
        certify.prove(saved(game))
    assert no.value.evidence.counterexample.lam is None


def test_a_repair_beyond_rounding_says_which_move_was_wrong(saved):
    exact, _ = stored(CERTIFICATES / "examples/bias-0.155-rounds-8.cert.json")
    game = printed(exact, ".10g")
    point = game["blocks"][0]["moves"][1]["points"][0]
    point[2] = f"{float(point[2]) * 1.001:.10g}"
    proof = certify.prove(saved(game))
    assert "Rounding does not explain the fault in blocks[0].moves[1]." in proof.notes
    assert "drift" not in proof.certificate.source


def test_a_few_tight_laps_are_written_out(saved):
    whole, _ = stored(CERTIFICATES / "baselines/spekkens-rudolph-0.01.cert.json")
    first, *rest = whole.blocks[0].moves
    laps = Block(3, (Move(first.direction, first.weights * Fraction(1, 3)),))
    protocol = Protocol(whole.penalty, (laps, Block(1, tuple(rest))), whole.final_point)
    proof = assert_comes_back(saved(printed(protocol, ".6g")), protocol, 12, 6)
    assert [block.repeat for block in proof.protocol.blocks] == [1, 1]


def test_many_laps_may_end_a_last_digit_higher(saved):
    """A million raises, and then two merges whose last one is tight at y = 5/6 = 0.8333333…"""
    lap = [[1, 0, "-5e-7"], [1, "2/3", "5e-7"]]
    lift = [[0, 1, "-0.5"], [1, 1, "0.5"]]
    merge = [[1, 1, "-0.5"], [1, "2/3", "-0.5"], [1, "0.833333", 1]]
    closing = [
        {"direction": "horizontal", "points": lift},
        {"direction": "vertical", "points": merge},
    ]
    blocks = [
        {"repeat": 10**6, "moves": [{"direction": "vertical", "points": lap}]},
        {"moves": closing},
    ]
    path = saved({"penalty": 0, "final_point": [1, "0.833333"], "blocks": blocks})
    proof = certify.prove(path)
    assert proof.protocol.final_point == (1, Fraction("0.833334"))
    certify.check(proof.certificate, source=path)


def test_crumbs_of_rounding_cost_no_qubit(saved):
    """The baseline's widest frame has 48 points. With the crumbs it would pass 63."""
    protocol, qubits = stored(CERTIFICATES / "baselines/mochon-ladder-1.cert.json")
    for digits in (6, 7):
        assert certify.prove(saved(printed(protocol, f".{digits}g"))).figures["qubits"] == qubits


class TestSource:
    """`check --source` measures the drift itself."""

    @pytest.fixture
    def honest(self, frames):
        path = frames(SIX_DIGITS)
        return path, certify.prove(path).certificate

    @staticmethod
    def forged(protocol, source, **fields):
        return make_certificate(protocol.penalty, protocol=protocol, source={**source, **fields})

    def test_it_says_what_the_repair_cost(self, honest, run):
        path, certificate = honest
        certificate.save("tight.cert.json")
        ran = run("check", "tight.cert.json", "--source", path)
        assert ran.exit == 0
        assert "the file's protocol, rounding repaired: the bias rose by" in ran.out
        assert run("check", "tight.cert.json", "--source", path, "--max-change", "1e-9").exit == 1

    @pytest.mark.parametrize(
        "fields", [{"drift": "0"}, {"drift": "-1"}, {"drift": "x"}, {"drift": "1"}, {"change": "0"}]
    )
    def test_a_false_field_is_caught(self, honest, fields):
        path, certificate = honest
        with pytest.raises(Refuted, match="it was not made from"):
            certify.check(
                self.forged(certificate.protocol, certificate.source, **fields), source=path
            )

    @pytest.mark.parametrize("drift", ["1e-6", "2e-4", "1"])
    def test_another_game_does_not_pass_for_a_drifted_one(self, honest, drift, frames):
        _, certificate = honest
        other = certify.prove(frames(SIX_DIGITS, end="0.708107")).protocol
        forged = self.forged(other, certificate.source, drift=drift, change="1")
        with pytest.raises(Refuted, match=r"final point|more than the file's rounding"):
            certify.check(forged, source=frames(SIX_DIGITS))

    def test_other_weights_do_not_pass_for_rounding(self, frames):
        loose = SIX_DIGITS | {"b": "0.900000", "z": "2.00000", "end": "0.900000"}
        other = certify.prove(frames(loose, p="0.2", q="0.3", r="0.8")).protocol
        path = frames(loose, p="0.25", q="0.25", r="0.75")
        source = certify.prove(path).certificate.source
        with pytest.raises(Refuted, match="weights, by more than the file's rounding"):
            certify.check(self.forged(other, source, drift="1e-6", change="1"), source=path)

    def test_exact_numbers_allow_no_drift(self, frames):
        other = certify.prove(frames(EXACT, end="3/4+1/10^30")).protocol
        path = frames(EXACT)
        source = certify.prove(path).certificate.source
        with pytest.raises(Refuted, match="the file's numbers are exact"):
            certify.check(self.forged(other, source, drift="1e-30", change="1"), source=path)


def test_the_interior_point_method_mends_what_rounding_broke(monkeypatch, saved):
    """It is meant for thousands of weights. Here it gets a small record, and no simplex method."""
    monkeypatch.setattr(by_weights, "_MOST_FOR_THE_SIMPLEX", 0)
    monkeypatch.setattr(by_weights, "_PRECISIONS", ())
    protocol, qubits = stored(CERTIFICATES / "examples/bias-0.09-rounds-22.cert.json")
    (reading,) = read_file(saved(printed(protocol, ".4g")))
    assert by_weights.repair_protocol(reading.subject, Fraction(1)) is None
    mended = by_weights.repair_protocol(reading.subject, Fraction("1e-3"), precision_of(reading))
    figures = make_certificate(protocol.penalty, protocol=mended).figures
    assert (figures["bias"], figures["qubits"]) == (protocol.bias, qubits)


def test_dips_between_samples_are_mended_block_by_block(monkeypatch, saved):
    """From five digits, this record's first guess dips as those of the largest do from six."""
    monkeypatch.setattr(by_weights, "_GUESSES", 1)
    protocol, _ = stored(CERTIFICATES / "records/penalty-0.1/bias-0.042-rounds-3000.cert.json")
    (reading,) = read_file(saved(printed(protocol, ".5g")))
    conditions = Conditions(reading.subject)
    mended = conditions.protocol(by_weights._centre(conditions, precision_of(reading)))
    assert make_certificate(protocol.penalty, protocol=mended).figures["steps"] == protocol.steps
    monkeypatch.setattr(protocol_centre, "_MOST_ROUNDS", 0)
    assert by_weights._centre(conditions, precision_of(reading)) is None
