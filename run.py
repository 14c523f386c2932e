"""Set up a private Python environment in .venv, and run one task in it.

  lab [FOLDER] [OPTIONS]   open the course in JupyterLab
  slides CHAPTER [FOLDER]  present a lecture
  deck CHAPTER [FOLDER]    make its slides as HTML and PDF
  analyze FILE [OPTIONS]   test the series in a file
  quiz OPTIONS             write a quiz for Moodle, for Canvas or on paper
  grade CHAPTER DOWNLOAD   mark a class's notebooks
  site [FOLDER] [OPTIONS]  build the site, with its sliders, by default into site/
  test [OPTIONS]           run the tests and every notebook (options go to pytest)
  lint                     run ruff and mypy
  refresh [NOTEBOOK ...]   run notebooks and store their outputs
  exercises                generate exercises/ from solutions/
  pages                    generate the glossary, the lecture plans and the list of printed numbers

This file needs nothing but Python itself.
"""

import hashlib
import os
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
PROGRESS_SECONDS = 5

# For each task: the extras that it needs, and the commands that it gives to Python.
TASKS = {
    "lab": ("", [["-m", "coint_teach", "lab"]]),
    "slides": ("", [["-m", "coint_teach", "slides"]]),
    "deck": ("", [["-m", "coint_teach", "deck"]]),
    "analyze": ("", [["-m", "coint_teach", "analyze"]]),
    "quiz": ("", [["-m", "coint_teach", "quiz"]]),
    "grade": ("", [["-m", "coint_teach", "grade"]]),
    "site": ("[site]", [["-m", "tools.build_site"]]),
    "pages": ("[test]", [["-m", "tools.make_pages"]]),
    "test": ("[test]", [["-m", "pytest", "-n", "2"]]),
    "lint": (
        "[lint]",
        [["-m", "ruff", "check"], ["-m", "ruff", "format", "--check"], ["-m", "mypy"]],
    ),
    "exercises": ("[test]", [["-m", "tools.make_exercises"]]),
    "refresh": ("[test]", [["-m", "tools.refresh"]]),
}


def set_up(extras: str) -> None:
    """Install what is missing. With nothing changed this does nothing, so it works offline."""
    state = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = VENV / f"installed{extras}.txt"
    if Path(PYTHON).exists() and stamp.exists() and stamp.read_text(encoding="utf-8") == state:
        return
    print("Setting up. The first time takes a few minutes and needs the internet.", flush=True)
    if subprocess.call([sys.executable, "-m", "venv", str(VENV)]):
        sys.exit("Could not make .venv. On Debian or Ubuntu, install python3-venv and try again.")
    install = [PYTHON, "-u", "-m", "pip", "install", "--editable", f".{extras}"]
    if call_with_progress(install, VENV / "install.log"):
        sys.exit("Could not install the packages: see pip's message above, then try again.")
    stamp.write_text(state, encoding="utf-8")


def call_with_progress(command: "list[str]", log: Path) -> int:
    """Run a long command, and show its latest line now and then. If it fails, show its last."""

    def lines() -> "list[str]":
        text = log.read_bytes().decode("ascii", "ignore")  # which any console can print
        return [line.strip() for line in text.splitlines() if line.strip()] or ["Starting"]

    start = time.monotonic()
    with log.open("wb") as output:
        process = subprocess.Popen(command, cwd=ROOT, stdout=output, stderr=subprocess.STDOUT)
        while process.poll() is None:
            try:
                process.wait(PROGRESS_SECONDS)
            except subprocess.TimeoutExpired:
                minutes, seconds = divmod(int(time.monotonic() - start), 60)
                print(f"  {minutes}:{seconds:02d}  {lines()[-1][:70]}", flush=True)
    if process.returncode:
        print(*lines()[-25:], f"The whole message is in {log}.", sep="\n", flush=True)
    return process.returncode


def call(command: "list[str]", folder: Path) -> int:
    process = subprocess.Popen(command, cwd=folder)
    while True:
        try:
            code = process.wait()
        except KeyboardInterrupt:
            continue  # the child has had the same Ctrl+C, and JupyterLab asks before it stops
        if code < 0:
            print(f"The task was killed by signal {-code}.", file=sys.stderr)
        return 128 - code if code < 0 else code  # as a shell reports it


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file may be started by any Python)
        sys.exit("coint-teach needs Python 3.11 or later, and this is " + sys.version.split()[0])
    task, options = sys.argv[1] if sys.argv[1:] else "--help", sys.argv[2:]
    if task not in TASKS:
        print(__doc__)
        return 0 if task in ("-h", "--help") else 2
    extras, commands = TASKS[task]
    set_up(extras)
    # On a busy machine BLAS's threads wait for each other, and a bootstrap takes 30 times as long.
    os.environ.setdefault("OMP_NUM_THREADS", "1")
    folder = Path.cwd() if not extras else ROOT  # a student's FOLDER is relative to them
    return max(call([PYTHON, *command, *options], folder) for command in commands)


if __name__ == "__main__":
    sys.exit(main())
