"""``python -m coint_teach`` is the same as the ``coint-teach`` command."""

import sys

from coint_teach.cli import main

if __name__ == "__main__":
    sys.exit(main())
