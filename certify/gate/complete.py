"""Find the games that should have a certificate and have none."""

import re
from collections.abc import Collection, Iterator, Sequence

from certify.certificate.files import read_limited
from certify.errors import InputError, Refuted
from certify.gate.source import Source
from certify.gate.verdict import GameKey, Verdict
from certify.read import read_bytes, read_file

_SAYS_COMPLETE = re.compile(rb"""complete["']?\s*[=:]\s*true""", re.IGNORECASE)


def uncertified(
    sources: Sequence[Source], certified: Collection[GameKey], everything: bool
) -> Iterator[Verdict]:
    """A failing verdict for each game that is not among those `certified`.

    Without `everything`, only files whose own [require] says `complete = true` count. Each block
    of a file with several is a game.
    """
    for source in sources:
        done = {block for sha256, block in certified if sha256 == source.sha256}
        if None in done:
            continue
        try:
            if not (everything or _asks_for_a_certificate(source)):
                continue
            blocks = range(1, len(read_file(source.path)) + 1) if done else [None]
        except InputError as error:
            yield Verdict(source.path).fail(error)
            continue
        missing = Refuted("no certificate proves this game as it now stands; prove it")
        yield from (
            Verdict(source.path, block=block).fail(missing) for block in blocks if block not in done
        )


def _asks_for_a_certificate(source: Source) -> bool:
    data = read_limited(source.path)
    # Most files can be spared a full reading. Dropping the zero bytes uncovers UTF-16 text.
    if not _SAYS_COMPLETE.search(data.replace(b"\0", b"")):
        return False
    try:
        entries = read_bytes(data, str(source.path))
    except InputError:
        return True  # a slip elsewhere in the file must not switch the requirement off
    return any(isinstance(entry, InputError) or entry.requirements.complete for entry in entries)
