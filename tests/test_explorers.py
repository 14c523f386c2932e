"""The course's own explorers. What a browser makes of them is in test_site.py."""

import io
import itertools
import re

import numpy as np
import pytest
from PIL import Image

import coint_teach as ct
from coint_teach.explore.view import canvas
from tests.explorers import corners, ends, named, passages

every_explorer = pytest.mark.parametrize("name", ct.explore.__all__)
PASSAGES = passages()


def titles(explorer):
    return " | ".join(ax.get_title().replace("\n", " ") for ax in explorer.axes)


def unscored(blocks):
    return re.sub(r"Score: \d+ of \d+", "", "".join(blocks))


def percentages(explorer):
    bars = " ".join(text.get_text() for text in explorer.axes[-1].texts)
    return [int(number) for number in re.findall(r"(\d+)%", bars or titles(explorer))]


@every_explorer
def test_each_control_changes_the_panels_and_leaves_no_trace(name):
    explorer = getattr(ct.explore, name)()
    start = explorer.blocks
    for key, control in explorer.controls.items():
        home = control.value
        for end in set(ends(control)) - {home}:
            control.value = end  # as a browser does
            assert explorer.message.value == ""
            assert explorer.blocks != start, key
            assert all(block in explorer.picture.value for block in explorer.blocks)
            control.value = home
            assert explorer.blocks == start, key
    if explorer.button in explorer.widget.children[0].children:
        explorer.button.click()
        assert explorer.blocks != start


@every_explorer
@pytest.mark.slow
def test_a_frame_does_not_depend_on_the_frames_before_it(name):
    """The fast way keeps the axes between frames, and the site records them in one fixed order."""
    forwards, backwards = getattr(ct.explore, name)(), getattr(ct.explore, name)()
    settings, frames = corners(forwards), []
    for values in settings:
        forwards.set(**values)
        assert not re.search(r"\b(nan|inf)\b", forwards.picture.value), values
        frames.append(unscored(forwards.blocks))
    for values in reversed(settings):
        backwards.set(**values)
        assert unscored(backwards.blocks) == frames.pop(), values


@every_explorer
def test_the_site_stops_at_every_value_that_the_chapter_names(name):
    explorer, text = getattr(ct.explore, name)(), PASSAGES[name]
    for key, control in explorer.controls.items():
        wanted = named(control, text) if hasattr(control, "min") else ends(control)
        assert set(wanted) <= set(explorer.stops[key]), key
    assert explorer.shock_sets > 1 or "New shocks" not in text


@every_explorer
@pytest.mark.slow
def test_the_stored_picture_is_not_cut_off_and_its_titles_do_not_meet(name):
    explorer = getattr(ct.explore, name)()
    frame = np.asarray(Image.open(io.BytesIO(explorer.image.value)))
    assert (np.concatenate([frame[0], frame[-1], frame[:, 0], frame[:, -1]]) == 255).all()
    with canvas.laid_out(explorer.axes[0].figure) as figure:
        figure.draw_without_rendering()
        boxes = [ax.title.get_window_extent() for ax in explorer.axes]
    assert all(a.x1 < b.x0 for a, b in itertools.pairwise(boxes))


def test_a_named_value_would_be_found():
    rho, lags = ct.explore.slider("ρ", -1, 1, value=0.0, step=0.01), ct.explore.augmentation()
    text = "1. Set ρ to −0.35, then 0.93, with four lags. It rejects 7%: see section 3.2."
    assert named(rho, text) == [-0.35, 0.93]
    assert named(lags.controls["lags"], text) == [4]


def test_explorers_share_nothing():
    one, two = ct.explore.fan(), ct.explore.fan()
    before = two.blocks
    one.set(rho=0.5)
    one.new_shocks()
    two.set()
    assert two.blocks == before


def test_the_shocks_stay_while_a_slider_moves():
    explorer = ct.explore.first_slider()
    explorer.set(rho=0, nobs=50)
    shocks = explorer.axes[0].lines[0].get_ydata()
    explorer.set(rho=1, nobs=300)
    np.testing.assert_allclose(explorer.axes[0].lines[0].get_ydata()[:50], shocks.cumsum())


def test_a_browsers_rounding_still_gives_a_unit_root():
    explorer = ct.explore.first_slider()
    explorer.controls["rho"].value = 0.9999999999999999
    assert "random walk" in titles(explorer)


