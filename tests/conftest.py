"""What all tests share: seeded hypothesis, and the command line run in a scratch folder."""

import json
from dataclasses import dataclass

import pytest
from hypothesis import settings

from certify import cli

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@dataclass
class Ran:
    exit: int
    out: str
    err: str

    @property
    def last(self):
        return (self.out or self.err).splitlines()[-1]

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    """Call `certify` in this process, from an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("GITHUB_ACTIONS", raising=False)

    def call(*arguments):
        code = cli.run([str(argument) for argument in arguments])
        return Ran(code, *capsys.readouterr())

    return call
