"""Measure the search and write the tables into the docs. docs/benchmarks.md gives the method."""

import argparse
import sys
from importlib import import_module
from pathlib import Path

from scripts.benchmarks.bench import Bench
from scripts.benchmarks.markdown import fill_region
from scripts.benchmarks.sources import ROOT
from solver.kernels.compiling import compile_kernels
from tests.shared import SHARED

PARTS = (
    "peers",
    "townships",
    "long",
    "pvrpif",
    "cordeau",
    "timetables",
    "weeks",
    "forecasts",
    "season",
    "amounts",
    "scale",
    "portable",
    "bound",
    "roads",
    "ledger",
    "window",
)
PAGE = ROOT / "docs" / "benchmarks.md"


def parse():
    parser = argparse.ArgumentParser(prog="python -m scripts.benchmarks", description=__doc__)
    add = parser.add_argument
    add("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; all by default")
    add("--out", type=Path, default=ROOT / "build" / "benchmarks", help="the folder for results.jsonl")
    add("--seeds", type=int, default=3)
    add("--jobs", type=int, default=2, help="one-thread runs side by side, where a part allows it")
    add("--fresh", action="store_true", help="measure again what is already in results.jsonl")
    add("--only", nargs="+", metavar="NAME", help="a trial: only instances and scenarios that match (R1*)")
    add("--time-share", type=float, default=1.0, help="a trial: every budget times this")
    options = parser.parse_args()
    if unknown := [part for part in options.parts if part not in PARTS]:
        parser.error(f"no such part: {', '.join(unknown)}")
    if min(options.seeds, options.jobs, options.time_share) <= 0:
        parser.error("--seeds, --jobs and --time-share must be above 0")
    if not SHARED.exists():
        parser.error("needs the folder ../shared, with the scenarios, the data and the referee")
    return options


def main():
    options = parse()
    compile_kernels()
    for part in options.parts or PARTS:
        bench = Bench(options)
        text = import_module(f"scripts.benchmarks.parts.{part}").run(bench)
        if not bench.used:
            continue
        text = f"{text}\n\n{bench.provenance()}"
        print(f"\n{text}\n", flush=True)
        if bench.is_trial:
            (options.out / f"{part}.md").write_text(text + "\n", encoding="utf-8")
        else:
            PAGE.write_text(fill_region(PAGE.read_text(encoding="utf-8"), part, text), encoding="utf-8")


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit("Stopped. The same command goes on from here.")
