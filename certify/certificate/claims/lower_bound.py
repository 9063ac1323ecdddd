"""The claim that every game, on any grid, needs so many moves, or so many points and such a norm.

Rounding down weakens both what such a bound assumes and what it concludes.
"""

from certify import checker
from certify.certificate.claims import fields, tex
from certify.certificate.claims.fields import Section, number, texts
from certify.certificate.claims.kind import ClaimKind, Figure, Figures, Rounded, Row
from certify.certificate.claims.wording import at_least, at_most
from certify.model import GameBound, LowerBound, Pole, StepBound, Strip, StripBound, WindowPotential
from certify.model.numbers import round_down, text


def read(section: Section) -> LowerBound:
    if "strips" in section:
        return _read_strip_bound(section)
    if "steps_at_least" in section:
        return StepBound(
            bias=number(section["bias"]),
            steps_at_least=int(number(section["steps_at_least"])),
            potential=_read_potential(section["potential"]),
            frame_pole=number(section["frame_pole"]) if "frame_pole" in section else None,
        )
    return GameBound(
        bias=number(section["bias"]),
        epsilon_approx=number(section["epsilon_approx"]),
        norm_at_least=number(section["norm_at_least"]),
        points_at_least=int(number(section["points_at_least"])),
        ceiling=number(section["ceiling"]),
        windows=tuple((number(pole), number(radius)) for pole, radius in section["windows"]),
        potential=_read_potential(section["potential"]) if "potential" in section else None,
    )


def write(bound: LowerBound) -> Section:
    if isinstance(bound, StripBound):
        return _write_strip_bound(bound)
    section: Section = {"bias": text(bound.bias)}
    if isinstance(bound, StepBound):
        section["steps_at_least"] = text(bound.steps_at_least)
        if bound.frame_pole is not None:
            section["frame_pole"] = text(bound.frame_pole)
    else:
        section["epsilon_approx"] = text(bound.epsilon_approx)
        section["norm_at_least"] = text(bound.norm_at_least)
        section["points_at_least"] = text(bound.points_at_least)
        section["ceiling"] = text(bound.ceiling)
        section["windows"] = [texts(window) for window in bound.windows]
    if bound.potential is not None:
        section["potential"] = _write_potential(bound.potential)
    return section


def _read_potential(potential: Section) -> WindowPotential:
    return WindowPotential(
        window=fields.read_point(potential["window"]),
        constant=number(potential["constant"]),
        poles=tuple(Pole(*map(number, pole)) for pole in potential["poles"]),
        upper=fields.read_witness(potential["witnesses"]["upper"]),
        lower=fields.read_witness(potential["witnesses"]["lower"]),
    )


def _write_potential(potential: WindowPotential) -> Section:
    return {
        "window": texts(potential.window),
        "constant": text(potential.constant),
        "poles": [texts([p.at, p.gamma, p.alpha, p.weight]) for p in potential.poles],
        "witnesses": {
            "upper": fields.write_witness(potential.upper),
            "lower": fields.write_witness(potential.lower),
        },
    }


def _read_strip_bound(section: Section) -> StripBound:
    size = len(section["poles"]) + 2
    rates = section.get("allowance_drift")
    return StripBound(
        bias=number(section["bias"]),
        steps_at_least=int(number(section["steps_at_least"])),
        poles=tuple(map(number, section["poles"])),
        initial=tuple(map(tuple, checker.initial_matrix(section, size))),
        drift=tuple(map(tuple, checker.symmetric_matrix(section["drift"], "drift", size))),
        strips=tuple(
            Strip(strip.low, tuple(strip.allowance), strip.lower_cuts, strip.upper_cuts)
            for strip in checker.strips_of(section["strips"], "strips", size)
        ),
        allowance_drift=rates and tuple(tuple(int(number(v)) for v in rate) for rate in rates),
    )


