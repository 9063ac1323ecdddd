"""A factor beside a matrix is applied or refused, and never dropped.

In each text, @ stands for the game's matrix with every entry a thousand times too large.
"""

from fractions import Fraction as F

import numpy as np
import pytest
from read_support import GAME, GRID, MATRIX, noted, pmatrix, read, rows, sample, saved

from certify.errors import InputError
from certify.read import read_bytes

LARGE = [[float(1000 * weight) for weight in row] for row in MATRIX]
LATEX = pmatrix(LARGE)
LIST = str(LARGE)
TABLE = rows("  ", matrix=LARGE)


def lines(text):
    """One case to a line, in which ¶ stands for a line break."""
    return [line.strip().replace("¶", "\n") for line in text.strip().splitlines()]


LATEX_APPLIED = lines(r"""
    v = @ \quad (\times 10^{-3})
    \[ v = @ \qquad \left( \times 10^{-3} \right). \]
    v = @ \; [\times 10^{-3}]
    v = @ \quad \text{($\times 10^{-3}$)}
    v = @ \, (\cdot 0.001)
    v = @ \times 10^{-3}, \quad \Lambda = 0.01
    v = @ × 10⁻³
    v = @ \cdot \frac{1}{1000}
    v = @ \times \frac{1}{2} \times 2 \cdot 10^{-3}
    v = @ \times 1\mathrm{e}{-3}
    v = @ \times \num{1e-3}
    v = @ / 1000
    v = @ \big/ 10^3
    v = @ \div 1{,}000
    v = @ / (2 \cdot 500)
    v = \left( @ \right) \times 10^{-3}
    v = @ \quad \text{in units of } 10^{-3}
    v = @ \quad \text{(in units of $10^{-3}$)}
    $v = @$ $(\times 10^{-3})$
    $v = @$ times $10^{-3}$.
    \[ v = @ \]¶$\times 10^{-3}$
    \begin{align} v &= @ \\ &\quad \times 10^{-3} \end{align}
    \begin{equation} v = @ \label{eq:v} \times 10^{-3} \end{equation}
    v = 10^{-3} @
    v = 10^{-3} \cdot @
    v = 0.001 \, @
    v = (10^{-3}) @
    v = 1 \times 10^{-3} \times @
    v = \tfrac1{1000} @
    v = \frac{1}{10^{3}} @
    v = \nicefrac{1}{1000} @
    v = {1 \over 1000} @
    v = 1000^{-1} @
    v = \left( \frac{1}{10} \right)^3 @
    v = \left( 10^{-3} @ \right)
    v = 10^{-3} \left[ @ \right]
    v = 10^{-1} @ \times 10^{-2}
    v = -10^{-3} @ \cdot (-1)
    v \approx 10^{-3} @
    v =¶10^{-3}¶@
    v = 10^{-1} \times¶10^{-2} @
    \[ 10^{-1} \times \\ 10^{-2} @ \]
    $v = 10^{-3}$ \[ @ \]
    $v =$ $10^{-3} @$
    $v = 10^{-3} \times$¶\[ @ \]
    We get $\frac{1}{1000} @$ as claimed.
    We get \frac{1}{1000} @
    \text{we get } 0.001 \cdot @
    Game 2¶0.001 @
    For $n = 4$ \[ 10^{-3} @ \]
""")
LATEX_REFUSED = lines(r"""
    v = @ \quad (10^{-3})
    v = @ \quad 10^{-3}
    v = @ \quad (\times c)
    v = @ \times 10^{-n}
    v = @ \times 10^{-3} c
    v = @ \times 10^{-3} + 1
    v = @ \times 10^{-3} - 1
    v = @ / 2 \times 500
    v = @ / 0
    v = @ \, \epsilon
    v = @ \, c
    v = @ \%
    v = @ \pm 1
    v = @, \times c
    v = @ \quad x 10^{-3}
    v = @ = 1000 h^T
    v = @ \quad \text{scaled by } 10^{3}
    v = @ \quad \text{(all entries $\times 10^{-3}$)}
    v = @ \quad \text{in thousandths}
    \[ v = @ \] where each entry is to be divided by 1000.
    \[ v = @ \]¶¶All entries are in units of $10^{-3}$.
    \begin{table} \caption{Weights ($\times 10^{-3}$)} @ \end{table}
    \begin{table} @ \caption{Weights ($10^{-3}$)} \end{table}
    The matrix is $10^{-3}$ times \[ @ \]
    \[ v = @ \] $10^{-3}$
    % times 1e-3¶v = @
    1000 v = @
    1000 \quad v = @
    10^3 \cdot v = @
    10^3 \times¶v = @
    v / 10^{-3} = @
    v \; (\times 10^{-3}) = @
    v = \epsilon @
    v = \mathrm{const} \, @
    v = \text{scale} \cdot @
    v = \frac{@}{1000}
    v = 2\frac{1}{3} @
    v = 1 - 10^{-3} @
    v = 10^{-3} + @
    \text{we get } \epsilon @
""")
CODE_APPLIED = lines("""
    V = 1e-3 * @
    V = 1.0e-03*@;
    V = 0.001 .* @;
    V = 10^-3 * @
    V = 10^(-3) * @
    V = 10**-3 * np.array(@)
    V = (1/1000) * @
    V = 1/1000 * @
    V = 1./1000 * @
    V = 1//1000 * @
    V = 2 * 5e-4 * @
    V = 2^-3 * 5^-3 * @
    V = 1e-3 * ...¶  @
    V = 1e-3@
    V = 10^-3 @
    V = 1*^-3 @
    V = 10⁻³ × @
    V = Fraction(1, 1000) * @
    V = sp.Rational(1, 1000) * sp.Matrix(@)
    V = S(1)/1000 * Matrix(@)
    V = @ / 1000
    V = @./1e3;
    V = @ * 1e-3
    V = @ / 10**3
    V = @ / 2 / 500
    V = @ / 2000 * 2
    V = @ / (2 * 500)
    V = @ ...¶  / 1000;
    V = @/1000 // MatrixForm
    V = 0.1 * @ / 100
    V = -@ / -1000
    V = (@ / 1000)
    V = -(1e-3 * -@)
    V = jnp.array(@) * 1e-3
    H = (1e-3 * @)'
    H = @' / 1000
    M = @; H = (M / 1000)';
    H = ((1/1000) * @)'
    h = (np.array(@) / 1000).T
    h = np.transpose(np.array(@) / 1000)
    scale = 1e-3; V = scale * @;
    n = 1000; V = @ / n;
    n = 10; c = 1/1000; M = @; V = c * M / n * n;
    M = 0.1 * @; V = 0.01 * M;
    V = @; V = V / 1000;
    M = @; M = M / 1000;
    1e-3 * @
    1e-3 * np.array(@)
    @ / 1000
    v <- @ / 1000
    >> V = @ / 1000;
""")
CODE_REFUSED = lines("""
    V = @ // 1000
    V = @ / c
    V = c * @
    V = 1000 / @
    V = 1000 \\ @
    V = @ / 0
    V = @ / 1000 + 1
    V = 1 + 1e-3 * @
    V = @ / 10^1.5
    V = @ / sqrt(1e6)
    V = @ * 1e-3j
    V = @ * 9^999^999
    V = @ * (9^999)^999
    V = @ * 1e-99999
    V = @ * @
    V = @ 1e-3
    V = @ (x 1e-3)
    V = @, x 1e-3
    V = @¶* 1e-3
    V = @¶x 1e-3
    V = @¶V /= 1000
    V = @¶V .*= 1e-3
    V = np.multiply(@, 1e-3)
    V = np.array(@, scale=1e-3)
    V = np.array(@).dot(1e-3)
    V = @;  % times 1e-3
    V = @  # x 1e-3
    V = @ (* in thousandths *)
    scale = 1e-3; V = @;
    1000 * V = @
    V / 1e-3 = @
    Weights in units of 1e-3¶V = @
    >> V * 1000¶@
    >>> 1000 * v¶@
    > V <- @¶> V <- V / 1000
    {'v': @ / 1000}
    {'v': 1e-3 * @}
    {"v": @, "scale": 0.001}
    {v -> @/1000}
    {v -> @} / 1000
""")
TABLE_APPLIED = lines("""
    1.0e-03 *¶¶@
    V =¶¶   1.0000e-03  *¶¶@
    V = 4×4¶10^-3 ×¶@
    V = 4×4¶10⁻³ ×¶@
    V =¶Common scale factor is 0.001¶@
""")
TABLE_REFUSED = lines("""
    Weights (×10⁻³)¶@
    Weights x 1000¶@
    Weights [1e-3]¶@
    Weights in 10^-3¶@
    Weights in per mille¶@
    # multiplied by 1000¶@
    @¶# units: 1e-3
    @¶× 1e-3
    @¶/ 1000
    scale,0.001¶@
    1e-3¶@
    @¶1e-3 *
    V = 4×4 * 1e-3¶@
    V = 4×4 double / 1000¶@
""")


