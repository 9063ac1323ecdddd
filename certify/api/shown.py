"""What `plot` and `report` share: the certificates in what they are given, and the width."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from certify.api import arguments
from certify.api.arguments import Result
from certify.certificate import Certificate
from certify.certificate.proof import NotProved
from certify.errors import InputError
from certify.gate.collect import certificate_files, contents

Shown = Result | NotProved
"""Anything with a certificate to draw. A no has its evidence, and is drawn as the no that it is."""

Listed = dict[str, Certificate | Path]
"""By the name that a page gives it: a certificate, or a file that is yet to be checked."""

MapInOrder = Callable[..., Iterator[Any]]


def inches(width: str | float | None) -> float | None:
    from certify.present.figures import width as lengths

    return None if width is None else lengths.inches(width)


def is_many(result: object) -> bool:
    return isinstance(result, Iterable) and not isinstance(result, str | bytes)


def by_name(results: object) -> dict[str, Certificate]:
    return dict(checked(listed(results)))


def listed(results: Any) -> Listed:
    """A file goes by its path, and a result that is in no file by its place in the list."""
    found: Listed = {}
    if isinstance(results, Mapping):
        found = {str(name): _certificate(result) for name, result in results.items()}
    else:
        for number, result in enumerate(results if is_many(results) else [results], 1):
            if isinstance(result, str | PathLike):
                found |= {str(path): path for path in certificate_files([Path(result)])}
            else:
                found[f"result-{number}.cert.json"] = _certificate(result)
    if not found:
        raise InputError("results: there is nothing to draw")
    return found


def checked(results: Listed, map_in_order: MapInOrder = map) -> Iterator[tuple[str, Certificate]]:
    """Each name with its certificate. The first file to fail raises, however many check them."""
    files = [result for result in results.values() if isinstance(result, Path)]
    from_files = _check_files(files, map_in_order)
    for name, result in results.items():
        yield name, next(from_files) if isinstance(result, Path) else result


def _check_files(files: Sequence[Path], map_in_order: MapInOrder) -> Iterator[Certificate]:
    """The files are read here, because a worker has neither our standard input nor our pipes."""
    data = []
    unreadable = None
    try:
        for path in files:
            data.append(contents(path, "certificate"))
    except InputError as error:
        unreadable = error
    yield from map_in_order(Certificate, data, map(str, files))
    if unreadable:
        raise unreadable


def _certificate(result: Shown) -> Certificate:
    if not isinstance(result, NotProved):
        return arguments.load(result)
    if result.evidence is None:
        raise InputError("result: this no comes without evidence, so there is nothing to draw")
    return result.evidence
