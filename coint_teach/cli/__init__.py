"""The ``coint-teach`` command."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path

from coint_teach import __version__
from coint_teach.cli import analyze, deck, grade, lab, quiz, slides
from coint_teach.cli.course_folder import DEFAULT_FOLDER, CourseFolderError, course_source, lay_out

#: The commands that start no JupyterLab. Each has a module with ``add_options`` and ``run``.
_TOOLS = {
    "deck": (deck, "make a deck's HTML and PDF, which need no Python"),
    "analyze": (analyze, "test the series in a file for unit roots and cointegration"),
    "quiz": (quiz, "write a quiz or an exam, with different numbers for each student"),
    "grade": (grade, "run and mark a class's exercise notebooks"),
}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="coint-teach", description="A course on unit roots and cointegration."
    )
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(dest="command", required=True)
    command = commands.add_parser(
        "lab",
        allow_abbrev=False,
        help="copy the course to your own folder and open it in JupyterLab",
        description="Copy the course to your own folder and open it in JupyterLab. A file that "
        "you have changed is never overwritten.",
        epilog="Other options, such as --no-browser or --port 8890, go on to JupyterLab.",
    )
    command.add_argument(
        "folder", nargs="?", default=DEFAULT_FOLDER, metavar="FOLDER", help="default: %(default)s"
    )
    command.add_argument("--no-solutions", action="store_true", help="leave out the solutions")
    command.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    command = commands.add_parser(
        "slides",
        allow_abbrev=False,
        help="present a lecture, with live sliders",
        description="Present your copy of a chapter's deck. Space moves on, and Shift+Space back.",
        epilog="Other options go on to JupyterLab.",
    )
    command.add_argument("chapter", metavar="CHAPTER", help="its number, or a part of its name")
    command.add_argument(
        "folder", nargs="?", default=DEFAULT_FOLDER, metavar="FOLDER", help="default: %(default)s"
    )
    command.add_argument(
        "--deck", action="store_true", help="present the deck even if the chapter has slide types"
    )
    command.set_defaults(no_solutions=True, copy_only=False)
    for name, (tool, about) in _TOOLS.items():
        tool.add_options(
            commands.add_parser(name, help=about, description=about[0].upper() + about[1:])
        )
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a folder's name may not fit the code page
    parser = _parser()
    words = list(sys.argv[1:] if argv is None else argv)
    if words and words[0] in _TOOLS:
        return int(_TOOLS[words[0]][0].run(parser.parse_args(words)))
    if words[:1] in (["lab"], ["slides"]):
        words = lab.attach_values(
            words, own_flags=["--no-solutions", "--copy-only", "--deck", "--help", "-h"]
        )
    options, for_jupyter = parser.parse_known_args(words)
    if stray := [word for word in for_jupyter if not word.startswith("-")]:
        parser.error(f"give one folder, not also {stray[0]!r}. Put a name with spaces in quotes.")
    if options.copy_only and for_jupyter:
        parser.error(f"{for_jupyter[0]} is for JupyterLab, which --copy-only does not start.")

    folder = Path(options.folder).expanduser().resolve()
    chapter = None
    if options.command == "slides":
        try:
            chapter = slides.find_chapter(options.chapter, course_source(), folder)
        except CourseFolderError as error:
            print(f"coint-teach: {error}", file=sys.stderr)
            return 1
    try:
        report = lay_out(course_source(), folder, solutions=not options.no_solutions)
    except (CourseFolderError, OSError) as error:
        print(f"coint-teach: cannot set up {folder}: {error}", file=sys.stderr)
        return 1
    print(report.describe(), flush=True)
    if chapter:
        slides.present(folder, chapter, for_jupyter, options.deck)
    elif not options.copy_only:
        lab.launch(folder, for_jupyter)
    return 0
