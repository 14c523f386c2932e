"""What the model's errors say: about the tests to use, and about the model itself."""

from coint_teach.analysis.section import Section, listed
from coint_teach.core.display import Summary, format_pvalue
from coint_teach.core.inputs.dates import format_label
from coint_teach.core.residual_checks import arch_test
from coint_teach.systems.vecm import VECM

_ARCH_LAGS = 4
_ROWS_PER_PAIR = 4  # of series: the robust test of autocorrelation has two terms for each pair


def find_arch(model: VECM, level: float, section: Section) -> bool:
    """Whether any equation's errors have ARCH. The equations share the level between them."""
    nlags = min(_ARCH_LAGS, model.nobs // 5)
    tests = {name: arch_test(model.residuals[name], nlags) for name in model.system.names}
    rows = [[name, format_pvalue(test.pvalue)] for name, test in tests.items()]
    note = f"The null is a steady variance. Each is judged at {100 * level / len(tests):.2g}%."
    section.say(Summary("ARCH tests", table=[["errors of", "p-value"], *rows], notes=[note]))
    section.code.append(f"[ct.arch_test(errors[name], {nlags}).pvalue for name in data]")
    found = [name for name, test in tests.items() if test.rejects(level / len(tests))]
    if found:
        section.say(
            f"The variance changes over time for {listed(found)}. So Johansen's p-values will come "
            "from the wild bootstrap, and tests of adjustment will use White's errors."
        )
    return bool(found)


def diagnose(model: VECM, level: float, arch: bool) -> Section:
    section = Section("Diagnostics")
    robust = arch and model.nobs >= _ROWS_PER_PAIR * model.system.n**2 + len(model.short_run)
    if robust:
        memory = model.test_autocorrelation(errors="white")
        options = "errors='white'"
    else:
        nlags = max(model.lags + 2, min(12 + model.lags, model.nobs // 4))
        memory = model.test_autocorrelation(nlags=nlags)
        options = f"nlags={nlags}"
    shape = model.test_normality()
    section.code.append(f"model.test_autocorrelation({options}), model.test_normality()")
    rows = [[test.null, format_pvalue(test.pvalue)] for test in (memory, shape)]
    section.say(Summary("Tests of the errors", table=[["null", "p-value"], *rows]))
    if robust:
        section.say("The test of autocorrelation allows for the changing variance.")
    if memory.rejects(level) and arch and not robust:
        section.doubt("The errors seem autocorrelated, but a changing variance can cause that.")
    elif memory.rejects(level):
        section.doubt("The errors are autocorrelated, which can distort the tests. Try more lags.")
    if shape.rejects(level):
        sizes = (model.residuals / model.residuals.std()).abs()
        name = sizes.max().idxmax()
        section.say(
            "The errors are not normal, which matters less in a long sample. The largest is that "
            f"of {name} at {format_label(sizes[name].idxmax())}, {sizes[name].max():.1f} standard "
            "deviations. Check that it is not a slip in the data."
        )
    if not (memory.rejects(level) or shape.rejects(level)):
        section.say("Neither of these tests finds fault with the model.")
    return section
