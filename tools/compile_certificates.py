"""Rewrite certificates/compiled from the baselines, examples and short records: `make compiled`."""

import json
from pathlib import Path

import certify

CERTIFICATES = Path(__file__).parent.parent / "certificates"
COMPILED = CERTIFICATES / "compiled"
MOST_ROUNDS = 12  # the matrices of all the longer records would take megabytes


def originals() -> dict[Path, Path]:
    """For each compiled certificate, the one that it is made from."""
    baselines = [*CERTIFICATES.glob("baselines/*.json")]
    baselines += (CERTIFICATES / "audit" / f"spekkens-rudolph-{n}.cert.json" for n in (0, 1))
    found = {COMPILED / path.name: path for path in baselines}
    found |= {COMPILED / "examples" / p.name: p for p in CERTIFICATES.glob("examples/*.json")}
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