def cases(*groups):
    return [
        pytest.param(text.replace("@", matrix), id=ascii(text))
        for matrix, texts in zip((LATEX, LIST, TABLE), groups, strict=True)
        for text in texts
    ]


@pytest.mark.parametrize("text", cases(LATEX_APPLIED, CODE_APPLIED, TABLE_APPLIED))
def test_applied(text):
    assert read(text, grid=GRID).subject == GAME


@pytest.mark.parametrize("text", cases(LATEX_REFUSED, CODE_REFUSED, TABLE_REFUSED))
def test_refused(text):
    with pytest.raises(InputError):
        read(text, grid=GRID, penalty=GAME.penalty, bias=GAME.bias)


@pytest.mark.parametrize(
    "text",
    lines(r"""
        \[ v = @. \] The error is below $10^{-3}$, scaled or not.
        \begin{equation} v = @ \in \mathbb{R}^{4 \times 4}, \label{v} \end{equation} $h$ follows.
        v = @, \qquad h = v^T
        v = @ \quad \text{for } \Lambda = 0.01
        v = \left. @ \right. \nonumber
        \subsection{Game 1.2}¶@
        \section*{Game $2$}¶\[ @ \]¶¶2 games remain.
        Table 2¶@
        Game 2 @
        For $\Lambda = 0.01$ \[ @ \]
        \begin{table}[h] \centering \renewcommand{\arraystretch}{1.2} @ \caption{A game} \end{table}
        \resizebox{\textwidth}{!}{$v = @$}
        \begin{itemize} \item $v = @$ \item Nothing else. \end{itemize}
        \[ v = @ \] - and that is all.
    """),
    ids=ascii,
)
def test_what_is_no_factor_is_left_alone(text):
    assert read(text.replace("@", pmatrix(MATRIX)), grid=GRID).subject == GAME


