"""Where the `certify` command, and `python -m certify`, begin."""

import sys

from certify.errors import Exit


def main() -> int:
    """Load the command line and run it. Loading takes long enough for Ctrl-C to come meanwhile."""
    try:
        from certify import cli

        return cli.main()
    except KeyboardInterrupt:
        if "--json" in sys.argv:
            print('{"verdict": "undecided", "exit": 3, "reason": "interrupted"}')
        else:
            print("Undecided: interrupted", file=sys.stderr)
        return Exit.UNDECIDED


if __name__ == "__main__":
    raise SystemExit(main())
