"""The report is the same whatever the user's matplotlib settings, and leaves them alone."""

import os
import subprocess
import sys
from pathlib import Path

import matplotlib
from support import CERTIFICATES, ROOT

CALL = ["report", str(CERTIFICATES / "audit" / "pentipg-1.cert.json"), "--figures", "figures"]


def test_the_users_settings_neither_matter_nor_change(run):
    def written():
        return {path: path.read_bytes() for path in [Path("report.html"), *Path().glob("*/*.pdf")]}

    with matplotlib.rc_context({"text.usetex": True, "font.size": 30}):
        assert run(*CALL).exit == 0
        assert (matplotlib.rcParams["text.usetex"], matplotlib.rcParams["font.size"]) == (True, 30)
    first = written()
    Path("matplotlibrc").write_text("text.usetex: True\nsavefig.bbox: tight\naxes.grid: True\n")
    jupyter = {"MPLBACKEND": "module://matplotlib_inline.backend_inline", "PYTHONPATH": str(ROOT)}
    done = subprocess.run(
        [sys.executable, "-m", "certify", *CALL], env=os.environ | jupyter, capture_output=True
    )
    assert done.returncode == 0, done.stderr
    assert written() == first
