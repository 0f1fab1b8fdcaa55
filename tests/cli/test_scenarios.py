import json

import pytest

from solver.settings import Method
from tests.shared import SCENARIOS, referee, scenario_file
from wastevrp_gui.cli import main

RUNS = [(method, "best") for method in Method] + [(Method.TUNED, "threshold"), (Method.SA_VNS, "fixed")]


@pytest.mark.parametrize(("method", "policy"), RUNS)
@pytest.mark.parametrize("name", SCENARIOS)
def test_the_referee_accepts_every_methods_plan_of_every_scenario(tmp_path, name, method, policy):
    scenario = scenario_file(name)
    flags = ["--method", method, "--policy", policy, "--iterations", "2000", "--threads", "2", "--no-sheets"]
    assert main(["plan", str(scenario), "--out", str(tmp_path), *flags]) == 0
    plan = json.loads((tmp_path / "plan.json").read_bytes())
    figures = referee().check(json.loads(scenario.read_bytes()), plan)
    assert figures["kg"] > 0
    assert figures["lateness"] == plan["totals"]["lateness"]
