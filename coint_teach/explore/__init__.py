"""Figures with sliders. Each function in ``__all__`` needs no argument and returns a fresh one.

To make your own, see ``Explorer``, ``slider`` and ``buttons``.
"""

from coint_teach.explore.chapters.ardl_bounds import (
    degenerate_cases,
    dynamic_multipliers,
    feedback,
    second_root,
    short_sample_bounds,
    two_bounds,
)
from coint_teach.explore.chapters.breaks import (
    date_by_eye,
    dummy_in_exog,
    known_break,
    recursive_slope,
    shifting_relation,
)
from coint_teach.explore.chapters.dickey_fuller import (
    augmentation,
    dickey_fuller_cases,
    joint_tests,
    rho_bias,
    size_and_power,
    span_or_frequency,
)
from coint_teach.explore.chapters.engle_granger import (
    common_trend,
    left_hand_side,
    ols_or_dols,
    residual_distribution,
    residual_tests,
    superconsistency,
)
from coint_teach.explore.chapters.error_correction import (
    forecast_contest,
    shifting_variance,
    short_and_long_run,
    who_adjusts,
)
from coint_teach.explore.chapters.explosive import (
    collapsing_bubble,
    false_bubbles,
    house_price_bubble,
)
from coint_teach.explore.chapters.johansen import (
    five_cases,
    rank_test_size,
    what_rank_looks_like,
    wild_bootstrap,
    wrong_case,
)
from coint_teach.explore.chapters.more_unit_root_tests import (
    broken_trend,
    careful_detrending,
    four_outcomes,
    moving_average_errors,
    two_unit_roots,
    unknown_terms,
)
from coint_teach.explore.chapters.multicointegration import (
    brownian_bridge,
    convergence_rates,
    exact_present_value,
    flows_and_stock,
    one_step_size,
    wrong_theta,
)
from coint_teach.explore.chapters.own_data import interpolation, logs_or_levels, one_typo
from coint_teach.explore.chapters.permanent import (
    counting_trends,
    long_run_zero,
    permanent_or_transitory,
    pushed_and_pulled,
    trend_and_cycle,
)
from coint_teach.explore.chapters.present_value import (
    dividends_sample_end,
    earnings_sample_end,
    growing_bubble,
    many_looks,
    price_and_dividend,
    spread_forecast,
)
from coint_teach.explore.chapters.random_walks import (
    arma_signatures,
    autocorrelation,
    converging_densities,
    differencing,
    fan,
    first_slider,
    shock_memory,
    trend_or_walk,
)
from coint_teach.explore.chapters.shocks import (
    adoption_formula,
    ordering_matters,
    research_surplus,
    three_models,
    true_return,
)
from coint_teach.explore.chapters.spurious import (
    lost_in_differences,
    spurious_pair,
    spurious_remedies,
    spurious_statistics,
    walk_on_trend,
)
from coint_teach.explore.chapters.stocks_and_flows import (
    cyclical_error,
    forgotten_stock,
    housing_sample_end,
    kappa_bias,
)
from coint_teach.explore.controls import buttons as buttons
from coint_teach.explore.controls import slider as slider
from coint_teach.explore.explorer import Explorer as Explorer

__all__ = [
    "adoption_formula",
    "arma_signatures",
    "augmentation",
    "autocorrelation",
    "broken_trend",
    "brownian_bridge",
    "careful_detrending",
    "collapsing_bubble",
    "common_trend",
    "convergence_rates",
    "converging_densities",
    "counting_trends",
    "cyclical_error",
    "date_by_eye",
    "degenerate_cases",
    "dickey_fuller_cases",
    "differencing",
    "dividends_sample_end",
    "dummy_in_exog",
    "dynamic_multipliers",
    "earnings_sample_end",
    "exact_present_value",
    "false_bubbles",
    "fan",
    "feedback",
    "first_slider",
    "five_cases",
    "flows_and_stock",
    "forecast_contest",
    "forgotten_stock",
    "four_outcomes",
    "growing_bubble",
    "house_price_bubble",
    "housing_sample_end",
    "interpolation",
    "joint_tests",
    "kappa_bias",
    "known_break",
    "left_hand_side",
    "logs_or_levels",
    "long_run_zero",
    "lost_in_differences",
    "many_looks",
    "moving_average_errors",
    "ols_or_dols",
    "one_step_size",
    "one_typo",
    "ordering_matters",
    "permanent_or_transitory",
    "price_and_dividend",
    "pushed_and_pulled",
    "rank_test_size",
    "recursive_slope",
    "research_surplus",
    "residual_distribution",
    "residual_tests",
    "rho_bias",
    "second_root",
    "shifting_relation",
    "shifting_variance",
    "shock_memory",
    "short_and_long_run",
    "short_sample_bounds",
    "size_and_power",
    "span_or_frequency",
    "spread_forecast",
    "spurious_pair",
    "spurious_remedies",
    "spurious_statistics",
    "superconsistency",
    "three_models",
    "trend_and_cycle",
    "trend_or_walk",
    "true_return",
    "two_bounds",
    "two_unit_roots",
    "unknown_terms",
    "walk_on_trend",
    "what_rank_looks_like",
    "who_adjusts",
    "wild_bootstrap",
    "wrong_case",
    "wrong_theta",
]
