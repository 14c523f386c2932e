from pathlib import Path

import numpy as np
import pytest
from hypothesis import settings

import coint_teach as ct

settings.register_profile("seeded", derandomize=True, max_examples=30, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[1]


@pytest.fixture
def us():
    """Log consumption, income and GDP, 1947Q1 to 2003Q2."""
    columns = ["consumption", "disposable_income", "gdp"]
    return np.log(ct.load("us_quarterly").loc[:"2003Q2", columns])
