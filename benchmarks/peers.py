"""Deciding a line with each tool, as someone who knows that tool would.

Every tool starts from the line, so each builds N itself. Only `certify` also produces a witness.
"""

import subprocess
import time
from collections.abc import Callable, Sequence
from fractions import Fraction
from math import lcm

import sympy
import z3

from certify import checker
from certify.model import Line, Witness
from certify.prover.lines.decide import decide

Result = tuple[float, list[bool]]
"""Seconds for each line on average, and the verdicts."""

_ENOUGH = 0.4  # seconds of repeats, of which the quickest counts
_LAMBDA = sympy.Poly(sympy.Symbol("lam"))


def _timed(judge: Callable[[Line], bool], lines: Sequence[Line]) -> Result:
    times: list[float] = []
    while sum(times) < _ENOUGH:
        began = time.process_time()
        verdicts = list(map(judge, lines))
        times.append(time.process_time() - began)
    return min(times) / len(lines), verdicts


def ours(lines: Sequence[Line]) -> Result:
    return _timed(lambda line: isinstance(decide(line), Witness), lines)


def _with_sympy(line: Line, has_positive_root: Callable[[sympy.Poly], bool]) -> bool:
    scale = lcm(*(a.denominator for _, a in line))
    top, bottom = _LAMBDA.zero, _LAMBDA.one
    for x, a in line:
        factor = _LAMBDA.mul_ground(x.denominator).add_ground(x.numerator)
        top = top * factor - bottom.mul_ground(int(a * scale) * x.denominator)
        bottom *= factor
    if top.degree() == len(line) - 1 or top.LC() < 0:
        return False
    _, factors = top.terms_gcd()[1].sqf_list()
    return not any(power % 2 and has_positive_root(factor) for factor, power in factors)


def sympy_intervals(lines: Sequence[Line]) -> Result:
    def isolate(poly: sympy.Poly) -> bool:
        return bool(poly.intervals(inf=0, sqf=True, fast=True))

    return _timed(lambda line: _with_sympy(line, isolate), lines)


def sympy_count_roots(lines: Sequence[Line]) -> Result:
    return _timed(lambda line: _with_sympy(line, lambda poly: poly.count_roots(0) > 0), lines)


def _with_z3(line: Line) -> bool:
    if sum((a for _, a in line), Fraction(0)):
        return False
    lam, value = z3.Real("lam"), z3.RealVal(0)
    for coefficient in reversed(checker.numerator(line)):
        value = value * lam + z3.RealVal(coefficient)
    solver = z3.SolverFor("QF_NRA")
    solver.add(lam > 0, value < 0)
    answer = solver.check()
    if answer == z3.unknown:
        raise RuntimeError(f"z3 gave up: {solver.reason_unknown()}")
    return bool(answer == z3.unsat)


def z3_nra(lines: Sequence[Line]) -> Result:
    return _timed(_with_z3, lines)


_GP = """
valid(L) = {
  my(scale = denominator(L[,2]), top = 0, bottom = 1, f, q);
  if(vecsum(L[,2]), return(0));
  for(i = 1, #L~, q = denominator(L[i,1]); f = q * (x + L[i,1]);
    top = top * f - bottom * (L[i,2] * scale * q); bottom *= f);
  if(pollead(top) < 0, return(0));
  top = top / content(top) / x^valuation(top, x);
  if(!issquarefree(top), f = factor(top); top = prod(i = 1, #f~, f[i,1]^(f[i,2] % 2)));
  poldegree(top) == 0 || polsturm(top, [0, +oo]) == 0
};
{
  laps = 1; best = oo; spent = 0;
  while(spent < ENOUGH,
    began = getabstime(); for(k = 1, laps, verdicts = apply(valid, lines));
    took = getabstime() - began;
    if(took < 50, laps *= 2, best = min(best, took / laps); spent += took));
  print(best / 1000); print(verdicts)
}
"""


def pari(lines: Sequence[Line]) -> Result:
    """Timed by gp's own CPU clock, which leaves out its start-up and the parsing of the lines."""
    matrices = ("[" + ";".join(f"{x},{a}" for x, a in line) + "]" for line in lines)
    script = f"ENOUGH = {1000 * _ENOUGH}; lines = [{','.join(matrices)}];{_GP}"
    command = ["gp", "-q", "-f", "-s", "512M"]
    done = subprocess.run(command, input=script, capture_output=True, text=True, check=True)
    seconds, verdicts = done.stdout.splitlines()
    return float(Fraction(seconds)) / len(lines), [c == "1" for c in verdicts if c in "01"]
