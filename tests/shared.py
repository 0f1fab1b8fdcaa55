"""The test townships, public data and referee that lie beside the checkout, where they do."""

import importlib.util
import sys
from functools import cache
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"
SCENARIOS = (
    "paper-50",
    "paper-200",
    "county-2000",
    "township-120",
    "compartments-80",
    "short-handed-140",
    "milano-50",
)


def shared_file(name):
    path = SHARED / name
    if not path.exists():
        pytest.skip("needs the folder ../shared, with the scenarios, the data and the referee")
    return path


def scenario_file(name):
    return shared_file(f"scenarios/{name}.wvrp")


@cache
def referee():
    spec = importlib.util.spec_from_file_location("referee", shared_file("referee.py"))
    module = sys.modules["referee"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
