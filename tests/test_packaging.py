import inspect
import os
import re
import subprocess
import sys
import tomllib
import zipfile

import pandas as pd
import yaml
from packaging.specifiers import SpecifierSet

import coint_teach as ct
from tests import mock_class


def python(*arguments, **options):
    run = subprocess.run([sys.executable, *arguments], capture_output=True, text=True, **options)
    assert run.returncode == 0, run.stdout + run.stderr
    return run.stdout


def test_environment_yml_is_in_step_with_pyproject(root):
    project = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    conda = yaml.safe_load((root / "environment.yml").read_text(encoding="utf-8"))["dependencies"]
    pin, *packages = conda
    from_pip = [name for name in project["dependencies"] if name.startswith("sphinx-")]
    from_conda = [name for name in project["dependencies"] if name not in from_pip]
    assert packages == [*from_conda, "pip", {"pip": [*from_pip, "."]}]
    version = re.fullmatch(r"python=(\d+\.\d+)", pin)[1]  # the only form that Binder reads
    assert version in SpecifierSet(project["requires-python"])


def test_a_wheel_built_from_the_sdist_runs_every_command_outside_the_checkout(root, tmp_path):
    python("-m", "build", "--no-isolation", "--outdir", tmp_path, root)  # sdist, then its wheel
    site = tmp_path / "site"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    outside = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(site)}}
    where = "from coint_teach.cli.course_folder import course_source; print(course_source())"
    assert python("-c", where, **outside).startswith(str(site.resolve()))

    python("-m", "coint_teach", "lab", "course", "--copy-only", **outside)
    for folder in ("notebooks", "exercises", "solutions"):
        for path in root.glob(f"{folder}/*.ipynb"):
            assert (tmp_path / "course" / folder / path.name).read_bytes() == path.read_bytes()
    for path in root.glob("coint_teach/**/*.*"):  # data, tables, printed numbers and settings too
        assert path.suffix == ".pyc" or (site / path.relative_to(root)).is_file(), path
    last = "course/notebooks/05_engle_granger.ipynb"  # it needs data, tables and printed numbers
    assert " passed" in python("-m", "pytest", "--nbval", "--nbval-current-env", last, **outside)

    def command(line):
        return python("-m", "coint_teach", *line.split(), **outside)

    deck = "# Mine\n::: borrow 03_dickey_fuller two-series"
    (tmp_path / "course/course/slides/mine.md").write_text(deck, encoding="utf-8")
    command("deck mine course --no-pdf")
    assert "US real GNP" in (tmp_path / "course/slides/mine.html").read_text(encoding="utf-8")
    command("quiz --chapters 3 --variants 2 --secret a-long-phrase --format html --out q.html")
    assert "Dickey-Fuller" in (tmp_path / "q.html").read_text(encoding="utf-8")
    work = mock_class.notebook({"answer-1-1": mock_class.RIGHT_1})
    mock_class.lay_out(tmp_path / "class", {"20261234.ipynb": work})
    command("grade 1 class --out marks.csv")
    assert pd.read_csv(tmp_path / "marks.csv")["total"].tolist() == [1]


def test_drawing_libraries_load_only_on_first_use():
    script = """if True:
        import sys, coint_teach as ct
        ct.adf(ct.load("pepper")["black"])
        print([name for name in ("matplotlib", "ipywidgets") if name in sys.modules])
        ct.explore
        print([name for name in ("matplotlib", "ipywidgets") if name in sys.modules])"""
    assert python("-c", script).splitlines() == ["[]", "['matplotlib', 'ipywidgets']"]


def test_options_are_keyword_only():
    for module in (ct, ct.simulate, ct.batch, ct.plot, ct.practice):
        for function in filter(inspect.isfunction, (getattr(module, n) for n in module.__all__)):
            for name, parameter in inspect.signature(function).parameters.items():
                # These are a function's subject and not options, though they may be left out.
                subject = (function, name) in [(ct.ols, "x"), (ct.progress, "chapter")]
                if parameter.default is not parameter.empty and not subject:
                    assert parameter.kind is parameter.KEYWORD_ONLY, (function, name)
