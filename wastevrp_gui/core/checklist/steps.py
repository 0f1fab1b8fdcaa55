"""Lists the steps from an empty township to its first printed sheets, each with what is assumed so far."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import StrEnum

from solver.project import Assumed, Matrix, Project
from wastevrp_gui.core.base.language import tr, trn
from wastevrp_gui.core.roads.township_map import map_of
from wastevrp_gui.core.storage.project_file import ProjectFile
from wastevrp_gui.core.timetable.route_rows import read_route_rows
from wastevrp_gui.core.township.assumptions import confirm_assumptions, describe_assumptions
from wastevrp_gui.core.township.defaults import new_truck
from wastevrp_gui.core.township.site_notes import list_unheeded_notes
from wastevrp_gui.core.township.unplaced import describe_unplaced
from wastevrp_gui.core.township.weekly_total import weekly_tonnes


class Step(StrEnum):
    """The steps in order. `ProjectFile.steps_done` has the values of those that the clerk has ticked off."""

    SITES = "sites"
    PLACING = "placing"
    GARAGE = "garage"
    TRUCKS = "trucks"
    ROADS = "roads"
    CURRENT_ROUTES = "current_routes"
    PLAN = "plan"
    PRINT = "print"


MOST_NAMED = 3
_ASSUMED = {
    Step.SITES: (Assumed.CAPACITY, Assumed.DAILY_AMOUNT),
    Step.PLACING: (Assumed.ROUGH_POSITION,),
    Step.GARAGE: (Assumed.POSITION,),
    Step.TRUCKS: (Assumed.TRUCK, Assumed.TRUCK_FIGURES),
}


@dataclass(frozen=True)
class StepState:
    """A step as it stands. `tick_off` names the button that ends it as it is, if it may be."""

    step: Step
    is_done: bool
    text: str
    tick_off: str = ""


def step_name(step: Step) -> str:
    return {
        Step.SITES: tr("Sites"),
        Step.PLACING: tr("Sites to place"),
        Step.GARAGE: tr("Garage and station"),
        Step.TRUCKS: tr("Trucks"),
        Step.ROADS: tr("Roads"),
        Step.CURRENT_ROUTES: tr("Current routes"),
        Step.PLAN: tr("Timetable or plan"),
        Step.PRINT: tr("Print"),
    }[step]


def list_steps(file: ProjectFile) -> list[StepState]:
    project, planned = file.project, file.planned
    sentences = describe_assumptions(project, MOST_NAMED)
    assumed = {
        step: " ".join(sentences[k] for k in kinds if k in sentences) for step, kinds in _ASSUMED.items()
    }
    is_printed = bool(file.ledger.accounts or (planned and (planned.printed or planned.printed_sheets)))
    states = [
        _check_sites(project, sentences),
        _check_placing(project, assumed[Step.PLACING]),
        _check_garage(project, assumed[Step.GARAGE]),
        _check_trucks(project, assumed[Step.TRUCKS]),
        _check_roads(project),
        _check_current_routes(file),
        StepState(
            Step.PLAN,
            bool(file.timetable or planned),
            tr("Make a timetable with fixed days and post it, or press Plan for days that follow the bins."),
        ),
        StepState(
            Step.PRINT,
            is_printed,
            tr(
                "Print the first day's sheets, on which the drivers report. From then on, open Today "
                "each morning."
            ),
        ),
    ]
    # A township that was at work before it had a checklist needs none.
    is_old = is_printed and not (file.steps_done or sentences or project.unplaced_sites)
    return [replace(one, is_done=one.is_done or is_old or one.step in file.steps_done) for one in states]


def confirm_step(project: Project, step: Step) -> Project:
    """Return the project without the marks on what this step had assumed."""
    # A rough position keeps its mark, which warns the driver.
    return confirm_assumptions(project, () if step == Step.PLACING else _ASSUMED.get(step, ()))


def _check_sites(project: Project, sentences: Mapping[Assumed, str]) -> StepState:
    if not (count := len(project.sites) + len(project.unplaced_sites)):
        return StepState(
            Step.SITES,
            False,
            tr("Bring in your list with File > Import sites, or click the sites on the map."),
        )
    listed = trn("{n} site is entered.", "{n} sites are entered.", count)
    assumed = sentences.get(Assumed.CAPACITY, "")
    if Assumed.DAILY_AMOUNT in sentences:
        estimate = tr(
            "The waste is only an estimate: {tonnes:,.1f} tonnes a week. Enter what you really collect.",
            tonnes=weekly_tonnes(project),
        )
        assumed = f"{estimate} {assumed}".strip()
    if not assumed and list_unheeded_notes(project):
        assumed = tr("Some notes speak of narrow lanes, hours or market days, which no setting follows yet.")
    return StepState(Step.SITES, not assumed, assumed or listed, tr("That will do"))


def _check_placing(project: Project, assumed: str) -> StepState:
    if missing := describe_unplaced(project):
        return StepState(Step.PLACING, False, missing, tr("Leave them out"))
    how = tr("Drag each to where it really is.")
    text = f"{assumed} {how}" if assumed else tr("Every site is on the map.")
    return StepState(Step.PLACING, not assumed, text, tr("That will do"))


def _check_garage(project: Project, assumed: str) -> StepState:
    garage = project.garage
    if not assumed and all((one.x, one.y) == (garage.x, garage.y) for one in project.stations):
        assumed = tr("The station is assumed to stand at the garage.")
    how = tr("Drag each to where it really is.")
    text = f"{assumed} {how}" if assumed else tr("The garage and the stations are on the map.")
    return StepState(Step.GARAGE, not assumed, text, tr("That is right"))


def _check_trucks(project: Project, assumed: str) -> StepState:
    if not assumed and any(one == new_truck(one.id, one.name, project.streams) for one in project.trucks):
        assumed = tr("The trucks are still the program's examples.")
    how = tr("Every cost rests on these figures.")
    text = f"{assumed} {how}" if assumed else tr("Your own trucks are entered.")
    return StepState(Step.TRUCKS, not assumed, text, tr("That is right"))


def _check_roads(project: Project) -> StepState:
    if map_of(project).has_roads or isinstance(project.distances, Matrix):
        return StepState(Step.ROADS, True, tr("Distances follow the roads."))
    text = tr(
        "Each distance is assumed to be {detour:g} times the straight line. With a map of the roads, "
        "routes and costs are truer.",
        detour=project.distances.detour,
    )
    return StepState(Step.ROADS, False, text, tr("Do without"))


def _check_current_routes(file: ProjectFile) -> StepState:
    read = read_route_rows(file.project, file.current_routes)
    if read.routes and not read.problems:
        return StepState(
            Step.CURRENT_ROUTES, True, tr("Savings are measured against the routes that you entered.")
        )
    text = tr("Enter what the trucks drive now. Until then, savings are measured against an assumed rota.")
    return StepState(Step.CURRENT_ROUTES, False, text, tr("Do without"))
