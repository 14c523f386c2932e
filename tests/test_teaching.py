"""Slides and the hub, short of a browser."""

import runpy
import stat
import sys
from pathlib import Path

import nbformat
import pytest
from jupyterhub.app import JupyterHub
from jupyterhub.auth import PAMAuthenticator
from jupyterhub.proxy import ConfigurableHTTPProxy
from jupyterhub.spawner import Spawner
from traitlets.config import Config

from coint_teach import cli
from coint_teach.cli import hub, slides

ROOT = Path(__file__).resolve().parents[1]


@pytest.mark.parametrize("name", ["00_start_here", "12_other_software"])
def test_a_chapter_with_no_deck_has_short_slides_and_every_explorer_is_on_one(name):
    path = ROOT / "notebooks" / f"{name}.ipynb"
    words = []
    for cell in nbformat.read(path, 4).cells:
        kind = cell.metadata.get("slideshow", {}).get("slide_type")
        assert kind != "skip" or not cell.source.startswith("ct.explore.")
        if kind == "slide":
            words.append(0)
        if kind != "skip" and cell.cell_type == "markdown":
            words[-1] += len([word for word in cell.source.split() if word.isalpha()])
    assert len(words) >= 10
    assert max(words) <= 110


@pytest.mark.parametrize("name", ["7", "07", "Johansen", "notebooks/07_johansen.ipynb"])
def test_a_chapter_is_found_by_number_or_name(name):
    assert slides.find_chapter(name, ROOT) == "notebooks/07_johansen.ipynb"


@pytest.mark.parametrize("name", ["99", "garch", "er"])
def test_no_chapter_or_several_is_one_clear_line(name, tmp_path, capsys):
    assert cli.main(["slides", name, str(tmp_path / "course")]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert f"{name!r} must pick out one of" in line
    assert "05_engle_granger" in line
    assert not (tmp_path / "course").exists()


def test_the_hub_lets_in_only_the_class_and_only_on_loopback():
    """benchmarks/hub.py tries the whole thing, which needs root."""
    config = Config()
    runpy.run_path(str(ROOT / "hub/jupyterhub_config.py"), {"get_config": lambda: config})
    owners = [JupyterHub, PAMAuthenticator, ConfigurableHTTPProxy, Spawner]
    assert set(config) == {owner.__name__ for owner in owners}
    for owner in owners:  # the hub would only warn of a misspelt option
        assert set(config[owner.__name__]) <= set(owner.class_trait_names(config=True))
    addresses = [v for section in config.values() for v in section.values() if "://" in str(v)]
    assert len(addresses) == 3
    assert all(address.startswith("http://127.0.0.1:") for address in addresses)
    authenticator = PAMAuthenticator(config=config)
    assert authenticator.allowed_groups and not authenticator.allow_all


def test_each_student_on_the_hub_gets_a_private_copy_that_keeps_their_edits(tmp_path, monkeypatch):
    def start(student):
        for variable in ("HOME", "USERPROFILE"):
            monkeypatch.setenv(variable, str(tmp_path / student))
        folder = tmp_path / student / "coint-course"
        assert f"--ServerApp.root_dir={folder}" in hub.prepare(["--no-solutions"])
        assert not (folder / "solutions").exists()
        if sys.platform != "win32":  # which has no such modes, and cannot run a hub
            assert stat.S_IMODE(folder.stat().st_mode) == 0o700
        return folder / "notebooks/00_start_here.ipynb"

    start("first").write_bytes(b"edited")
    assert start("second").read_bytes() == (ROOT / "notebooks/00_start_here.ipynb").read_bytes()
    assert start("first").read_bytes() == b"edited"