@pytest.mark.parametrize(
    "grid",
    [
        r"S = \{1, 50, 101, 126\} \times 10^{-2}",
        r"S = \{1, 50, 101, 126\} / 100",
        r"S = \frac{1}{100} \{1, 50, 101, 126\}",
        r"S = 10^{-2} \cdot (1, 50, 101, 126)",
    ],
)
def test_a_factor_on_the_grid(grid):
    assert read(f"${grid}$ \\[ v = {pmatrix(MATRIX)} \\]").subject == GAME


def test_a_factor_in_a_header_or_a_workspace_is_refused_with_its_place():
    points = [[float(x), float(y), float(1000 * w)] for (x, y), w in GAME.v.items()]
    with pytest.raises(InputError, match=r"line 1: .*×10.*not applied.*1000 times what it should"):
        read("x,y,weight (×10^-3)\n" + rows(",", matrix=points))
    with pytest.raises(InputError, match="the variable 'scale' seems to give a scale factor"):
        read(saved(np.savez, v=LARGE, scale=1e-3), grid=GRID)


def test_words_of_scale_beside_sound_weights_change_nothing():
    assert read("# scaled by hand, times 1000\n" + sample("matrix.csv")).subject == GAME


@pytest.mark.parametrize(
    ("factor", "words"),
    [
        (1000, "Divide every weight by 1000"),
        (F(1, 2), "Multiply every weight by 2"),
        (F(3, 10), "0.3 times what it should be"),
        (-2, "Divide every weight by -2"),
    ],
)
def test_a_wrong_scale_is_named_and_never_undone(factor, words):
    text = rows(matrix=[[factor * weight for weight in row] for row in MATRIX])
    reading = read(text, grid=GRID, penalty=GAME.penalty, bias=GAME.bias)
    assert reading.subject.v == GAME.v * factor
    assert noted(reading, words)


def test_a_wrong_sign_is_named_where_it_hides_the_start():
    with pytest.raises(InputError, match="wrong sign"):
        read("v = [[2, 1, 0.5], [2, 2, -0.5]]")


@pytest.mark.parametrize("header", ["1000*v", "1000*w", "1000 * weight", "1000×weights"])
def test_a_factor_before_a_columns_name_is_not_dropped(header):
    with pytest.raises(InputError, match="seems to give a scale factor"):
        read_bytes(f"x,y,{header}\n2,1,-500\n2,2,500\n".encode(), "game.csv")
