"""Rewrite certificates/compiled from the baselines and the short records: `make compiled`."""

import json
from pathlib import Path

import certify

CERTIFICATES = Path(__file__).parent.parent / "certificates"
COMPILED = CERTIFICATES / "compiled"
MOST_ROUNDS = 36  # a longer record's matrices take hundreds of kilobytes


def originals() -> dict[Path, Path]:
    """For each compiled certificate, the one that it is made from."""
    baselines = [*CERTIFICATES.glob("baselines/*.json")]
    baselines += (CERTIFICATES / "audit" / f"spekkens-rudolph-{n}.cert.json" for n in (0, 1))
    found = {COMPILED / path.name: path for path in baselines}
    for path in CERTIFICATES.glob("records/*/*.json"):
        if int(json.loads(path.read_bytes())["protocol"]["rounds"]) <= MOST_ROUNDS:
            found[COMPILED / path.parent.name / path.name] = path
    return found


def main() -> None:
    wanted = originals()
    for path, original in wanted.items():
        certify.compile(original).save(path)
    for path in set(COMPILED.rglob("*.json")) - set(wanted):
        path.unlink()


if __name__ == "__main__":
    main()
