"""Verdicts in the forms that CI services read: JUnit XML and GitHub annotations."""

import re
from collections.abc import Sequence

from certify.errors import Exit
from certify.gate.verdict import WORDS, Verdict
from certify.present.terminal import printable


def junit(command: str, verdicts: Sequence[Verdict]) -> bytes:
    """One test case for each verdict. A no is a failure; any other fault is an error."""
    from xml.etree.ElementTree import Element, SubElement, indent, tostring

    failures = sum(verdict.exit is Exit.NO for verdict in verdicts)
    errors = sum(verdict.exit > Exit.NO for verdict in verdicts)
    counts = {"tests": str(len(verdicts)), "failures": str(failures), "errors": str(errors)}
    root = Element("testsuites", counts)
    suite = SubElement(root, "testsuite", counts, name=f"certify {command}")
    for verdict in verdicts:
        name = printable(verdict.name)
        case = SubElement(suite, "testcase", classname=f"certify.{command}", name=name)
        if verdict.exit:
            kind = "failure" if verdict.exit is Exit.NO else "error"
            reason = printable(verdict.reason)
            fault = SubElement(case, kind, message=reason, type=WORDS[verdict.exit])
            # GitLab shows only this body, where others show the message.
            fault.text = "\n".join([f"{name}: {reason}", *map(printable, verdict.notes)])
        lines = [*verdict.notes, *verdict.consequences, *verdict.claims.values()]
        SubElement(case, "system-out").text = "\n".join(map(printable, lines))
    indent(root)
    return bytes(tostring(root, encoding="utf-8", xml_declaration=True)) + b"\n"


def annotation(verdict: Verdict) -> str:
    """GitHub's workflow command for a verdict that is not 0."""
    properties = {"file": str(verdict.path), "title": f"certify: {WORDS[verdict.exit]}"}
    if line := re.search(r"\bline ([0-9]+)\b", verdict.reason):
        properties["line"] = line[1]
    listed = ",".join(f"{key}={_escaped(value, ':,')}" for key, value in properties.items())
    return f"::error {listed}::{_escaped(f'{verdict.name}: {verdict.reason}')}"


def _escaped(text: str, also: str = "") -> str:
    """Percent-encode what would end a workflow command, and the characters in `also`."""
    return re.sub(f"[%\r\n{also}]", lambda match: f"%{ord(match[0]):02X}", text)
