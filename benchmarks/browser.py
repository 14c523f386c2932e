"""From a key press to the new picture, in JupyterLab and on the site, and the site's size.

Give it the folder of a whole site: ``python -m benchmarks.browser site``.
"""

import sys
import tempfile
from pathlib import Path

import nbformat
import numpy as np
from playwright.sync_api import Locator, Page, expect

import coint_teach as ct
from tests import jupyterlab as lab
from tests import site
from tools.site.sources import explorer_in

PRESSES = 10

# The clock runs from the key's own time stamp until the frame with the new caption is painted.
STOPWATCH = """box => { window.lap = new Promise((stop) => {
  const caption = () => box.querySelector("figcaption").textContent;
  const before = caption();
  box.addEventListener("keydown", (key) => new MutationObserver((_, observer) => {
    if (caption() === before) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => stop(performance.now() - key.timeStamp)));
  }).observe(box, { childList: true, subtree: true }), { once: true, capture: true });
}) }"""


def latency(page: Page, box: Locator, name: str) -> float:
    """The median milliseconds for a step of the first slider, to and fro."""
    live = getattr(ct.explore, name)()
    slider = next((control for control in live.controls.values() if hasattr(control, "min")), None)
    if slider is None:
        return np.nan
    keys = ["ArrowLeft", "ArrowRight"][:: 1 if slider.value > slider.min else -1]
    box.locator(".ct-picture").scroll_into_view_if_needed()
    box.get_by_role("slider").first.focus()
    page.wait_for_timeout(500)  # the site fetches a slider's frames when it gets the focus
    laps = []
    for press in range(PRESSES):
        box.evaluate(STOPWATCH)
        page.keyboard.press(keys[press % 2])
        laps.append(page.evaluate("window.lap"))
        page.wait_for_timeout(100)
    return float(np.median(laps))


def report(where: str, times: dict[str, float]) -> None:
    times = {name: time for name, time in times.items() if not np.isnan(time)}
    slowest = max(times, key=times.__getitem__)
    median = np.median(list(times.values()))
    print(f"{where}: median explorer {median:.0f} ms, slowest ({slowest}) {times[slowest]:.0f} ms")


def on_the_site(folder: Path) -> None:
    times, views = {}, []
    with site.serving(folder) as url:
        for chapter in sorted(folder.glob("notebooks/*.html")):
            with lab.browser_page(1366, 768) as page:  # a new browser has nothing in its cache
                site.visit(page, f"{url}notebooks/{chapter.name}")
                page.wait_for_load_state("networkidle")
                fetched = page.evaluate("performance.getEntries().map(e => e.decodedBodySize ?? 0)")
                views.append(sum(fetched) / 1e6)
                for name in site.players(page):
                    times[name] = latency(page, site.player(page, name), name)
    report("The site", times)
    total = sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) / 1e6
    print(f"It has {total:.0f} MB. A chapter's first view: {min(views):.2f} to {max(views):.2f} MB")


def in_jupyterlab() -> None:
    """Each explorer in its own chapter, after Run All."""
    times = {}
    with tempfile.TemporaryDirectory() as home, lab.running_lab(Path(home)) as server:
        for chapter in sorted(server.folder.glob("notebooks/*.ipynb")):
            with lab.browser_page(1366, 768) as page:
                lab.open_notebook(page, server, f"notebooks/{chapter.name}")
                lab.menu(page, "Run", "Run All Cells")
                expect(page.locator("#jp-main-statusbar")).to_contain_text("| Busy")
                page.wait_for_timeout(25_000)  # the kernel is idle for a moment between cells
                lab.wait_until_idle(page)
                for name in filter(None, map(explorer_in, nbformat.read(chapter, 4).cells)):
                    cell = page.locator(".jp-CodeCell", has_text=f"ct.explore.{name}()")
                    box = lab.scroll_to(page, cell.locator(".ct-explorer"))
                    times[name] = latency(page, box, name)
    report("JupyterLab", times)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    on_the_site(Path(sys.argv[1]))
    in_jupyterlab()
