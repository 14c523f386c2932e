"""Start the real ``coint-teach lab`` on loopback, and drive it with a real browser."""

import contextlib
import io
import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import nbformat
from axe_playwright_python.sync_playwright import Axe
from PIL import Image, ImageStat
from playwright.sync_api import expect, sync_playwright

from coint_teach.slides.pdf import find_browser

BROWSER_FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
PATIENCE = 120_000  # milliseconds: other tests may be using both cores


@dataclass
class Server:
    url: str
    token: str
    folder: Path


@contextlib.contextmanager
def running_lab(home, *words):
    """Jupyter's own settings go under ``home`` too, so the user's are neither read nor changed."""
    kinds = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR"]
    env = {**os.environ, **{kind: str(home / kind) for kind in kinds}}
    command = [sys.executable, "-m", "coint_teach", *(words or ["lab"]), home / "course"]
    command += ["--no-browser", "--ip", "127.0.0.1", "--port", "0", "--allow-root"]
    log = home / "server.log"
    with log.open("wb") as output:
        process = subprocess.Popen(command, env=env, stdout=output, stderr=output)
    try:
        deadline = time.monotonic() + PATIENCE / 1000
        while b"is running at" not in log.read_bytes():
            assert process.poll() is None and time.monotonic() < deadline, log.read_bytes()
            time.sleep(0.2)
        info = json.loads(next(home.glob("JUPYTER_RUNTIME_DIR/jpserver-*.json")).read_bytes())
        yield Server(info["url"], info["token"], home / "course")
    finally:
        process.terminate()
        process.wait(60)


@contextlib.contextmanager
def browser_page(width=1400, height=1000):
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_browser(), args=BROWSER_FLAGS)
        page = browser.new_page(viewport={"width": width, "height": height})
        page.set_default_timeout(PATIENCE)
        yield page
        browser.close()


def open_notebook(page, server, name):
    page.goto(f"{server.url}lab/tree/{name}?reset&token={server.token}")
    wait_until_idle(page)


def run_new_notebook(page, server, sources):
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    metadata = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    name = f"new_{time.monotonic_ns()}.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=metadata), server.folder / name)
    open_notebook(page, server, name)
    menu(page, "Run", "Run All Cells")


def wait_until_idle(page):
    expect(page.locator("#jp-main-statusbar")).to_contain_text("| Idle")


def menu(page, title, item):
    page.get_by_role("menuitem", name=title, exact=True).click()
    page.locator(".lm-Menu-itemLabel").get_by_text(item, exact=True).click()


def scroll_to(page, locator):
    """JupyterLab draws only the cells near the screen, so scroll until this one exists."""
    pane = page.locator(".jp-NotebookPanel:visible .jp-WindowedPanel-outer")
    deadline = time.monotonic() + PATIENCE / 1000
    while not locator.is_visible():
        assert time.monotonic() < deadline, f"{locator} never appeared"
        pane.evaluate(
            "p => p.scrollTop = p.scrollTop + p.clientHeight >= p.scrollHeight - 2"
            " ? 0 : p.scrollTop + 600"
        )
        page.wait_for_timeout(150)
    locator.scroll_into_view_if_needed()
    return locator


def open_show(page, server):
    page.goto(f"{server.url}?token={server.token}")
    expect(page.locator("body")).to_have_attribute("data-jp-deck-mode", "presenting")


def on_slide(page):
    return page.locator(".jp-Notebook .jp-Cell:visible")


def serious_findings(page, within=None):
    """What axe-core holds to be serious or critical, with the first element at fault."""
    found = Axe().run(page, context=within).response["violations"]
    grave = [rule for rule in found if rule["impact"] in ("serious", "critical")]
    return {rule["id"]: rule["nodes"][0]["html"] for rule in grave}


def brightness(locator):
    """From 0 for black to 1 for white."""
    return ImageStat.Stat(Image.open(io.BytesIO(locator.screenshot())).convert("L")).mean[0] / 255
