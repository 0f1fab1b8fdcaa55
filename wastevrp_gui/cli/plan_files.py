"""Writes the files of `plan`, `replan` and `timetable`."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from solver.evaluation import Evaluation
from solver.periods import project_for
from solver.plan import Plan
from solver.project import Project
from wastevrp_gui.cli.console import FAILED, ProgressLine, print_error
from wastevrp_gui.cli.output import try_to_write
from wastevrp_gui.cli.timetable_papers import make_paper_writers
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.exports.plan_file import write_plan
from wastevrp_gui.core.exports.schedule import write_schedule
from wastevrp_gui.core.ledger.stop_flags import StopFlags, find_stop_flags
from wastevrp_gui.core.phone.route_text import make_phone_route
from wastevrp_gui.core.posting.to_print import TimetableToPrint
from wastevrp_gui.core.storage.instances import is_instance
from wastevrp_gui.core.storage.project_file import ProjectFile, write_project

if TYPE_CHECKING:  # it would load numba
    from solver.analysis.advice import Advice


def write_plan_files(
    arguments: argparse.Namespace, file: ProjectFile, plan: Plan, evaluation: Evaluation, advice: "Advice"
) -> int:
    """Write every file that can be written, and return the exit code."""
    project, flags = project_for(file.project, plan), find_stop_flags(file.ledger, file.timetable, evaluation)
    writers: dict[str, Callable[[Path], None]] = {
        "plan.json": lambda path: write_plan(path, project, plan, evaluation, advice),
        "schedule.csv": lambda path: write_schedule(path, project, evaluation),
    }
    if is_instance(arguments.project):
        writers["project.wvrp"] = lambda path: write_project(path, file)
    papers: dict[str, Callable[[Path], None]] = {
        "sheets.pdf": lambda path: _write_sheets(path, project, evaluation, flags)
    }
    if plan.repeats_every:
        papers = make_paper_writers(
            TimetableToPrint(project, evaluation, file.project.start, file.project.rest_dates)
        )
    if not arguments.no_sheets:
        writers |= papers
    if arguments.phone:
        writers["phone"] = lambda folder: _write_for_phones(folder, project, evaluation, flags)
    for name in sorted({*papers, "phone"} - writers.keys()):
        if (old := arguments.out / name).exists():
            print_error(tr("{path} is left from an earlier plan. Do not hand it out.", path=old))
    written = [try_to_write(arguments.out / name, write) for name, write in writers.items()]
    return 0 if all(written) else FAILED


def _write_sheets(path: Path, project: Project, evaluation: Evaluation, flags: StopFlags) -> None:
    from wastevrp_gui.paper.sheets import font_warning, select_routes, write_pdf

    if warning := font_warning(project):
        print_error(warning)
    routes = select_routes(evaluation, project.dates[0], project.dates[-1])
    with ProgressLine() as line:
        write_pdf(
            path, project, routes, lambda share: line.show(share, tr("drawing the sheets")), flags=flags
        )


def _write_for_phones(folder: Path, project: Project, evaluation: Evaluation, flags: StopFlags) -> None:
    from wastevrp_gui.paper.phone import write_phone_files

    routes = [route for routes in evaluation.routes for route in routes]
    before = set(folder.glob("*.html"))
    with ProgressLine() as line:
        write_phone_files(
            folder,
            project,
            routes,
            evaluation.repeats_every,
            lambda share: line.show(share, tr("drawing the sheets")),
            flags,
        )
    stems = {make_phone_route(project, route, evaluation.repeats_every).file_stem for route in routes}
    for old in sorted(path for path in before if path.stem not in stems):
        print_error(
            tr("{path} is left from an earlier plan. Do not hand it out.", path=old.with_suffix(".*"))
        )
