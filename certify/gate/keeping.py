"""Where `prove` and `analyse` put each certificate, and the evidence of each failure."""

import json
import os
from collections.abc import Iterable
from pathlib import Path

from certify.certificate.files import read_limited
from certify.errors import InputError
from certify.gate import outputs
from certify.gate.collect import CERTIFICATE_SUFFIX, has_certificate_format, output_stems
from certify.gate.verdict import Verdict

_EVIDENCE_KEYS = {"format", "penalty", "source", "counterexample", "obstruction"}
"""All that the certificate of a failed `prove` can hold."""


class Keeper:
    """Writes each verdict's certificate. Making one refuses an `-o` that cannot work."""

    def __init__(
        self, files: dict[Path, Path], output: str | None, *, many: bool, write: bool
    ) -> None:
        self._files = list(files)
        self._stems = output_stems(files)
        self._output = output
        self._write = write
        self._names_json_file = (
            output is not None and output.endswith(".json") and not outputs.names_folder(output)
        )
        if many and self._names_json_file:
            raise InputError(f"-o {output}: several games need a folder for their certificates")
        if output is not None and not many:  # before the long work, not after it
            outputs.destination(output, str(self._stems[self._files[0]]), inputs=self._files)

    def keep(self, verdict: Verdict, several: bool) -> None:
        """Write the verdict's certificate, if it has one. `several` is for one of many games."""
        data = verdict.data
        verdict.data = None
        wanted = self._write and (self._output is not None or not several)
        if data is None or verdict.path is None or not wanted:
            return
        try:
            path = self._path(self._stems[verdict.path], verdict.block, several)
            keep(verdict, path, data, self._files)
        except InputError as error:
            if verdict.reason:
                verdict.notes.append(verdict.reason)
            verdict.fail(error)

    def _path(self, stem: Path, block: int | None, several: bool) -> Path:
        part = f".block{block}" if block else ""
        if self._output is None or not several:
            return outputs.destination(self._output, f"{stem}{part}", inputs=self._files)
        if self._names_json_file:  # one file with several blocks
            return Path(self._output).with_suffix(f"{part}.json")
        return Path(self._output, f"{stem}{part}{CERTIFICATE_SUFFIX}")


def keep(verdict: Verdict, path: Path, data: bytes, inputs: Iterable[Path]) -> None:
    """Write the verdict's certificate. The evidence of a no never replaces an earlier result."""
    if verdict.exit and _holds_another_result(path, data):
        verdict.notes.append(f"Kept {path}, which is from an earlier run.")
        path = beside(path)
    outputs.save(path, data, inputs)
    verdict.written = path


def _holds_another_result(path: Path, new: bytes) -> bool:
    """Whether the file is another certificate, and not merely an earlier failure's evidence."""
    if not os.path.isfile(path):
        return False
    try:
        data = read_limited(path)
        if data == new or not has_certificate_format(data):
            return False
        document = json.loads(data)
        return not (set(document) <= _EVIDENCE_KEYS and "sha256" in document["source"])
    except (InputError, ValueError, LookupError, TypeError, RecursionError):
        return True  # what cannot be told apart is kept


def beside(path: Path) -> Path:
    """The place for evidence when `path` is taken.

    >>> beside(Path("game.cert.json")).name, beside(Path("out.json")).name
    ('game.evidence.cert.json', 'out.evidence.cert.json')
    """
    stem = path.name.removesuffix(CERTIFICATE_SUFFIX).removesuffix(".json")
    return path.with_name(f"{stem}.evidence{CERTIFICATE_SUFFIX}")
