"""Build the site, serve it on loopback, and work its controls as a reader does."""

import contextlib
import functools
import http.server
import json
import subprocess
import sys
import threading
from pathlib import Path

from playwright.sync_api import expect

from coint_teach.explore.controls import wording

ROOT = Path(__file__).resolve().parents[1]


def build(folder, *options):
    """What the command printed, and its progress bar. Any warning fails the build."""
    command = [sys.executable, "-m", "tools.build_site", folder, *options]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
    assert run.returncode == 0, run.stderr
    return run.stdout + run.stderr


class _Quiet(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextlib.contextmanager
def serving(folder):
    handler = functools.partial(_Quiet, directory=folder)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


def visit(page, url):
    page.goto(url)
    page.evaluate("async () => { await window.MathJax?.startup?.promise }")


def player(page, name):
    return page.locator(f'.ct-explorer[data-plan*="/{name}-"]')


def players(page):
    plans = page.locator("[data-plan]").evaluate_all("all => all.map(e => e.dataset.plan)")
    return [json.loads(plan)["url"].rpartition("/")[2].partition("-")[0] for plan in plans]


def move(box, live, **values):
    """Take the recorded explorer to these values with the keyboard, and the live one too."""
    live.set(**values)
    for name, value in values.items():
        control, place = live.controls[name], live.stops[name].index(value)
        text = wording(control, live.values[name])
        if hasattr(control, "min"):
            slider = box.get_by_role("slider", name=control.description, exact=True)
            steps = place - int(slider.input_value())
            for _ in range(abs(steps)):
                slider.press("ArrowRight" if steps > 0 else "ArrowLeft")
            expect(slider).to_have_attribute("aria-valuetext", text)
        else:
            group = box.get_by_role("radiogroup", name=control.description)
            group.get_by_role("radio", name=text, exact=True).press("Space")
    expect(box.locator("figcaption")).to_contain_text(live.caption)


def shows(box, live):
    """Whether the page has the very marks and words that the live explorer has."""
    return box.locator(".ct-panels").evaluate(
        "(shown, innerHTML) => shown.innerHTML === Object.assign(shown.cloneNode(), {innerHTML})"
        ".innerHTML",
        "".join(live.blocks),
    )
