"""The library is course material: ``ct.adf?`` must be short and whole, and the source plain."""

import ast
import inspect
import re

import pytest

import coint_teach as ct

MODULES = (ct, ct.simulate, ct.batch, ct.dummies, ct.plot, ct.practice)
MEMBERS = [getattr(module, name) for module in MODULES for name in module.__all__]
FUNCTIONS = [*filter(inspect.isfunction, MEMBERS), ct.explore.slider, ct.explore.buttons]
METHODS = [
    method
    for cls in filter(inspect.isclass, MEMBERS)
    for name, method in inspect.getmembers(cls, inspect.isfunction)
    if not name.startswith("_") and name != "pushes"  # which only the library calls
]


def parameters(function):
    return [name for name in inspect.signature(function).parameters if name != "self"]


def named(function):
    return f"{function.__module__}.{function.__qualname__}"


@pytest.mark.parametrize("function", [*FUNCTIONS, *METHODS, ct.explore.Explorer], ids=named)
def test_no_type_is_spelled_out_in_a_signature(function):
    signature = inspect.signature(function)
    types = [p.annotation for p in signature.parameters.values()] + [signature.return_annotation]
    assert max(len(inspect.formatannotation(kind)) for kind in types) < 60


@pytest.mark.parametrize(
    "function",
    [*FUNCTIONS, *(m for m in METHODS if len(parameters(m)) > 1), ct.explore.Explorer],
    ids=named,
)
def test_help_lists_the_parameters_in_order(function):
    section = inspect.getdoc(function).partition("Parameters:\n")[2].partition("\n\n")[0]
    assert re.findall(r"^    (\w+): \S", section, re.M) == parameters(function)


def packed(source):
    """The lines that make several assignments at once. Unpacking one value is not that."""
    return [
        node.lineno
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Assign)
        and isinstance(node.targets[0], ast.Tuple)
        and isinstance(node.value, ast.Tuple)
    ]


def test_each_assignment_has_a_line_of_its_own(root):
    assert packed("name, n = names[0], len(y)\nlow, high = ends") == [1]
    found = {path: packed(path.read_bytes()) for path in root.glob("coint_teach/**/*.py")}
    assert {path: lines for path, lines in found.items() if lines} == {}
