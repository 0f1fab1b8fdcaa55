"""wastevrp check PROJECT"""

import argparse
from dataclasses import replace
from pathlib import Path

from solver.project import Assumed, Project
from solver.validation import validate
from wastevrp_gui.cli.console import FAILED, print_lines
from wastevrp_gui.cli.output import try_to_write
from wastevrp_gui.cli.parser import Parser, choice
from wastevrp_gui.cli.projects import open_unmeasured_project, refuse_problems
from wastevrp_gui.core.base.clock import today
from wastevrp_gui.core.base.language import LANGUAGES, tr
from wastevrp_gui.core.ledger.accounts import sync_with_project
from wastevrp_gui.core.storage.project_file import write_project
from wastevrp_gui.core.wording.names import full_place_name


def build_parser() -> Parser:
    parser = Parser(
        "wastevrp check",
        "wastevrp check PROJECT [--place-by-village] [--confirm KIND|all]",
        tr("Lists the sites to place, what is still assumed, and amounts that look wrong."),
    )
    add = parser.options.add_argument
    add("project", metavar="PROJECT", type=Path, help=tr("a .wvrp file"))
    add(
        "--place-by-village",
        action="store_true",
        help=tr("put sites without a position roughly in their village"),
    )
    add(
        "--confirm",
        **{**choice([*map(str, Assumed), "all"]), "metavar": "KIND"},
        action="append",
        default=[],
        help=tr("take this kind of assumed value as right"),
    )
    add(
        "--usual-levels",
        action="store_true",
        help=tr("fill empty bins as their usual collection days leave them"),
    )
    add("--lang", **choice(LANGUAGES), help=tr("the language of messages and files"))
    return parser


def run(arguments: argparse.Namespace) -> int:
    from wastevrp_gui.core.timetable.opening_levels import with_opening_levels
    from wastevrp_gui.core.timetable.route_rows import read_route_rows
    from wastevrp_gui.core.township.assumptions import confirm_assumptions
    from wastevrp_gui.core.township.unplaced import find_village_middles, place_villages

    file = open_unmeasured_project(arguments.project)
    project = file.project
    if arguments.confirm:
        project = confirm_assumptions(
            project, [one for one in Assumed if {one, "all"} & set(arguments.confirm)]
        )
    if arguments.place_by_village:
        project = place_villages(project, find_village_middles(project))
        refuse_problems(arguments.project, project, validate(project))
    if arguments.usual_levels and not file.ledger.accounts:
        project = with_opening_levels(project, read_route_rows(project, file.current_routes).routes)
    print_lines(*(_report_lines(project) or [tr("Nothing is assumed, and no amount looks wrong.")]))
    if project == file.project:
        return 0
    changed = replace(
        file, project=project, ledger=sync_with_project(file.ledger, file.project, project, today())
    )
    return 0 if try_to_write(arguments.project, lambda path: write_project(path, changed)) else FAILED


def _report_lines(project: Project) -> list[str]:
    from wastevrp_gui.core.township.assumptions import describe_assumptions
    from wastevrp_gui.core.township.doubts import list_doubts
    from wastevrp_gui.core.township.site_notes import list_unheeded_notes

    groups = {
        tr("To place on the map"): [full_place_name(site) for site in project.unplaced_sites],
        tr("Still assumed"): [
            f"{text} (--confirm {kind})" for kind, text in describe_assumptions(project).items()
        ],
        tr("From the sites' notes"): [note.text for note in list_unheeded_notes(project)],
        tr("Amounts that look wrong"): [doubt.text for doubt in list_doubts(project)],
    }
    return [
        line
        for title, lines in groups.items()
        if lines
        for line in (f"{title} ({len(lines)}):", *(f"  {text}" for text in lines))
    ]
