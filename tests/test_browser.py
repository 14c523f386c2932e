"""The course as a student meets it: in JupyterLab, in a browser."""

import os
import time

import nbformat
import pytest
from playwright.sync_api import expect

from tests import jupyterlab as lab

CHAPTER = "notebooks/01_random_walks.ipynb"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    if lab.find_browser() is None:
        reason = "no Chromium or Chrome was found: install one, or set CHROMIUM to its path"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with lab.running_lab(tmp_path_factory.mktemp("lab")) as server:
        yield server


@pytest.fixture
def page(server):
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
    handle = lab.scroll_to(page, cell.locator(".noUi-handle"))
    image = cell.locator("img.widget-image")
    lab.wait_until_idle(page)
    lab.scroll_to(page, image)
    before, address = image.screenshot(), image.get_attribute("src")
    handle.press("ArrowRight")
    expect(cell.locator(".widget-readout")).to_have_text("0.81")
    expect(image).not_to_have_attribute("src", address)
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
