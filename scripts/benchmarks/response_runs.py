"""How long a clerk waits: for the kernels, for a first plan, for Stop and for the map."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import threading
import time

from scripts.benchmarks.judging import figures_of
from scripts.benchmarks.projects import load
from scripts.benchmarks.scenario_runs import THREADS
from scripts.benchmarks.sources import ROOT
from solver.kernels.compiling import compile_kernels
from solver.search import search
from solver.settings import Settings

LONG_BUDGET = 600
TIME_THE_KERNELS = """
import time
began = time.perf_counter()
from solver.kernels.compiling import compile_kernels
compile_kernels()
print(time.perf_counter() - began)
"""


def first_plan_and_stop(name, seed, stop_after):
    """Stop is pressed `stop_after` seconds after the first plan, and has answered once the plan is back."""
    project, stop, marks, first_plans = load(name), threading.Event(), {}, []
    compile_kernels()

    def press_stop():
        marks["pressed"] = time.perf_counter()
        stop.set()

    def note(progress):
        if not first_plans:
            first_plans.append(progress.best_plan())
            marks["first"] = time.perf_counter()
            threading.Timer(stop_after, press_stop).start()

    began = time.perf_counter()
    plan = search(project, Settings(seconds=LONG_BUDGET, seed=seed, threads=THREADS), note, stop)
    stop_delay = time.perf_counter() - marks["pressed"]
    return {
        "first_plan": marks["first"] - began,
        "first_late_days": figures_of(project, first_plans[0])["late_days"],
        "stop_delay": stop_delay,
        **figures_of(project, plan),
    }


def kernel_times():
    """Two new processes with one cache, empty at first. Both times include importing numba."""
    with tempfile.TemporaryDirectory() as cache:
        command, environment = (
            [sys.executable, "-c", TIME_THE_KERNELS],
            {**os.environ, "WASTEVRP_CACHE": cache},
        )
        return {step: _answer(command, environment) for step in ("compile", "load")}


def panning(name, seconds):
    screen, pans = run_on_a_screen("panning", name, str(seconds))
    return {"screen": screen, "pans": pans}


def run_on_a_screen(module, *arguments):
    """Run one of this folder's programs on the display or under Xvfb. Return which, and what it printed."""
    command = [sys.executable, "-m", f"scripts.benchmarks.{module}", *arguments]
    environment = {key: value for key, value in os.environ.items() if key != "QT_QPA_PLATFORM"}
    if sys.platform != "linux" or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
        return "the display", _answer(command, environment)
    if not shutil.which("xvfb-run"):
        raise SystemExit("This part needs a display or xvfb-run (apt install xvfb).")
    virtual = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1366x768x24"]
    return "Xvfb", _answer([*virtual, *command], environment)


def _answer(command, environment):
    return json.loads(subprocess.check_output(command, cwd=ROOT, env=environment, text=True))
