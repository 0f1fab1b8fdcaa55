import json

import pytest

from tests.shared import scenario_file
from wastevrp_gui.cli import main


def command(out, *flags):
    return main(["simulate", str(scenario_file("paper-50")), "--out", str(out), "--lang", "en", *flags])


def test_it_writes_each_policys_means_and_repeats_them(tmp_path, capsys):
    files = []
    for name in ("one", "two"):
        assert command(tmp_path / name, "--noise", "0.3", "--runs", "2", "--iterations", "4000") == 0
        files.append(json.loads((tmp_path / name / "simulation.json").read_bytes()))
    assert files[0] == files[1]
    assert list(files[0]) == ["fixed", "threshold", "best"]
    fixed, threshold, best = files[0].values()
    assert {"cost_per_tonne", "late_days", "overflow_kg", "overfull_trips_share"} <= set(best)
    assert best["cost_per_tonne"] < threshold["cost_per_tonne"] < fixed["cost_per_tonne"]
    assert "Fixed rota" in capsys.readouterr().out


@pytest.mark.parametrize(
    "flags", [("--noise", "30"), ("--noise", "nan"), ("--runs", "0"), ("--seconds", "-1")]
)
def test_a_wrong_option_is_refused_by_name(tmp_path, capsys, flags):
    assert command(tmp_path, *flags) == 2
    assert flags[0] in capsys.readouterr().err
