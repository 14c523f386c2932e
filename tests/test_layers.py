"""The package keeps to the layers in the table of CONTRIBUTING.md."""

import ast
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
PACKAGE = ROOT / "coint_teach"
TABLE = (ROOT / "CONTRIBUTING.md").read_text(encoding="utf-8").partition("## Layers")[2]
ROWS = re.findall(r"^\| (`.*?`) \|", TABLE.partition("\n## ")[0], re.M)
DEPTH = {name: depth for depth, row in enumerate(ROWS) for name in re.findall(r"`(\w+)/?`", row)}
DRAWING = {"matplotlib", "ipywidgets", "IPython", "PIL", "jupyterlab"}
ORACLES = {"statsmodels", "arch"}


def imports(source):
    """Every dotted name that is imported, even inside a function."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{'.' * node.level}{node.module}.{alias.name}" for alias in node.names)


def forbidden(part, source):
    def allowed(library, inner=None, *_):
        if library == "coint_teach":  # a name from the front page could belong to any layer
            return inner in (part, "__version__") or DEPTH.get(inner, 0) > DEPTH[part]
        if library in DRAWING:
            return DEPTH[part] <= DEPTH["plot"]
        return library not in ORACLES and library != ""

    return [name for name in imports(source) if not allowed(*name.split("."))]


def test_every_part_has_a_layer():
    parts = {path.relative_to(PACKAGE).parts[0] for path in PACKAGE.rglob("*.py")}
    assert {part.removesuffix(".py") for part in parts} - {"__init__", "__main__"} == set(DEPTH)


@pytest.mark.parametrize("part", DEPTH)
def test_imports_go_only_downwards(part):
    for path in [*PACKAGE.glob(f"{part}.py"), *PACKAGE.glob(f"{part}/**/*.py")]:
        assert not forbidden(part, path.read_text(encoding="utf-8")), path


@pytest.mark.parametrize(
    "line",
    [
        "from coint_teach.batch import adf",
        "def f():\n    from coint_teach import plot",
        "import coint_teach as ct",
        "import matplotlib.pyplot as plt",
        "from ..plot import series",
        "from statsmodels.tsa import stattools",
    ],
)
def test_a_breach_would_be_found(line):
    assert forbidden("unit_root", line)


def test_neighbours_may_not_import_each_other():
    assert forbidden("systems", "from coint_teach.cointegration.dols import dols")
    assert forbidden("cointegration", "from coint_teach.systems.var import var")
