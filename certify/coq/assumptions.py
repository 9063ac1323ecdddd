"""The axioms that an exported theorem may rest on. All are those of Coq's standard library."""

import re

from certify.errors import Undecided

_REALS = """
    ClassicalDedekindReals.sig_forall_dec ClassicalDedekindReals.sig_not_dec
    FunctionalExtensionality.functional_extensionality_dep
"""
_PRIMITIVES = """
    int add addc addcarryc addmuldiv compare div diveucl diveucl_21 eqb head0 land leb lor lsl lsr
    ltb lxor mod mul mulc sub subc subcarryc tail0
"""
_SPECIFICATIONS = """
    add_spec addc_def_spec addcarryc_def_spec addmuldiv_def_spec compare_def_spec div_spec
    diveucl_21_spec diveucl_def_spec eqb_correct eqb_refl head0_spec land_spec leb_spec lor_spec
    lsl_spec lsr_spec ltb_spec lxor_spec mod_spec mul_spec mulc_spec of_to_Z sub_spec subc_def_spec
    subcarryc_def_spec tail0_spec
"""
ALLOWED = frozenset(
    _REALS.split()
    + [f"PrimInt63.{name}" for name in _PRIMITIVES.split()]
    + [f"Uint63.{name}" for name in _SPECIFICATIONS.split()]
)
# Rocq 9 declares the same specifications, under the same names, in a module of their own.
_MOVED_IN_ROCQ = {f"Uint63Axioms.{name}": f"Uint63.{name}" for name in _SPECIFICATIONS.split()}


def require_standard(output: str) -> set[str]:
    """The names that one `Print Assumptions` printed. Raises `Undecided` unless all are allowed.

    An entry starts in the first column, and its type goes on in indented lines. Whatever else
    starts there, such as a notice that a check was switched off, counts as not allowed. Names
    are returned as Coq 8 spells them.
    """
    heading, *entries = re.split(r"\n(?=\S)", output.strip())
    if heading != "Axioms:" or not entries:
        raise Undecided(f"Coq did not list the theorems' assumptions: {output[:200]!r}")
    printed = (" ".join(re.split(r"\s+:\s", entry)[0].split()) for entry in entries)
    names = {_MOVED_IN_ROCQ.get(name, name) for name in printed}
    if foreign := sorted(names - ALLOWED):
        raise Undecided(f"the proof rests on more than the standard axioms: {', '.join(foreign)}")
    return names
