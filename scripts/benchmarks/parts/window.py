"""How soon the window shows, and how long a click holds it."""

from statistics import median

from scripts.benchmarks import sources
from scripts.benchmarks.bench import Task
from scripts.benchmarks.markdown import table
from scripts.benchmarks.response_runs import run_on_a_screen
from wastevrp_gui.core.base.language import LANGUAGES

SCENARIO, STARTS = "township-120", 10
LIMIT_MS = 100


def run(bench):
    if not bench.wants("window"):
        return ""
    version = sources.fingerprint("wastevrp_gui")
    (start,) = bench.measure([Task(time_starts, version)])
    walks = bench.measure(
        [Task(time_clicks, version, language=one, run=n) for one in LANGUAGES for n in bench.seeds]
    )
    rows = []
    for walk in walks:
        pauses = [seconds * 1000 for _, seconds in walk["pauses"]]
        name, longest = max(walk["pauses"], key=lambda pause: pause[1])
        over = sum(pause > LIMIT_MS for pause in pauses)
        rows.append(
            [walk["language"], len(pauses), f"{median(pauses):.0f}", over, f"{longest * 1000:.0f}", name]
        )
    header = ["language", "clicks", "median, ms", f"over {LIMIT_MS} ms", "longest, ms", "that click"]
    seconds = start["seconds"]
    shown = (
        f"The window is painted {median(seconds):.2f} s after the start, and {max(seconds):.2f} s in the "
        f"slowest of {STARTS} runs ({start['screen']})."
    )
    return f"{shown}\n\n{table(header, rows)}"


def time_starts():
    screen, seconds = run_on_a_screen("starting", str(STARTS))
    return {"screen": screen, "seconds": seconds}


def time_clicks(language, run):
    return {"pauses": run_on_a_screen("clicking", SCENARIO, language)[1]}
