"""Starting up: run.py, what an import does, and consoles that cannot print Greek."""

import os
import signal
import subprocess
import sys

import pytest

import run


def python(script, **environment):
    command = [sys.executable, "-c", script]
    done = subprocess.run(command, capture_output=True, env=os.environ | environment)
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    return done.stdout


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no signals")
def test_a_step_that_is_killed_fails_the_task(monkeypatch, capsys):
    killed = ["-c", "import os, signal; os.kill(os.getpid(), signal.SIGKILL)"]
    monkeypatch.setattr(run, "TASKS", {"lint": ("", [["-c", ""], killed, ["-c", ""]])})
    monkeypatch.setattr(run, "PYTHON", sys.executable)
    monkeypatch.setattr(run, "set_up", lambda extras: None)
    monkeypatch.setattr(sys, "argv", ["run.py", "lint"])
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    assert run.main() == 128 + signal.SIGKILL
    assert "killed by signal 9" in capsys.readouterr().err


def test_an_install_shows_its_progress_and_why_it_failed(monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(run, "PROGRESS_SECONDS", 0.05)
    script = "import sys, time; print('Collecting'); time.sleep(1); sys.exit('No network')"
    assert run.call_with_progress([sys.executable, "-uc", script], tmp_path / "log") == 1
    shown = capsys.readouterr().out
    assert "  Collecting\n" in shown
    assert "\nNo network\n" in shown


def test_importing_changes_nothing_in_the_process():
    script = """if True:
        import os, threading, tracemalloc, warnings
        import ipywidgets, matplotlib.figure, numpy as np, pandas, scipy.special

        def state():
            settings = dict(dict.items(matplotlib.rcParams)), np.get_printoptions(), np.geterr()
            return *settings, dict(os.environ), list(warnings.filters), threading.active_count()

        before = state()
        tracemalloc.start()
        import coint_teach as ct
        ct.explore, ct.plot, ct.check, ct.read_series
        kept, peak = tracemalloc.get_traced_memory()
        print(state() == before, peak - kept < 10e6)  # a large freed block retunes the allocator"""
    assert python(script).split() == [b"True", b"True"]


def test_a_simulation_without_threads_gives_the_same_draws():
    script = """if True:
        import threading, warnings, coint_teach as ct
        warnings.simplefilter("error")
        {}
        print(ct.simulate_null("adf", nobs=200, reps=3000, seed=1, progress=True).tolist())"""
    refuse = """def refuse(self): raise RuntimeError("can't start new thread")
        threading.Thread.start = refuse"""
    assert python(script.format(refuse)) == python(script.format(""))


@pytest.mark.parametrize(("encoding", "rho"), [("cp1252", "rho"), ("ascii", "rho"), ("utf-8", "ρ")])
def test_results_print_on_any_console(encoding, rho):
    script = """if True:
        import coint_teach as ct
        print(ct.check("1.2", {"mean": 3}))
        prices = ct.load("pepper").set_axis(["\\u0394 black", "\\u767d"], axis=1)
        print(ct.johansen(prices), ct.vecm(prices, 1), ct.analyze(prices), ct.fold("\\u03bb"))"""
    assert f"cover what {rho} takes away" in python(script, PYTHONIOENCODING=encoding).decode(
        encoding
    )
