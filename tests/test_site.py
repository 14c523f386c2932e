"""The static site, in a browser with no kernel and no network.

These tests build a site on which only chapter 1 is recorded. If COINT_SITE names a folder with the
whole site, as it does in CI, they check every chapter of that.
"""

import json
import re
import shutil
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbformat
import pypdf
import pytest
from playwright.sync_api import expect

import coint_teach as ct
from coint_teach.explore.view import fittings
from coint_teach.slides import source
from tests import jupyterlab as lab
from tests.decks import DECKS, ILLEGIBLE, WHOLE, go_to, open_deck
from tests.explorers import corners
from tests.site import ROOT, build, move, player, players, serving, shows, visit
from tools.site import practice, recordings, sources

CHAPTERS = sorted(ROOT.glob("notebooks/*.ipynb" if WHOLE else "notebooks/01_*.ipynb"))
FIRST = "notebooks/01_random_walks.html"
OTHERS = [
    "index",
    "practice",
    "course/lectures",
    "exercises/03_dickey_fuller",
    "solutions/03_dickey_fuller",
    "docs/library",
]
pytestmark = pytest.mark.slow
LAPTOP, PHONE = {"width": 1366, "height": 660}, {"width": 390, "height": 750}
every_chapter = pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.ids, self.links, self.text = set(), [], path.read_text(encoding="utf-8")
        self.feed(self.text)
        self.ids |= {f"/{n}" for n in range(self.text.count('<div class="sheet '))}  # a deck's

    def handle_starttag(self, tag, attributes):
        self.ids |= {value for name, value in attributes if name == "id"}
        self.links += [value for name, value in attributes if name in ("href", "src") and value]


def broken_links(folder):
    pages = {path: Page(path) for path in folder.rglob("*.html")}
    for path, page in pages.items():
        for link in (link for link in map(urlsplit, page.links) if not link.scheme):
            target = (path.parent / unquote(link.path)).resolve() if link.path else path
            anchor = unquote(link.fragment)
            if not target.is_file() or (anchor and anchor not in pages[target].ids):
                yield path.name, link


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    if WHOLE:
        return Path(WHOLE).resolve()
    folder = tmp_path_factory.mktemp("site").resolve()
    assert "Recording: 100%" in build(folder, "--only", "1")
    return folder


@pytest.fixture
def page(a_browser_is_installed):
    """It lists its ``requests``, and may make none beyond this computer."""
    with lab.browser_page(**LAPTOP) as page:
        page.requests, errors = [], []
        page.on("request", lambda request: page.requests.append(request.url))
        page.on("pageerror", lambda error: errors.append(error))
        yield page
    assert not errors
    assert all(url.startswith(("file:", "data:", "http://127.0.0.1:")) for url in page.requests)


def test_no_link_is_broken(site):
    assert not list(broken_links(site))


def test_it_has_every_function_and_can_be_searched(site):
    callables = {f"coint_teach.{name}" for name in ct.__all__ if callable(getattr(ct, name))}
    assert callables <= Page(site / "reference.html").ids
    assert "multicointegr" in (site / "searchindex.js").read_text(encoding="utf-8")


