"""What JupyterHub runs for each student: lay out their course, and start their server on it."""

import os
import sys
from pathlib import Path

from coint_teach.cli import lab
from coint_teach.cli.course_folder import DEFAULT_FOLDER, course_source, lay_out


def prepare(words: list[str]) -> list[str]:
    """Make the student's folder, and return the command for their server."""
    folder = Path(DEFAULT_FOLDER).expanduser()
    lay_out(course_source(), folder, solutions="--no-solutions" not in words)
    folder.chmod(0o700)  # on some systems a home folder is open to other users
    options = lab.with_defaults(folder, [word for word in words if word != "--no-solutions"])
    return [sys.executable, "-m", "jupyterhub.singleuser", *options]


if __name__ == "__main__":
    command = prepare(sys.argv[1:])
    os.execv(command[0], command)