def _write_strip_bound(bound: StripBound) -> Section:
    def up_to_the_diagonal(matrix: tuple[tuple[int, ...], ...]) -> list[list[str]]:
        return [texts(row[: k + 1]) for k, row in enumerate(matrix)]

    section: Section = {
        "bias": text(bound.bias),
        "steps_at_least": text(bound.steps_at_least),
        "poles": texts(bound.poles),
        "initial": up_to_the_diagonal(bound.initial),
        "drift": up_to_the_diagonal(bound.drift),
        "strips": [
            {
                "from": text(strip.low),
                "allowance": texts(strip.allowance),
                "lower_cuts": texts(strip.lower_cuts),
                "upper_cuts": texts(strip.upper_cuts),
            }
            for strip in bound.strips
        ],
    }
    if bound.allowance_drift:
        section["initial"] = list(map(texts, bound.initial))
        section["allowance_drift"] = list(map(texts, bound.allowance_drift))
    return section


def _summary(figures: Figures) -> list[Row]:
    bias = ("with bias", at_most(figures["lower_bound_bias"], round_down))
    if "steps_at_least" in figures:
        moves = ("has moves", at_least(figures["steps_at_least"]))
        return ["every time-dependent game, on any coordinates,", bias, moves]
    epsilon = ("and ε_approx", at_most(figures["lower_bound_epsilon"], round_down))
    sizes = {"has points": figures["points_at_least"], "has norm": figures["norm_at_least"]}
    found = [(name, at_least(size)) for name, size in sizes.items() if size]
    return ["every game, on any coordinates,", bias, epsilon, *found]


def _remark(section: Section, figures: Figures, rounded: Rounded) -> str:
    bias = f"bias ≤ {rounded.down('lower_bound_bias')}"
    if "steps_at_least" in figures:
        return f"{bias} needs ≥ {rounded.down('steps_at_least')} moves"
    needs = []
    if figures["points_at_least"]:
        needs.append(f"≥ {rounded.down('points_at_least')} points")
    if figures["norm_at_least"]:
        needs.append(f"norm ≥ {rounded.down('norm_at_least')}")
    epsilon = f"ε_approx ≤ {rounded.down('lower_bound_epsilon')}"
    return f"{bias} with {epsilon} needs {' and '.join(needs)}"


def _statement(section: Section, figures: Figures) -> str:
    bias = tex.below(figures["lower_bound_bias"])
    if "steps_at_least" in figures:
        return (
            f"Let $N = {tex.below(figures['steps_at_least'])}$. Every time-dependent point game\n"
            f"of bias at most ${bias}$ has at least $N$ moves. Every fair quantum protocol of\n"
            f"bias less than ${bias}$ has at least $N - 1$ messages."
        )
    needs = []
    if figures["points_at_least"]:
        needs.append(f"at least ${tex.below(figures['points_at_least'])}$ points in $h$ or in $v$")
    if figures["norm_at_least"]:
        needs.append(rf"$\max(\|h\|_1, \|v\|_1) \ge {tex.below(figures['norm_at_least'])}$")
    epsilon = tex.below(figures["lower_bound_epsilon"])
    return (
        f"Every valid time-independent point game $(h, v)$ of bias at most ${bias}$ with\n"
        rf"$\varepsilon_{{\mathrm{{approx}}}} \le {epsilon}$ has {' and '.join(needs)}."
    )


KIND = ClaimKind(
    section="lower_bound",
    heading="Lower bound",
    statement=_statement,
    rests_on=(
        "Definitions 31, 32 and 35 alone. It says nothing of a greater bias or penalty. For a "
        "bound on moves, Coq also proves the step to quantum protocols, which is Proposition "
        "17."
    ),
    name="lower bound",
    rank=1,
    rules_out=True,
    figures=(
        Figure("lower_bound_bias", "For a bias of at most"),
        Figure("lower_bound_epsilon", "For an ε_approx of at most"),
        Figure("steps_at_least", "Moves, at least"),
        Figure("points_at_least", "Points, at least"),
        Figure("norm_at_least", "Norm, at least"),
    ),
    summary=_summary,
    remark=_remark,
)
