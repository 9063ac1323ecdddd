"""The page in headless Chromium, at a desk's width and a phone's."""

import os
import shutil
import subprocess

import numpy as np
import pytest
from support import CERTIFICATES, TESTS

from certify import Certificate
from certify.checker import show_point
from certify.literature.audit.finding import Finding, Standing
from certify.present.figures import frames, profiles
from certify.present.report import make_report

pytestmark = pytest.mark.xdist_group("browser")

CORRECT = TESTS / "certificates" / "correct"
PATHS = {
    "many-laps": CORRECT / "quantum-many-laps.json",
    "protocol": CORRECT / "protocol.json",
    "solver": CERTIFICATES / "solver-8x8.cert.json",
    "bound": CORRECT / "lower-bound-games.json",
    "a-counterexample-with-a-name-that-is-far-too-long-for-a-phone": CORRECT
    / "counterexample-sum.json",
}
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]

# Everything in sight that pokes out of the window, or has text that pokes out of itself.
OVERFLOWING = """() => [...document.body.querySelectorAll("*")].filter((element) => {
    const box = element.getBoundingClientRect();
    const outside = box.width && (box.left < 0 || box.right > innerWidth);
    const spills = element.matches("td, th, pre, p, li, button")
        && element.scrollWidth > element.clientWidth + 1;
    return element.checkVisibility() && (outside || spills);
}).map((element) => element.outerHTML.slice(0, 100))"""


@pytest.fixture(scope="module")
def browser():
    """Skip where Chromium is missing, or fail if CERTIFY_REQUIRE_CHROMIUM=1."""
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        required = os.environ.get("CERTIFY_REQUIRE_CHROMIUM") == "1"
        (pytest.fail if required else pytest.skip)("chromium is not on the path")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@pytest.fixture(scope="module")
def certificates():
    return {name: Certificate.load(path) for name, path in PATHS.items()}


@pytest.fixture(scope="module")
def report(certificates):
    finding = Finding(
        place="Section 1",
        claim="A claim in many words. " * 5,
        paper="0." + "1" * 60,
        ours="Something else",
        verdict=Standing.CONTRADICTED,
        assumptions="None",
        certificates=("protocol",),
    )
    return make_report(certificates, [finding])


@pytest.fixture(scope="module")
def address(report, tmp_path_factory):
    path = tmp_path_factory.mktemp("page") / "report.html"
    report.save(path)
    return path.as_uri()


@pytest.fixture(scope="module")
def tab(browser):
    """One tab for all tests, with a list of what it complained of or fetched."""
    page = browser.new_page()
    faults = []
    page.on("pageerror", faults.append)
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(r.url))
    page.clock.install()
    return page, faults


@pytest.fixture(params=[1280, 390])
def page(request, tab, address):
    page, faults = tab
    faults.clear()
    page.set_viewport_size({"width": request.param, "height": 800})
    page.goto(address)
    yield page
    assert faults == []


at_one_width = pytest.mark.parametrize("page", [390], indirect=True)


class Player:
    """One certificate's player, reached as a reader would: by its link in the summary."""

    def __init__(self, page, name):
        page.locator(f".summary a[href='#{name}']").click()
        self.element = page.locator(f"#{name} .player")
        self.element.locator(".status").wait_for()

    def __getitem__(self, control):
        return self.element.locator(f"[name={control}]")

    @property
    def step(self):
        words = self.element.locator(".status b").text_content().split()
        return int(words[1].replace(",", "")) if words[0] == "Move" else 0

    def assert_shows(self, protocol, step):
        frame = protocol.frame(step)
        assert self.step == step
        assert self.element.locator(".weights li").all_text_contents() == [
            f"{show_point(point)}: {weight}" for point, weight in sorted(frame.items())
        ]
        assert self.element.locator("circle.after").count() == len(frame)


def test_nothing_overflows_with_everything_unfolded(page):
    assert page.locator("details[open]").count() == 0
    page.evaluate("document.querySelectorAll('details').forEach((each) => { each.open = true; })")
    for player in page.locator(".player").all():
        player.locator("[name=end]").click()
        player.locator("[name=back]").click()
        player.locator(".weights summary").click()
    assert page.evaluate(OVERFLOWING) == []
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    widths = page.evaluate("[...document.images].map((i) => i.naturalWidth && i.width)")
    assert min(widths) >= 326  # a panel's true size, so its 7-point labels are not shrunk


def test_the_summary_sorts_by_exact_values_with_blanks_last(page):
    def order():
        return page.locator(".summary tbody a").all_text_contents()[:3]

    rounds = page.locator(".summary th", has_text="Rounds")
    rounds.locator("button").click()
    assert order() == ["protocol", "solver", "many-laps"]
    rounds.locator("button").press("Enter")
    assert order() == ["many-laps", "solver", "protocol"]
    assert rounds.get_attribute("aria-sort") == "descending"
    page.locator(".summary th", has_text="Certificate").click()
    assert order()[1:] == ["bound", "many-laps"]


def test_stepping_shows_each_frame_with_its_arrows(page, certificates):
    protocol = certificates["solver"].protocol
    player = Player(page, "solver")
    player["back"].click()
    player.assert_shows(protocol, 0)
    first, long, _ = protocol.blocks
    for step, move in enumerate([*first.moves, *long.moves, long.moves[0]], 1):
        player["next"].click()
        player.assert_shows(protocol, step)
        carried = [weight for _, _, weight in frames.arrows(move)]
        drawn = sum(weight >= frames.LEAST_ARROW * max(carried) for weight in carried)
        assert player.element.locator(".arrow").count() == drawn
    player["move"].fill("7")
    player.assert_shows(protocol, first.steps + long.steps + 1)


