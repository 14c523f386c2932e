"""Our critical values against published ones, and how often each test rejects a true null."""

from benchmarks import sizes
from tests.printed_tables import (
    against_bounds_and_breaks,
    against_mackinnon,
    against_mackinnon_haug_michelis,
    against_printed,
)


def main() -> None:
    print("Largest gap from MacKinnon (2010)")
    print(against_mackinnon().groupby(["test", "level"], sort=False).gap.max().unstack().round(4))
    print("\nLargest gap from the printed tables")
    printed = against_printed()
    sound = printed[~printed.note.fillna("").str.startswith("misprint")]
    print(sound.groupby("test")[["gap", "standard_errors"]].max().round(3))
    later = against_bounds_and_breaks().assign(gap=lambda table: table.gap.abs())
    groups = later.groupby(["table", later.test.str.replace("_lower|_upper", "", regex=True)])
    print(groups[["gap", "standard_errors"]].agg(["size", "median", "max"]).round(3).to_string())
    print("\nLargest gap from MacKinnon, Haug and Michelis at 5%, in percent")
    print((100 * against_mackinnon_haug_michelis().groupby("test").gap.max()).round(2))
    for pvalues in (
        sizes.of_tables,
        sizes.of_single_equations,
        sizes.of_systems,
        sizes.of_remedies,
        sizes.of_bounds_and_breaks,
        sizes.of_bubbles_and_shocks,
    ):
        print(f"\nSize at 5%. {pvalues.__doc__}")
        print(sizes.sizes(pvalues).round(1).to_string())


if __name__ == "__main__":
    main()
