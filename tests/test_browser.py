"""The course as a student meets it: in JupyterLab, in a browser."""

import time

import nbformat
import pytest
from playwright.sync_api import expect

import coint_teach as ct
from tests import jupyterlab as lab

CHAPTER = "notebooks/01_random_walks.ipynb"
pytestmark = pytest.mark.usefixtures("a_browser_is_installed")


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with lab.running_lab(tmp_path_factory.mktemp("lab")) as server:
        yield server


@pytest.fixture
def page():
    with lab.browser_page() as page:
        yield page


def test_it_needs_the_token_and_opens_on_chapter_0(server, page):
    assert page.request.get(f"{server.url}api/contents").status == 403
    page.goto(f"{server.url}?token={server.token}")
    expect(page.get_by_role("heading", name="0. Start here")).to_be_visible()
    settings = page.request.get(
        f"{server.url}lab/api/settings/@jupyterlab/apputils-extension:notification?token={server.token}"
    )
    assert settings.json()["schema"]["properties"]["fetchNews"]["default"] == "false"


def test_a_slider_moves_the_picture_and_a_picture_survives_saving(server, page):
    lab.open_notebook(page, server, CHAPTER)
    lab.menu(page, "Run", "Run All Cells")
    cell = page.locator(".jp-CodeCell", has_text="ct.explore.shock_memory()")
    handle = lab.scroll_to(page, cell.get_by_role("slider", name="ρ"))
    image = cell.locator(".ct-panels")
    lab.wait_until_idle(page)
    lab.scroll_to(page, image)
    before = image.screenshot()
    handle.press("ArrowRight")
    expect(cell.locator("figcaption")).to_contain_text("ρ: 0.81")
    assert image.screenshot() != before

    path = server.folder / CHAPTER
    delivered = path.read_bytes()
    lab.menu(page, "File", "Save Notebook")
    deadline = time.monotonic() + 60
    while (saved := path.read_bytes()) == delivered or not saved.rstrip().endswith(b"\n}"):
        assert time.monotonic() < deadline, "the notebook was never saved"
        page.wait_for_timeout(200)
    assert "widgets" not in nbformat.reads(saved.decode(), 4).metadata

    # Tomorrow the kernel is gone, and its widgets with it.
    sessions, auth = f"{server.url}api/sessions", {"Authorization": f"token {server.token}"}
    page.goto("about:blank")
    for session in page.request.get(sessions, headers=auth).json():
        page.request.delete(f"{sessions}/{session['id']}", headers=auth)
    lab.open_notebook(page, server, CHAPTER)
    stored = lab.scroll_to(page, cell.locator(".jp-RenderedImage img"))
    assert stored.evaluate("image => image.naturalWidth") > 500
    expect(page.get_by_text("model not found")).to_have_count(0)


@pytest.mark.slow
def test_an_explorer_speaks_and_takes_the_themes_colours(server, page):
    cells = ["import coint_teach as ct", "ct.explore.dickey_fuller_cases()", "ct.fold('secret')"]
    lab.run_new_notebook(page, server, cells)
    live, explorer = ct.explore.dickey_fuller_cases(), page.locator(".ct-explorer")
    button = explorer.get_by_role("group", name="regression").get_by_role("button").first
    expect(button).to_have_attribute("aria-pressed", "false")
    button.press("Enter")
    explorer.get_by_role("slider", name="drift").press("ArrowRight")
    live.set(trend="n", drift=0.05)
    expect(explorer.get_by_role("status")).to_have_text(live.finding)
    expect(button).to_have_attribute("aria-pressed", "true")
    assert not lab.serious_findings(page, ".ct-explorer")

    output = page.locator(".jp-OutputArea-output").get_by_text("secret")
    expect(output).to_be_hidden()
    page.get_by_text("Show the result").click()
    expect(output).to_be_visible()

    assert lab.brightness(explorer) > 0.8
    page.get_by_role("menuitem", name="Settings", exact=True).click()
    for item in ("Theme", "JupyterLab Dark"):
        page.locator(".lm-Menu-itemLabel").get_by_text(item, exact=True).click()
    expect(explorer.locator("text").first).to_have_css("fill", "rgb(255, 255, 255)")
    expect(page.locator("#jupyterlab-splash")).to_have_count(0)
    assert lab.brightness(explorer) < 0.2


@pytest.mark.slow
def test_a_notebook_is_presented_offline_and_a_slider_moves_on_a_slide(tmp_path):
    with lab.running_lab(tmp_path, "slides", "0") as server, lab.browser_page(1280, 720) as page:
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        lab.open_show(page, server)
        slide = lab.on_slide(page)
        title = slide.get_by_role("heading", name="0. Start here")
        expect(title).to_be_visible()
        for forward, back in [("Space", "Shift+Space"), ("PageDown", "PageUp"), ("]", "[")]:
            page.keyboard.press(forward)
            expect(title).to_be_hidden()
            page.keyboard.press(back)
            expect(title).to_be_visible()

        cells = nbformat.read(server.folder / "notebooks/00_start_here.ipynb", 4).cells
        explorer = next(i for i, cell in enumerate(cells) if "ct.explore." in cell.source)
        for cell in cells[1 : explorer + 1]:
            if cell.metadata.get("slideshow", {}).get("slide_type") in ("slide", "fragment"):
                page.keyboard.press("Space")
        image = slide.locator(".ct-picture")
        expect(image).to_be_in_viewport(ratio=1)
        before, caption = image.screenshot(), image.locator("figcaption").inner_text()
        slide.locator(".noUi-handle").first.press("ArrowLeft")
        expect(image.locator("figcaption")).not_to_have_text(caption)
        assert image.screenshot() != before

        page.keyboard.press("Space")  # with the slider still in focus
        expect(image).to_be_hidden()
        page.get_by_title("Exit Deck").click()
        expect(page.locator("body")).not_to_have_attribute("data-jp-deck-mode", "presenting")
        assert not [url for url in requests if not url.startswith((server.url, "blob:", "data:"))]


def test_a_course_page_opens_as_a_page_and_its_links_work(server, page):
    page.goto(f"{server.url}lab/tree/course/instructor.md?reset&token={server.token}")
    page.get_by_role("link", name="Practice cases").click()
    expect(page.get_by_role("heading", name="Practice cases")).to_be_visible()
