"""Games whose rows and columns lie on different grids."""

from fractions import Fraction

import certify

GAME = """
penalty = 1
h = [[0, 0.25, -0.5, 0.25], [0, 0, 0, 0], [-0.5, 0.75, 0, -0.25]]
v = [[0, -0.25, 0, -0.25], [0, 1, 0, 0], [0, -0.75, 0, 0.25]]
"""
X = [1, Fraction("1.7"), 2, Fraction("3.1")]
Y = [1, Fraction("1.75"), 2]


def test_a_rough_game_is_repaired_on_its_own_rectangle_and_traced(tmp_path):
    path = tmp_path / "game.toml"
    path.write_text(GAME.replace("0.75", "0.7501", 1).replace("-0.5,", "-0.4999,", 1))
    proof = certify.prove(path, x=X, y=Y)
    assert 0 < proof.change < Fraction("1e-3")
    assert proof.game.epsilon_approx == 0
    assert all(x in X and y in Y for x, y in [*proof.game.h, *proof.game.v])
    assert proof.protocol.final_point == (Fraction("1.725"), Fraction("1.775"))
    certify.check(proof.certificate, source=path)
