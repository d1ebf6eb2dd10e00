"""The web page, in a browser."""

import pytest

import fsmxml
from tests._toolkit.pictures.browser import CHROMIUM, Browser
from tests._toolkit.pictures.samples import AWKWARD, awkward, example
from tests.support.outside import needs

pytestmark = needs(CHROMIUM)

R0, R2 = "[data-name=r0] ellipse", "[data-name=r2] ellipse"
# What a user sees, whatever classes bring it about.
STRONG_ARROWS = """[...document.querySelectorAll(".arrow")]
    .filter((each) => getComputedStyle(each).opacity == 1)
    .map((each) => `${each.dataset.source}>${each.dataset.target}`).sort()"""


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with Browser(tmp_path_factory.mktemp("profile")) as running:
        yield running


@pytest.fixture
def show(browser, tmp_path):
    def opened(automaton):
        fsmxml.dump(automaton, tmp_path / "a.html")
        browser.open(tmp_path / "a.html")
        return browser

    yield opened
    assert browser.seen("Runtime.exceptionThrown") + browser.seen("Log.entryAdded") == []
    requests = [each["request"]["url"] for each in browser.seen("Network.requestWillBeSent")]
    assert requests == [(tmp_path / "a.html").as_uri()]


def test_the_page_shows_the_value_type(show):
    text = show(example("thirds")).value("document.body.innerText")
    assert "multiples of three" in text and "B<<{0, 1}*>>" in text


def test_a_click_highlights_the_transitions_of_a_state(show):
    page = show(example("thirds"))
    every = page.value(STRONG_ARROWS)
    assert len(every) == 7
    page.click(R2)
    assert page.value(STRONG_ARROWS) == ["r1>r2", "r2>r1", "r2>r2"]
    page.click(R0)
    assert page.value(STRONG_ARROWS) == [">r0", "r0>r0", "r0>r1", "r1>r0"]
    page.click(R0)
    assert page.value(STRONG_ARROWS) == every


def test_the_keyboard_chooses_a_state_too(show):
    page = show(example("thirds"))
    page.value("document.querySelector('[data-name=r2]').focus()")
    page.press("Enter")
    assert len(page.value(STRONG_ARROWS)) == 3
    page.press("Escape")
    assert len(page.value(STRONG_ARROWS)) == 7


def test_dragging_pans_and_chooses_nothing(show):
    page = show(example("thirds"))
    before, _ = page.box(R0)
    page.drag(before, before + 60 - 40j)
    assert page.box(R0)[0] == pytest.approx(before + 60 - 40j, abs=1)
    assert len(page.value(STRONG_ARROWS)) == 7


def test_the_wheel_zooms_around_the_pointer_and_fit_undoes_it(show):
    page = show(example("thirds"))
    centre, width = page.box(R2)
    page.mouse("Wheel", centre, deltaX=0, deltaY=-200)
    moved, wider = page.box(R2)
    assert wider > 1.2 * width and moved == pytest.approx(centre, abs=1)
    page.click("#fit")
    assert page.box(R2) == pytest.approx((centre, width), abs=0.1)
    page.click("#out")
    assert page.box(R2)[1] < 0.9 * width


def test_text_stays_text(show):
    page = show(awkward())
    for part in ("state", "arrow"):
        texts = page.value(
            f"[...document.querySelectorAll('.{part} text')].map(e => e.textContent)"
        )
        assert texts == AWKWARD
    assert page.value("[document.title, document.scripts.length]") == ["</title></script>", 1]


def test_two_fingers_zoom(show):
    page = show(example("thirds"))
    centre, width = page.box(R0)
    for kind, gap in (("Start", 100), ("Move", 150)):
        fingers = [
            {"x": centre.real + x, "y": centre.imag, "id": n} for n, x in enumerate((0, gap))
        ]
        page.call("Input.dispatchTouchEvent", type=f"touch{kind}", touchPoints=fingers)
    page.call("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])
    assert page.box(R0)[1] == pytest.approx(1.5 * width, rel=0.02)
