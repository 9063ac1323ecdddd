"""The theorem of an `analysis` section: its protocol as a listing, and its witnesses as evidence.

Nothing here judges a claim: a false one is written out like any other, and Coq rejects it.
"""

from collections.abc import Iterable
from fractions import Fraction
from itertools import groupby, pairwise
from typing import Any, NamedTuple

from certify import checker
from certify.coq.analysis_tables import Table, in_full, long_list, packed, read_form, read_operator
from certify.coq.claim import COMPLEX_PAGES, Claim, Document, Modules
from certify.coq.terms import Evidence, argument, integer, listed, real
from certify.errors import Undecided

_MOST_LISTED_BITS = 6_000_000
"""Coq needs some 450 bytes for each binary digit of the protocol, so this is about 3 GB."""
_MOST_WITNESS_BITS = 30_000_000
"""The witnesses are packed into machine words, and a digit of theirs costs far less."""

_MODULES = Modules(
    definitions=(*COMPLEX_PAGES, "AnalysisDefinitions"),
    evidence=("Numbers", "PackedTables", "LowerEnds", "AnalysisChecks"),
    tactics="AnalysisTactics",
)
_KEYS = "honest reward radius levels verdicts turns bounds attacks"
_PLAYERS = {"alice": "Alice", "bob": "Bob"}
_OUTCOMES = {"alice": "Winner Alice", "bob": "Winner Bob", "abort": "Abort"}
_UNSTATED = (
    "In Coq's analysis theorem, `analysed` is the listed protocol, which `export --coq` writes "
    "out. The theorem says that some attack earns the lower end; it does not name the attack.",
    "Whether those odds count as fair, and the bias that the rewards then give, are read from the "
    "ends by the Python checker alone.",
)


class _Listing(NamedTuple):
    """The protocol that the section lists."""

    levels: dict[str, int]
    """Of "alice", "message" and "bob"."""
    verdicts: dict[str, list[str]]
    players: list[str]
    operators: list[Table]


class _Witness(NamedTuple):
    """The evidence for both ends of one cheater's reward."""

    cheater: str
    memory: int
    turns: list[list[Table]]
    chain: list[Table]
    """A matrix Z before each run of the honest player's turns, and then R."""


def _by_player(section: Any, key: str) -> dict[str, tuple[Any, str]]:
    """Each player's item under this key, with its place."""
    items = checker.record(section[key], f"analysis.{key}", "alice bob")
    return {player: (items[player], f"analysis.{key}.{player}") for player in _PLAYERS}


def _read_listing(section: Any) -> _Listing:
    sizes = checker.record(section["levels"], "analysis.levels", "alice message bob")
    levels = {name: checker.level_count(sizes[name], f"analysis.levels.{name}") for name in sizes}
    listing = _Listing(levels, {}, [], [])
    for player, (item, place) in _by_player(section, "verdicts").items():
        verdicts = checker.row(item, place, levels[player])
        known = all(verdict in tuple(_OUTCOMES) for verdict in verdicts)
        checker.readable(known, place, "expected alice, bob or abort")
        fits = levels[player] * levels["message"] <= checker.MAX_JOINT_LEVELS
        checker.readable(fits, "analysis.levels", "past the limit on the levels in a turn")
        listing.verdicts[player] = verdicts
    for item, place in checker.array(section["turns"], "analysis.turns", checker.MAX_TURNS):
        turn = checker.record(item, place, "player operator")
        player = turn["player"]
        checker.readable(player in tuple(_PLAYERS), f"{place}.player", 'expected "alice" or "bob"')
        sides = (levels[player], levels["message"])
        listing.players.append(player)
        listing.operators.append(read_operator(turn["operator"], f"{place}.operator", *sides))
    return listing


def _given(listing: _Listing) -> tuple[str, ...]:
    """The definition of `analysed`, which the statement names."""
    verdicts = {
        player: long_list(_OUTCOMES[verdict] for verdict in listing.verdicts[player])
        for player in _PLAYERS
    }
    turns = list(enumerate(zip(listing.players, listing.operators, strict=True), start=1))
    tables = long_list(f"({_PLAYERS[player]}, turn_{number})" for number, (player, _) in turns)
    return (
        "(* The protocol. A table has its denominator, and then its entries. Each has the levels",
        "   own out, message out, own in and message in, a real part and an imaginary part. *)",
        *(f"Definition turn_{number} := {in_full(table)}." for number, (_, table) in turns),
        "Definition analysed := {|",
        f"  alice_verdicts := {verdicts['alice']};",
        f"  bob_verdicts := {verdicts['bob']};",
        f"  message_size := N.to_nat {listing.levels['message']};",
        f"  tables := {tables} |}}.",
    )


def _pay(listing: _Listing, cheater: str, penalty: Fraction) -> Table:
    """R, which has on its diagonal what each of the honest player's levels pays the cheater."""
    honest = checker.OPPONENT[cheater]
    pay = {cheater: penalty + 1, honest: penalty, "abort": Fraction(0)}
    entries: list[tuple[int, ...]] = [
        (level, 0, level, 0, int(pay[verdict] * penalty.denominator), 0)
        for level, verdict in enumerate(listing.verdicts[honest])
    ]
    return Table(penalty.denominator, entries)