# Each claim is one that the chapter's answers make. The bounds allow for 1,000 samples' noise.
@pytest.mark.parametrize(
    ("name", "values", "expected"),
    [
        ("spurious_statistics", {}, [76]),
        ("spurious_statistics", {"rho": 0}, [5]),
        ("spurious_remedies", {"rho": 0}, [100, 5, 11]),
        ("rho_bias", {"rho": 1}, [95, 46, 5]),
        ("dickey_fuller_cases", {"trend": "ct", "drift": 0.5}, [5, 5]),
        ("augmentation", {"phi": 0.5, "lags": 1}, [5, 87]),
        ("joint_tests", {"drift": 0}, [5, 5, 5, 5, 5]),
        ("size_and_power", {"rho": 0.95}, [12]),
        ("span_or_frequency", {"per_year": 12}, [13]),
        ("residual_distribution", {"regressors": 1}, [56, 15, 5]),
        ("residual_tests", {"phi": 0}, [5, 5, 5, 5]),
        ("moving_average_errors", {"theta": -0.8, "lags": 12}, [100, 100, 100, 5]),
        ("unknown_terms", {"rho": 1}, [87, 2, 7, 4]),
        ("careful_detrending", {"start": 0}, [40, 50, 60]),
        ("four_outcomes", {"rho": 0.9}, [29, 14, 55, 2]),
        ("broken_trend", {"size": 8}, [10, 100]),
        ("shifting_variance", {"storm": 1}, [5, 5, 5]),
        ("shifting_variance", {"storm": 4, "nobs": 1000}, [33, 5, 8]),
        ("shifting_variance", {"storm": 4, "nobs": 100}, [33, 10, 17]),
        ("wild_bootstrap", {"storm": 1}, [20, 5]),
        ("wild_bootstrap", {"nobs": 500}, [20, 25]),
        ("growing_bubble", {"end": 115}, [10, 48]),
        ("many_looks", {"rho": 1, "window": 60}, [5, 42, 39]),
        ("one_step_size", {"error": 0.2}, [67]),
        ("brownian_bridge", {}, [5, 11, 8]),
        ("brownian_bridge", {"correlation": 0.9}, [5, 0, 1]),
        ("residual_tests", {"phi": 0.4, "rho": 0.8}, [4, 7, 48, 15]),
        ("two_unit_roots", {"nobs": 300}, [13, 5, 0]),
        ("broken_trend", {"rho": 1, "size": 12}, [2, 66]),
        ("wrong_case", {"nobs": 50, "trend": "c"}, [56, 31, 13]),
        ("wrong_case", {"nobs": 50, "trend": "rt"}, [75, 22, 2]),
        ("logs_or_levels", {"growth": 2, "elasticity": 0.9}, [100, 2]),
        ("true_return", {"nobs": 40}, [33]),
        ("two_bounds", {"rho": 1, "regressors": 5}, [28, 5]),
        ("degenerate_cases", {}, [96, 95, 8]),
        ("degenerate_cases", {"alpha": 0, "theta": 0.3}, [85, 1, 1]),
        ("degenerate_cases", {"alpha": -0.05, "theta": 0.3}, [90, 16, 16]),
        ("short_sample_bounds", {"nobs": 35}, [11, 5]),
        ("second_root", {"phi": 1}, [86, 12, 14, 6]),
        ("feedback", {"share": 100, "correlation": 0}, [1, 100]),
        ("feedback", {"share": 0, "correlation": 0.8}, [99, 72]),
        ("known_break", {"rho": 1, "size": 14}, [1, 5, 78]),
        ("known_break", {"rho": 0.8, "size": 0}, [64, 52, 34]),
        ("date_by_eye", {"reach": 35}, [15]),
        ("date_by_eye", {"reach": 35, "size": 20}, [5]),
        ("shifting_relation", {"shift": 0, "rho": 0.8}, [69, 35]),
        ("shifting_relation", {"shift": 20, "rho": 1}, [1, 78]),
        ("dummy_in_exog", {"dummy": "impulse"}, [5]),
        ("dummy_in_exog", {"date": 50}, [16]),
        ("collapsing_bubble", {"survival": 0.85}, [12, 88, 98]),
        ("collapsing_bubble", {"survival": 0.5}, [2, 60, 80]),
        ("false_bubbles", {"phi": 0}, [5, 5]),
        ("false_bubbles", {"phi": 0.6}, [58, 80]),
        ("false_bubbles", {"phi": 0, "storm": 3}, [33, 33]),
        ("cyclical_error", {}, [42]),
        ("cyclical_error", {"rho": 0}, [5]),
        ("cyclical_error", {"lags": 4}, [5]),
        ("counting_trends", {}, [48]),
        ("counting_trends", {"alpha": -0.1, "nobs": 200}, [48]),
    ],
)
def test_explorers_show_what_the_chapters_say(name, values, expected):
    explorer = getattr(ct.explore, name)()
    explorer.set(**values)
    assert percentages(explorer) == pytest.approx(expected, abs=4)


@pytest.mark.parametrize(
    ("name", "values", "words"),
    [
        ("adoption_formula", {"land": 50, "gain": 0}, "k is 0%, and 33%"),
        ("house_price_bubble", {}, "GSADF is 4.38"),
        ("house_price_bubble", {"end": 2001}, "GSADF is 2.32; its 5% value is 1.9"),
        ("housing_sample_end", {}, "p-value 0.007"),
        ("kappa_bias", {"lags": 12}, "2.00 by dynamic OLS"),
        ("trend_and_cycle", {"phi": -0.5}, "0.67 higher"),
        ("pushed_and_pulled", {"push_x": -0.5}, "none of it lasts"),
        ("long_run_zero", {"scar": 0.5}, "and truly 0.50"),
    ],
)
def test_explorers_say_what_the_chapters_say(name, values, words):
    explorer = getattr(ct.explore, name)()
    explorer.set(**values)
    assert words in titles(explorer)


@pytest.mark.parametrize(("rho", "period"), [(0.8, 20), (0.95, 30), (1, 60)])
def test_the_two_starts_fade_like_powers_of_rho(rho, period):
    explorer = ct.explore.converging_densities()
    explorer.set(rho=rho, period=period)
    apart = float(re.search(r"are (\S+) apart", titles(explorer))[1])
    noise = np.sqrt(2 * np.sum(rho ** (2 * np.arange(period))) / 2000)
    assert apart == pytest.approx(20 * rho**period, abs=3 * noise + 0.05)


def test_the_game_counts_only_first_guesses_and_hides_each_new_answer():
    game = ct.explore.trend_or_walk()
    wins = 0
    for played in range(1, 9):
        assert "walk" not in titles(game)
        game.set(guess="A")
        wins += "A is the random walk" in titles(game)
        game.set(guess="B")
        assert f"Score: {wins} of {played}" in titles(game)
        game.button.click()
    assert 0 < wins < 8
    game.set(rho=0.5, guess="A")
    assert re.search(r"Score: \d of 1", titles(game))