@every_chapter
def test_offline_every_explorer_shows_the_live_explorers_frames(site, page, chapter):
    page.context.set_offline(True)
    visit(page, (site / "notebooks" / f"{chapter.stem}.html").as_uri())
    assert not [url for url in page.requests if recordings.FOLDER in url]  # none until needed
    names = list(filter(None, map(sources.explorer_in, nbformat.read(chapter, 4).cells)))
    assert players(page) == names
    stored = chapter.read_text(encoding="utf-8").count('"image/png": "')
    expect(page.locator(".ct-picture")).to_have_count(stored)
    for name in names:
        box, live = player(page, name), getattr(ct.explore, name)()
        assert shows(box, live), name
        for key, stops in live.stops.items():
            elsewhere = [stop for stop in stops if stop != live.values[key]]
            move(box, live, **{key: elsewhere[len(elsewhere) // 2]})
            assert shows(box, live), (name, key)
            expect(box.get_by_role("status")).to_have_text(live.finding)
        if live.shock_sets > 1:
            live.new_shocks()
            assert not shows(box, live)
            box.get_by_role("button", name="New shocks").press("Enter")
            expect(box.locator("figcaption")).to_contain_text(f"{live.caption} · shocks 2 of")
            assert shows(box, live), name


@pytest.mark.parametrize("path", DECKS if WHOLE else DECKS[:1], ids=lambda path: path.stem)
def test_a_deck_copied_alone_has_its_sliders_and_its_pdf_has_each_slide(site, page, path, tmp_path):
    plans = Page(site / "course/lectures.html").links
    assert {f"../slides/{path.stem}.{kind}" for kind in ("html", "pdf")} <= set(plans)
    pages = pypdf.PdfReader(site / "slides" / f"{path.stem}.pdf").pages
    count = len(source.read(path))
    numbers = [int(re.findall(rf"(\d+) / {count}", one.extract_text())[-1]) for one in pages]
    assert list(dict.fromkeys(numbers)) == list(range(1, count + 1))

    page.context.set_offline(True)
    open_deck(page, Path(shutil.copy(site / "slides" / f"{path.stem}.html", tmp_path)).as_uri())
    assert page.locator("[data-plan]").count()
    for box in page.locator("[data-plan]").all():
        live = getattr(ct.explore, json.loads(box.get_attribute("data-plan"))["url"])()
        go_to(page, box)
        places = box.locator("form").evaluate("form => Object.fromEntries(new FormData(form))")
        live.set(**{name: live.stops[name][int(place)] for name, place in places.items()})
        name, stops = next(iter(live.stops.items()))
        move(box, live, **{name: stops[int(places[name]) - 1]})
        assert shows(box, live), live


def test_the_game_keeps_the_score_that_the_live_game_keeps(site, page):
    visit(page, (site / FIRST).as_uri())
    box, live = player(page, "trend_or_walk"), ct.explore.trend_or_walk()
    for _ in range(6):
        for guess in "AB":
            move(box, live, guess=guess)
            assert shows(box, live)
        box.get_by_role("button").click()
        live.new_shocks()
        expect(box.get_by_role("radio", name="?")).to_be_checked()
    box.get_by_role("radio", name="?").press("ArrowRight")  # on the way to B, and not a guess
    page.keyboard.press("ArrowRight")
    move(box, live, rho=0.5)
    move(box, live, guess="B")
    assert shows(box, live)
    expect(box).to_contain_text("of 1")  # each setting has its own score


def test_offline_practice_questions_are_marked_as_in_a_notebook(site, page):
    page.context.set_offline(True)
    page.set_viewport_size(PHONE)
    visit(page, (site / "practice.html").as_uri())
    box, templates = page.locator("#ct-practice"), {t.name: t for t in practice.TEMPLATES}
    for chapter in sorted({template.chapter for template in templates.values()}):
        left = {name for name, template in templates.items() if template.chapter == chapter}
        if chapter > 1:
            box.get_by_label("Chapter").select_option(str(chapter))
        while left:
            expect(box).to_have_attribute("data-showing", re.compile(f"^({'|'.join(left)}) "))
            name, number = box.get_attribute("data-showing").split()
            problem = practice.problems(templates[name], int(number) + 1)[-1]
            for given in list(problem.options)[:3] or [r[0] for r in problem.ranges()[:2]]:
                if problem.options:
                    box.get_by_label(problem.options[given], exact=True).check()
                else:
                    box.get_by_label("Answer").fill(f"{given:.3g}")
                page.keyboard.press("Enter")
                advice = problem.question.mark(given).advice  # of the number before it was rounded
                expect(box.get_by_role("status")).to_have_text(
                    f"Wrong. {advice}" if advice else "Right."
                )
            expect(box.locator("details div")).to_be_hidden()
            assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"], name
            left.remove(name)
            if left:
                box.get_by_role("button", name="New question").click()


def test_a_finger_moves_a_slider_but_not_when_it_scrolls_the_page(site, page):
    page.set_viewport_size(PHONE)
    device = page.context.new_cdp_session(page)
    device.send("Emulation.setTouchEmulationEnabled", {"enabled": True})
    visit(page, (site / "index.html").as_uri())
    slider = player(page, "fan").get_by_role("slider").first

    def swipe(across, down):
        place = slider.bounding_box()
        x, y = place["x"] + place["width"] / 2, place["y"] + place["height"] / 2
        for step, kind in enumerate(["touchStart", *["touchMove"] * 10]):
            finger = {"x": x + across * step / 10, "y": y + down * step / 10}
            device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [finger]})
        device.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    swipe(-150, 0)
    expect(slider).to_have_value("0")
    swipe(0, -100)
    page.wait_for_function("scrollY > 0")
    expect(slider).to_have_value("0")


def test_from_a_server_it_has_mathematics_and_folds_and_outlives_a_lost_connection(site, page):
    with serving(site) as url:
        visit(page, url + FIRST)
        assert page.locator("mjx-container").count() == page.locator(".math").count() > 100
        expect(page.locator("mjx-container[tabindex]")).to_have_count(0)  # none needs to scroll
        fold = page.locator(".cell_output details").first
        expect(fold.locator("pre")).to_be_hidden()
        fold.locator("summary").click()
        expect(fold.locator("pre")).to_be_visible()

        box, live = player(page, "fan"), ct.explore.fan()
        page.context.set_offline(True)
        box.get_by_role("slider").first.press("Home")
        expect(box.get_by_role("alert")).to_contain_text("could not be loaded")
        page.context.set_offline(False)
        move(box, live, rho=0.9)
        assert shows(box, live)
        expect(box.get_by_role("alert")).to_be_hidden()


@pytest.mark.parametrize("screen", [LAPTOP, PHONE], ids=["laptop", "phone"])
def test_the_first_screen_is_a_working_slider(site, page, screen):
    page.set_viewport_size(screen)
    visit(page, (site / "index.html").as_uri())
    box, live = player(page, "fan"), ct.explore.fan()
    expect(box.get_by_role("slider").first).to_be_in_viewport(ratio=1)
    expect(box.locator(".ct-plot").first).to_be_in_viewport(ratio=0.9)
    move(box, live, rho=0.9)
    assert shows(box, live)


@pytest.mark.parametrize("name", [*OTHERS, *(f"notebooks/{path.stem}" for path in CHAPTERS)])
def test_a_page_fits_and_is_accessible(site, page, name):
    for screen, theme in [(LAPTOP, "light"), (PHONE, "dark")]:
        page.set_viewport_size(screen)
        page.emulate_media(color_scheme=theme)
        visit(page, (site / f"{name}.html").as_uri())
        page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
        spare = "e => e.clientWidth - e.scrollWidth"
        assert [page.locator(part).evaluate(spare) for part in ("html", "div.content")] == [0, 0]
        assert not page.evaluate(ILLEGIBLE), theme
        assert not lab.serious_findings(page), theme


def test_every_explorer_is_legible_at_every_combination_of_ends(page):
    faults = {}
    for name in ct.explore.__all__:
        explorer, pictures = getattr(ct.explore, name)(), []
        for values in corners(explorer):
            explorer.set(**values)
            pictures.append(explorer.picture.value)
        for width in (800, 358):  # what a chapter has of a laptop's screen, and of a phone's
            style = f"width:{width}px; font-family:sans-serif"
            frames = "".join(pictures)
            page.set_content(f'{fittings()}<div class="ct-explorer" style="{style}">{frames}</div>')
            if found := page.evaluate(ILLEGIBLE):
                faults[name, width] = found
    assert not faults


def test_illegible_words_would_be_found(page):
    at = '<text x="{}" y="20" font-size="{}">{}</text>'.format
    words = at(0, 14, "one") + at(9, 14, "two") + at(99, 8, "tiny") + at(190, 14, "edge")
    picture = f"<svg>{words}</svg><figcaption>A</figcaption>"
    page.set_content(f'<figure class="ct-picture" style="width:200px">{picture}</figure>')
    assert page.evaluate(ILLEGIBLE) == ["A: one meets two", "A: small: tiny", "A: cut off: edge"]


def test_a_second_build_reuses_frames_and_can_leave_out_the_solutions(site, tmp_path):
    folder = shutil.copytree(site, tmp_path / "site").resolve()
    recorded = folder / recordings.FOLDER
    before = set(recorded.iterdir())
    next(recorded.glob("shock_memory-*")).rename(recorded / "shock_memory-0123456789")  # outdated
    (folder / "mine.txt").write_bytes(b"a lecturer's own file")
    assert " reused, 1 to make" in build(folder, "--only", "1", "--no-solutions")
    assert set(recorded.iterdir()) == before
    assert (folder / "mine.txt").is_file()
    assert not list(broken_links(folder))
    assert not [page for page in folder.rglob("*.html") if "BEGIN SOLUTION" in Page(page).text
                and page.name != "CONTRIBUTING.html"]  # fmt: skip
    assert "solutions/" not in (folder / "searchindex.js").read_text(encoding="utf-8")
    assert "BEGIN SOLUTION" in Page(site / "solutions/01_random_walks.html").text
