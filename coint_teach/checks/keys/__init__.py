"""The answer keys. A released exercise keeps its id and its meaning: add new ids, reuse none."""

from coint_teach.checks.keys import dickey_fuller, engle_granger, random_walks, spurious

EXERCISES = {**random_walks.KEY, **spurious.KEY, **dickey_fuller.KEY, **engle_granger.KEY}
