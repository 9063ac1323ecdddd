"""What a certificate is called on the page, in a table, and in the names of its figures."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection
from pathlib import PurePath

_LONGEST_ANCHOR = 80  # so that a figure's file name fits every file system


def _stem(path: str) -> str:
    return re.sub(r"(\.cert)?\.json$", "", PurePath(path).name) or path


def short_names(paths: Collection[str]) -> dict[str, str]:
    """Each file's name without its ending, after only those folders that tell it from others.

    >>> list(short_names(["c/old/x/a.cert.json", "c/new/x/a.cert.json", "c/b.json"]).values())
    ['old/a', 'new/a', 'b']
    """
    namesakes = defaultdict(list)
    for path in paths:
        namesakes[_stem(path)].append(set(PurePath(path).parent.parts))
    names = {}
    for path in paths:
        shared = set.intersection(*namesakes[_stem(path)])
        folders = [part for part in PurePath(path).parent.parts if part not in shared]
        names[path] = PurePath(*folders, _stem(path)).as_posix()
    uses = Counter(names.values())
    return {path: name if uses[name] == 1 else path for path, name in names.items()}


def anchors(paths: Collection[str]) -> dict[str, str]:
    """A different name for each, which is safe in a link and as the start of a file's name."""
    stems = {}
    for path in paths:
        letters = re.sub(r"[^a-z0-9]+", "-", _stem(path).lower()).strip("-")
        stems[path] = letters[:_LONGEST_ANCHOR] or "c"
    uses = Counter(stems.values())
    return {
        path: stem if uses[stem] == 1 else f"{stem}_{number}"
        for number, (path, stem) in enumerate(stems.items(), 1)
    }
