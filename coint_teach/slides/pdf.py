"""Print a page to PDF, with a browser that is already on the computer."""

import html
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

NO_BROWSER = (
    "the PDF needs Chrome, Chromium or Edge, and none was found. "
    "Install one, or set CHROMIUM to its path."
)
_NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome", "microsoft-edge", "msedge"]
_PLACES = [
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
    "${ProgramFiles}/Google/Chrome/Application/chrome.exe",
    "${LocalAppData}/Google/Chrome/Application/chrome.exe",
    "${ProgramFiles(x86)}/Microsoft/Edge/Application/msedge.exe",
]
_FLAGS = [
    "--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking",
    "--no-pdf-header-footer", "--generate-pdf-document-outline", "--dump-dom",
]  # fmt: skip
_SECONDS = 300


class PrintError(Exception):
    """There is no PDF, and the message says why."""


def find_browser() -> str | None:
    chosen = os.environ.get("CHROMIUM")
    names = [chosen] if chosen else [*_NAMES, *map(os.path.expandvars, _PLACES)]
    return next(filter(None, map(shutil.which, names)), None)


def printed(page: str) -> tuple[bytes, list[str]]:
    """The PDF, and what the page's script found to be wrong with the slides."""
    browser = find_browser()
    if browser is None:
        raise PrintError(NO_BROWSER)
    # Ubuntu's Chromium is a snap, which sees neither /tmp nor hidden folders.
    place = Path.home() if Path("/snap/chromium").exists() and "chromium" in browser else None
    with tempfile.TemporaryDirectory(dir=place, ignore_cleanup_errors=True) as folder:
        source = Path(folder, "deck.html")
        target = Path(folder, "deck.pdf")
        source.write_text(page, encoding="utf-8")
        command = [browser, *_FLAGS, f"--user-data-dir={folder}/user", f"--print-to-pdf={target}"]
        if sys.platform == "linux" and os.geteuid() == 0:
            command.append("--no-sandbox")  # without which it will not start for root
        try:
            done = subprocess.run(
                [*command, source.as_uri()], capture_output=True, timeout=_SECONDS
            )
        except (OSError, subprocess.TimeoutExpired) as error:
            raise PrintError(
                f"{browser} could not print the PDF: {type(error).__name__}."
            ) from error
        if not target.is_file():
            said = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
            raise PrintError(f"{browser} made no PDF. {said}")
        faults = re.findall(r' data-fault="(Slide [^"]*)"', done.stdout.decode(errors="replace"))
        return target.read_bytes(), list(dict.fromkeys(map(html.unescape, faults)))
