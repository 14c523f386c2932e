"""Stage 5, continued: check that all of a series' numbers are in one unit."""

from collections import defaultdict
from typing import SupportsFloat

import numpy as np

from coint_teach.core.errors import DataError
from coint_teach.core.least_squares import Array
from coint_teach.reading.grid import Column, Options
from coint_teach.reading.numbers import Number

#: A % or a K that was left off changes a number's size a hundredfold or more. A bare number that
#: is within this factor, halfway to that, of those with the unit is taken to be in that unit.
_SAME_SIZE = 10
#: Many tables give the unit in their first row alone. It holds unless the next is this far off.
_LEAP = 50
#: Flags that may be units themselves: 95p among pounds is pence. Among other currencies it is c.
_RIVALS = {"K": ["b", "cr"], "%": ["pp", "pc"], "bp": ["pp", "pc"], "£": ["p"]}


def require_one_unit(
    column: Column, marks: dict[int, Number], values: Array, rows: Array, options: Options
) -> None:
    """Refuse a series in two units, or with a unit on some numbers that the others cannot have."""
    sizes = abs(values)
    cells = {k: marks.get(k, Number({})) for k in rows if sizes[k] > 0}
    units = _by_unit(cells)
    ranked = sorted(units.values(), key=len, reverse=True)
    if len(ranked) > 1:
        raise _mixed(column, ranked[1][0], ranked[0][0])
    scaled = [k for k, cell in cells.items() if cell.suffix]
    if scaled:
        options.note("Read K, M, B and T after a number as thousands, millions and so on.")
    marked = scaled or next(iter(ranked), [])
    bare = sorted(cells.keys() - marked)
    if not marked:
        _note_odd_flag(column, cells, sizes, options)
    if not marked or not bare:
        return

    unit = "K" if scaled else next(iter(units))
    if odd := [k for k in bare if cells[k].flag in _RIVALS.get(unit, ["c"])]:
        raise _mixed(column, odd[0], marked[0])
    if unit not in ("K", "%", "bp"):  # tables often give a currency only once
        return
    is_heading = marked == [min(cells)] and not scaled
    is_flag = column.cells[marked[0]].endswith(" bp")  # Eurostat's for "break, provisional"
    if unit == "bp" and not is_flag and not (is_heading and np.all(sizes[bare] % 1 == 0)):
        raise _mixed(column, marked[0], bare[0])
    if scaled:
        fits = np.median(sizes[bare]) >= sizes[marked].min() / _SAME_SIZE
    else:
        fits = _within(_SAME_SIZE, np.median(sizes[bare]), np.median(sizes[marked]))
    if not fits and not (is_heading and _within(_LEAP, sizes[bare[0]], sizes[marked[0]])):
        raise _mixed(column, bare[0], marked[0])
    options.note(f"Took {column.where(bare[0])} to be comparable with {column.where(marked[0])}.")


def _by_unit(cells: dict[int, Number]) -> dict[str, list[int]]:
    """The rows that have each unit. A plain $ is the dollar that the first row names, or US$."""
    first = next((cell.unit for cell in cells.values()), "")
    dollar = first if first.endswith("$") and first != "$" else "US$"
    units = defaultdict(list)
    for k, cell in cells.items():
        if cell.unit:
            units[dollar if cell.unit == "$" else cell.unit].append(k)
    return units


def _within(factor: float, a: SupportsFloat, b: SupportsFloat) -> bool:
    return bool(1 / factor <= float(a) / float(b) <= factor)


def _note_odd_flag(
    column: Column, cells: dict[int, Number], sizes: Array, options: Options
) -> None:
    """Letters after a number that is far outside the range of the rest may be a unit."""
    plain = sizes[[k for k, cell in cells.items() if not cell.flag]]
    if not plain.size:
        return
    nearest = sizes.clip(plain.min(), plain.max())
    for k, cell in cells.items():
        if cell.flag.isalpha() and not _within(_SAME_SIZE, sizes[k], nearest[k]):
            options.note(
                f"Took the {cell.flag!r} in {column.where(k)} for a flag, but the number is far "
                "from the others. If it is a unit, write the column in one unit."
            )
            return


def _mixed(column: Column, odd: int, usual: int) -> DataError:
    return DataError(
        f"The cell {column.where(odd)} does not seem to be in the same unit as "
        f"{column.where(usual)}. Write all the column's numbers in one unit."
    )
