import os
from pathlib import Path

import numpy as np
import pytest
from hypothesis import settings

import coint_teach as ct
from coint_teach.slides.pdf import find_browser

settings.register_profile("seeded", derandomize=True, max_examples=30, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """The long files go first, so that none is left to run alone at the end."""
    items.sort(key=lambda item: item.path.stem not in ("test_site", "test_decks", "test_browser"))


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[1]


@pytest.fixture
def us():
    """Log consumption, income and GDP, 1947Q1 to 2003Q2."""
    columns = ["consumption", "disposable_income", "gdp"]
    return np.log(ct.load("us_quarterly").loc[:"2003Q2", columns])


@pytest.fixture(scope="session")
def a_browser_is_installed():
    if find_browser() is None:
        reason = "no Chromium or Chrome was found: install one, or set CHROMIUM to its path"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
