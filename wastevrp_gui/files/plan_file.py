"""plan.json: a plan and its totals, for other programs."""

from dataclasses import asdict
from pathlib import Path

from solver.evaluation import Evaluation
from solver.plan import Plan
from wastevrp_gui.files.json_text import write_json
from wastevrp_gui.files.plan_json import days_to_json


def write_plan(path: Path, plan: Plan, evaluation: Evaluation, **added: object) -> None:
    """`added` are further top-level keys, ready for JSON. Raises FileError."""
    totals = {**asdict(evaluation.totals), "cost_per_tonne": evaluation.totals.cost_per_tonne}
    head = {"format": "wastevrp-plan", "version": 1, "totals": totals}
    write_json(path, {**head, **added, "days": days_to_json(plan)})