def _read_witness(section: Any, listing: _Listing, cheater: str, penalty: Fraction) -> _Witness:
    item, place = _by_player(section, "attacks")[cheater]
    attack = checker.record(item, place, "memory turns")
    memory = checker.level_count(attack["memory"], f"{place}.memory")
    turns = []
    for turn in checker.array(attack["turns"], f"{place}.turns", checker.MAX_TURNS):
        steps = checker.array(*turn, checker.MAX_STEPS)
        turns.append([read_operator(*step, memory, listing.levels["message"]) for step in steps])
    matched = len(turns) == listing.players.count(cheater)
    checker.readable(matched, f"{place}.turns", "expected a list for each of their turns")

    item, place = _by_player(section, "bounds")[cheater]
    bounds = checker.array(item, place, checker.MAX_TURNS)
    runs = sum(player != cheater for player, _ in groupby(listing.players))
    checker.readable(len(bounds) == runs, place, "expected a matrix for each honest run")
    chain = [read_form(*bound, listing.levels[checker.OPPONENT[cheater]]) for bound in bounds]
    return _Witness(cheater, memory, turns, [*chain, _pay(listing, cheater, penalty)])


def _require_room(what: str, tables: Iterable[Table], most: int) -> None:
    bits = sum(table.bits for table in tables)
    if bits > most:
        raise Undecided(
            f"analysis: too large for Coq: {what} have {bits:,} binary digits, and the limit is "
            f"{most:,}. `certify check` without --coq can still decide it"
        )


def _cheater(listing: _Listing, witness: _Witness, evidence: Evidence) -> str:
    """The name of the `cheater_data`: the attack, ⟨0|Z₀|0⟩, and a Z for each of their turns."""
    steps = listed(listed(packed(table, evidence) for table in turn) for turn in witness.turns)
    attack = f"(Strategy (N.to_nat {witness.memory}) {steps})"

    first = witness.chain[0]
    corner = sum(entry[4] for entry in first.entries if entry[:4] == (0, 0, 0, 0))
    bound = evidence.rational(Fraction(corner, first.denominator))

    forms = []
    runs = 0
    for player, run in groupby(listing.players):
        if player != witness.cheater:
            runs += 1
        else:
            forms += [packed(witness.chain[runs], evidence)] * len(list(run))
    return evidence.define("cheater", f"Cheater {attack} {bound} {listed(forms)}")


def _ends(value: Any, place: str) -> list[Fraction]:
    ends = checker.row(value, place, 2)
    return [checker.coordinate(end, place, checker.MAX_ENTRY_DIGITS) for end in ends]


def _statement(
    section: Any, listing: _Listing, penalty: Fraction, model: str, page: str
) -> list[str]:
    """The claim in one model. The names of the model and of our page get these prefixes."""
    radius = checker.coordinate(section["radius"], "analysis.radius", checker.MAX_ENTRY_DIGITS)
    centre = f"({page}listed analysed)"
    facts = []
    for player, item in _by_player(section, "honest").items():
        low, high = map(real, _ends(*item))
        facts.append(f"{low} <= {model}expected P (both_name {_PLAYERS[player]}) <= {high}")
    for player, item in _by_player(section, "reward").items():
        low, high = map(argument, _ends(*item))
        setting = f"{argument(penalty)} {_PLAYERS[player]} P"
        facts.append(f"{page}best_reward_between {setting} {low} {high}")
    messages = sum(one != other for one, other in pairwise(listing.players))
    qubits = sum((size - 1).bit_length() for size in listing.levels.values())
    facts.append(f"{model}messages P = {integer(messages)}")
    facts.append(f"{model}register_qubits P = {integer(qubits)}")
    return [
        f"{model}physical {centre}",
        f"/\\ forall P, {model}physical P -> {page}within {argument(radius)} {centre} P ->",
        f"   {facts[0]}",
        *(f"   /\\ {fact}" for fact in facts[1:]),
    ]


def analysis_claim(document: Document, penalty: Fraction, evidence: Evidence) -> Claim:
    """That the honest odds and the best rewards lie as stated, for every protocol in the radius.

    It is stated with complex amplitudes. For a real protocol, a corollary has it with real ones.
    Raises `Undecided` if the section is too large for Coq.
    """
    section = checker.record(document["analysis"], "analysis", _KEYS)
    listing = _read_listing(section)
    _require_room("the protocol's turns", listing.operators, _MOST_LISTED_BITS)
    witnesses = [_read_witness(section, listing, cheater, penalty) for cheater in _PLAYERS]
    tables = (table for each in witnesses for part in [*each.turns, each.chain] for table in part)
    _require_room("the attacks and bounds", tables, _MOST_WITNESS_BITS)
    alice, bob = (_cheater(listing, witness, evidence) for witness in witnesses)
    claim = Claim(
        _statement(section, listing, penalty, "Complex.", "Analysis."),
        f"prove_analysis Evidence.{alice} Evidence.{bob}",
        _MODULES,
        _UNSTATED,
        _given(listing),
    )
    if any(entry[-1] for table in listing.operators for entry in table.entries):
        return claim
    statement = _statement(section, listing, penalty, "", "RealAnalysis.")
    corollary = Claim(statement, "prove_real_analysis certified_analysis", _MODULES)
    return claim._replace(corollaries=(("real_analysis", corollary),))