def test_any_of_10_to_the_18_laps_is_exact(page, certificates):
    protocol = certificates["many-laps"].protocol
    player = Player(page, "many-laps")
    player["next"].click()
    player["lap"].fill("1000")
    player.assert_shows(protocol, 2 * 10**18 - 1)
    player["lap"].fill("500")
    player.assert_shows(protocol, 10**18 - 1)
    assert player["lap"].input_value() == "500"
    for typed in ("123,456,789,012,345,677", "many"):
        player["exact-lap"].fill(typed)
        player["exact-lap"].press("Enter")
        player.assert_shows(protocol, 2 * 123456789012345677 - 1)
    assert player["exact-lap"].get_attribute("aria-invalid") == "true"


@at_one_width
def test_the_keys(page):
    player = Player(page, "many-laps")
    last = 2 * 10**18
    presses = {"ArrowRight": 1, "ArrowUp": 3, "End": last, "ArrowDown": last - 2}
    for key, step in (presses | {"ArrowLeft": last - 3, "Home": 0}).items():
        player.element.press(key)
        assert player.step == step
    player.element.press("Space")
    assert player["play"].text_content() == "Pause"
    player.element.press("Space")
    assert player["play"].text_content() == "Play"


@at_one_width
@pytest.mark.parametrize("control", ["next", "play", "move"])
def test_space_plays_and_pauses_from_any_control(page, control):
    player = Player(page, "solver")
    player[control].focus()
    for label in ("Pause", "Play"):
        page.keyboard.press("Space")
        assert (player["play"].text_content(), player.step) == (label, 0)


@at_one_width
def test_playing_does_not_write_over_a_lap_that_is_being_typed(page):
    player = Player(page, "many-laps")
    player["next"].click()
    player["play"].click()
    player["exact-lap"].fill("12")
    page.clock.run_for(5_000)
    assert player["exact-lap"].input_value() == "12"


def test_a_row_leads_to_its_certificate_and_back_returns(page):
    row = page.locator(".summary tbody tr", has_text="solver")
    row.scroll_into_view_if_needed()
    before = page.evaluate("scrollY")
    row.locator("td").nth(1).click()
    page.wait_for_function("before => scrollY > before", arg=before)
    assert page.locator("#solver").get_attribute("open") is not None
    page.go_back()
    page.wait_for_function("before => scrollY === before", arg=before)


@at_one_width
def test_long_numbers_are_grouped_and_still_copy_as_digits(page):
    claim = page.locator("#solver li", has_text="in 219999226 rounds")
    assert claim.locator(".thousands").all_text_contents()[:2] == ["999", "226"]
    assert page.locator(".audit .thousands").count() == 0  # it has only decimals


@pytest.mark.parametrize("script", [True, False])
def test_paper_gets_every_claim_and_picture(browser, address, certificates, tmp_path, script):
    if not shutil.which("pdftotext") and not os.environ.get("CERTIFY_REQUIRE_TEX"):
        pytest.skip("pdftotext is not installed")
    with browser.new_context(java_script_enabled=script) as context:
        page = context.new_page()
        page.goto(address)
        assert page.locator("#solver .stills circle").first.is_visible() != script
        page.pdf(path=tmp_path / "page.pdf")
        assert page.locator(".exhibit[open]").count() == (0 if script else len(certificates))
        figures = page.locator("figcaption").all_text_contents()
    printed = subprocess.check_output(["pdftotext", tmp_path / "page.pdf", "-"], text=True)
    words = " ".join(printed.split())
    assert words.count("Proved:") == sum(len(each.claims) for each in certificates.values())
    assert [caption for caption in figures if caption[:20] not in words] == []
    assert "after move" in words
    assert "pole a" in words  # a label inside a picture


@pytest.mark.parametrize(("preferred", "part"), [("dark", "figure"), ("light", "img")])
def test_automatic_dark_mode_leaves_the_pictures_alone(browser, address, preferred, part):
    """A browser that prefers dark lets the page opt out. One that is forced spares the images."""
    with browser.new_context(color_scheme=preferred) as context:
        page = context.new_page()
        page.goto(f"{address}#bound")
        shown = page.locator(f"#bound {part}").first
        corner = {"clip": shown.bounding_box() | {"width": 200, "height": 200}}
        light = page.screenshot(**corner)
        context.new_cdp_session(page).send("Emulation.setAutoDarkModeOverride", {"enabled": True})
        assert page.screenshot(**corner) == light


@at_one_width
def test_playing_reaches_the_end_of_a_long_protocol_and_stops(page, certificates):
    protocol = certificates["solver"].protocol
    player = Player(page, "solver")
    player["play"].click()
    page.clock.run_for(20_000)
    player.assert_shows(protocol, protocol.steps)
    assert player["play"].text_content() == "Play"


@at_one_width
def test_the_browser_draws_the_profile_that_python_does(page, certificates):
    move = certificates["solver"].protocol.blocks[1].moves[0]
    powers = np.arange(-3.0, 4.0)
    for line in move.weights.lines(move.direction).values():
        drawn = page.evaluate(
            "([line, at]) => profileOf(line.map((p) => p.map(parseFraction)), at.map(tenTo))",
            [[[str(number) for number in pair] for pair in line], powers.tolist()],
        )
        assert drawn == pytest.approx(profiles.profile(line, powers), abs=1e-6)


@at_one_width
def test_the_player_runs_inside_a_notebook_cell(page, report, tmp_path):
    path = tmp_path / "cell.html"
    path.write_text('<meta charset="utf-8">' + report._repr_html_(), encoding="utf-8")
    page.goto(path.as_uri())
    player = Player(page.frame_locator("iframe"), "protocol")
    player["end"].click()
    assert player.step == 4
