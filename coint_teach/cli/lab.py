"""Start JupyterLab on a course folder."""

import os
from collections.abc import Sequence
from pathlib import Path

FIRST_PAGE = "/lab/tree/notebooks/00_start_here.ipynb"
SETTINGS = Path(__file__).parent / "settings"


def attach_values(words: Sequence[str], own_flags: Sequence[str]) -> list[str]:
    """Rewrite ``--port 8890`` as ``--port=8890``, so that 8890 is not taken for the folder."""
    from jupyterlab.labapp import LabApp

    flags = {flag.lstrip("-") for flag in [*own_flags, *map(str, LabApp.flags)]}
    joined: list[str] = []
    for word in words:
        last = joined[-1] if joined else ""
        wants_value = last.startswith("-") and "=" not in last and last.lstrip("-") not in flags
        if wants_value and not word.startswith("-"):
            joined[-1] = f"{last}={word}"
        else:
            joined.append(word)
    return joined


def with_defaults(folder: Path, options: Sequence[str], page: str = FIRST_PAGE) -> list[str]:
    """The course's options for the server, and then the user's."""
    ours = {
        "--ServerApp.root_dir": folder,
        "--LabApp.default_url": page,
        "--LabApp.app_settings_dir": SETTINGS,
        "--FileContentsManager.pre_save_hook": "coint_teach.cli.stored_outputs.pre_save_hook",
    }
    given = {option.partition("=")[0] for option in options}  # Jupyter refuses an option twice
    return [*(f"{name}={value}" for name, value in ours.items() if name not in given), *options]


def launch(folder: Path, options: Sequence[str], page: str = FIRST_PAGE) -> None:
    """Run the server until it is stopped. Its authentication is left as Jupyter sets it."""
    from jupyterlab.labapp import LabApp

    # For the kernels. On a busy machine BLAS's threads wait for each other, and a bootstrap crawls.
    os.environ.setdefault("OMP_NUM_THREADS", "1")
    LabApp.launch_instance(argv=with_defaults(folder, options, page))
