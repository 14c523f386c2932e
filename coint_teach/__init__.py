"""The library behind the coint-teach course on unit roots and cointegration.

>>> import coint_teach as ct
>>> ct.adf(ct.simulate.ar1(0.5, 200, seed=0)).rejects()
True
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from coint_teach import batch, dummies, simulate
from coint_teach.analysis.report import Report
from coint_teach.analysis.workflow import analyze
from coint_teach.cointegration.crdw import crdw
from coint_teach.cointegration.dols import DynamicOLS, dols
from coint_teach.cointegration.engle_granger import engle_granger
from coint_teach.cointegration.granger_lee import granger_lee
from coint_teach.cointegration.gregory_hansen import gregory_hansen
from coint_teach.cointegration.integral_dols import IntegralDOLS, integral_dols
from coint_teach.cointegration.multicointegration import multicointegration
from coint_teach.cointegration.phillips_ouliaris import phillips_ouliaris
from coint_teach.core.autocorrelation import acf, pacf
from coint_teach.core.display import fold
from coint_teach.core.errors import DataError, ReadingNote
from coint_teach.core.null_tables import NullDistribution, null_distribution
from coint_teach.core.regression import Regression, ols
from coint_teach.core.residual_checks import arch_test, ljung_box
from coint_teach.core.results import TestResult
from coint_teach.data import about, datasets, example_file, load
from coint_teach.monte_carlo.nulls import simulate_null
from coint_teach.published import ReproductionError, printed, reproduce
from coint_teach.reading import read_series
from coint_teach.reading.tidy import tidy
from coint_teach.structural.identify import identify
from coint_teach.structural.research import ResearchReturns, research_returns
from coint_teach.structural.shocks import Bands, Structural
from coint_teach.structural.surplus import akino_hayami, net_present_value, rates_of_return
from coint_teach.systems.ardl import ardl
from coint_teach.systems.ardl_model import ARDL
from coint_teach.systems.bounds import BoundsTest
from coint_teach.systems.campbell_shiller import Spreads, campbell_shiller
from coint_teach.systems.ecm import ECM, ecm
from coint_teach.systems.forecast import Forecast
from coint_teach.systems.johansen import RankTests, johansen
from coint_teach.systems.select_lags import LagChoice, select_lags
from coint_teach.systems.stock_watson import stock_watson
from coint_teach.systems.var import VAR, var
from coint_teach.systems.vecm import VECM, vecm
from coint_teach.unit_root.adf import adf
from coint_teach.unit_root.beveridge_nelson import TrendAndCycle, beveridge_nelson
from coint_teach.unit_root.dfgls import dfgls
from coint_teach.unit_root.dickey_fuller_f import dickey_fuller_f
from coint_teach.unit_root.dickey_pantula import dickey_pantula
from coint_teach.unit_root.explosive import Explosive, explosive
from coint_teach.unit_root.kpss import kpss
from coint_teach.unit_root.perron import perron
from coint_teach.unit_root.phillips_perron import phillips_perron
from coint_teach.unit_root.schmidt_phillips import schmidt_phillips
from coint_teach.unit_root.strategy import unit_root_strategy
from coint_teach.unit_root.zivot_andrews import zivot_andrews

if TYPE_CHECKING:
    from coint_teach import explore, plot, practice
    from coint_teach.assessment import Feedback, check, progress

__version__ = "0.1.0"

__all__ = [
    "ARDL",
    "ECM",
    "VAR",
    "VECM",
    "Bands",
    "BoundsTest",
    "DataError",
    "DynamicOLS",
    "Explosive",
    "Feedback",
    "Forecast",
    "IntegralDOLS",
    "LagChoice",
    "NullDistribution",
    "RankTests",
    "ReadingNote",
    "Regression",
    "Report",
    "ReproductionError",
    "ResearchReturns",
    "Spreads",
    "Structural",
    "TestResult",
    "TrendAndCycle",
    "about",
    "acf",
    "adf",
    "akino_hayami",
    "analyze",
    "arch_test",
    "ardl",
    "batch",
    "beveridge_nelson",
    "campbell_shiller",
    "check",
    "crdw",
    "datasets",
    "dfgls",
    "dickey_fuller_f",
    "dickey_pantula",
    "dols",
    "dummies",
    "ecm",
    "engle_granger",
    "example_file",
    "explore",
    "explosive",
    "fold",
    "granger_lee",
    "gregory_hansen",
    "identify",
    "integral_dols",
    "johansen",
    "kpss",
    "ljung_box",
    "load",
    "multicointegration",
    "net_present_value",
    "null_distribution",
    "ols",
    "pacf",
    "perron",
    "phillips_ouliaris",
    "phillips_perron",
    "plot",
    "practice",
    "printed",
    "progress",
    "rates_of_return",
    "read_series",
    "reproduce",
    "research_returns",
    "schmidt_phillips",
    "select_lags",
    "simulate",
    "simulate_null",
    "stock_watson",
    "tidy",
    "unit_root_strategy",
    "var",
    "vecm",
    "zivot_andrews",
]


#: Loaded on first use, since they are slow to import and many programs never need them.
_LATER = {name: name for name in ("explore", "plot", "practice")}
_LATER |= dict.fromkeys(["Feedback", "check", "progress"], "assessment")


def __getattr__(name: str) -> Any:
    if name not in _LATER:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = import_module(f"{__name__}.{_LATER[name]}")
    return module if _LATER[name] == name else getattr(module, name)


def __dir__() -> list[str]:
    return __all__
