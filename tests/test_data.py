import pandas as pd
import pytest

import coint_teach as ct
from coint_teach.core.inputs import describe_span
from coint_teach.data import _sources


@pytest.mark.parametrize("name", ct.datasets().index)
def test_each_data_set_is_as_its_source_describes(name):
    frame, source = ct.load(name), _sources()[name]
    assert list(frame.columns) == list(source["columns"])
    assert len(frame) == source["rows"]
    assert describe_span(frame.index) == source["span"]
    assert frame.index.is_monotonic_increasing
    assert (frame.dtypes == "float64").all()
    assert source["licence"] in repr(ct.about(name))
    for column in frame:  # no holes, so every column can be used as it comes
        assert ct.acf(frame[column], 1)[0] == 1


def test_kinds_of_index():
    assert ct.load("nelson_plosser").index[0] == pd.Period("1860", "Y")
    assert ct.load("denmark").index[0] == pd.Period("1974Q1")
    assert ct.load("pepper").index[0] == pd.Period("1973-10", "M")
    assert isinstance(ct.load("gold_silver").index, pd.DatetimeIndex)
    assert ct.load("eu_stocks").index.dtype == "int64"


def test_each_load_is_a_fresh_copy():
    pepper = ct.load("pepper")
    pepper.iloc[0, 0] = 0
    assert ct.load("pepper").iloc[0, 0] == 884.05


def test_an_unknown_name_lists_the_known_ones():
    with pytest.raises(ValueError, match=r"'pepper'.*not 'salt'"):
        ct.load("salt")
