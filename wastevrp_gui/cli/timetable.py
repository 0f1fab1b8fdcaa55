"""wastevrp timetable PROJECT --period N --out DIR"""

import argparse
from dataclasses import replace

from solver.analysis.regularity import measure_regularity
from solver.periods import one_period
from solver.settings import Method
from solver.validation import validate_timetable
from wastevrp_gui.cli.console import FAILED, CommandError, print_error, print_lines
from wastevrp_gui.cli.output import prepare_output
from wastevrp_gui.cli.parser import Parser, whole_number
from wastevrp_gui.cli.plan_files import write_plan_files
from wastevrp_gui.cli.plan_options import add_plan_options, open_project_to_plan
from wastevrp_gui.cli.projects import refuse_problems
from wastevrp_gui.cli.search_options import read_settings
from wastevrp_gui.cli.summary import totals_lines
from wastevrp_gui.core.base.language import tr, trn
from wastevrp_gui.core.storage.project_file import ProjectFile
from wastevrp_gui.core.wording import describe_advice, describe_problem, policy_name
from wastevrp_gui.core.wording.regularity import describe_agreement_costs, describe_regularity
from wastevrp_gui.core.wording.violations import describe_violations

WEEK = 7


def build_parser() -> Parser:
    parser = Parser(
        "wastevrp timetable",
        "wastevrp timetable PROJECT --period N --out DIR [...]",
        tr("Plans routes that repeat, and writes plan.json, schedule.csv and the papers to post."),
    )
    add_plan_options(parser)
    add = parser.options.add_argument
    add(
        "--period",
        metavar="N",
        type=whole_number(),
        default=WEEK,
        help=tr("days until it repeats, from 1 to 28; default 7"),
    )
    add("--no-trials", action="store_true", help=tr("do not find out what each agreement costs"))
    return parser


def run(arguments: argparse.Namespace) -> int:
    file, period = open_project_to_plan(arguments), arguments.period
    project, settings = file.project, replace(read_settings(file, arguments), method=Method.TUNED)
    problems = validate_timetable(project, period)
    if problems and problems[0].path == ("period",):
        raise CommandError(f"--period: {describe_problem(problems[0], project)}")
    refuse_problems(arguments.project, project, problems)
    if arguments.method not in (None, Method.TUNED):
        print_error(tr("The paper's methods cannot plan a timetable, so the standard search is used."))
    prepare_output(arguments.out, with_pdf=arguments.phone or not arguments.no_sheets)

    from wastevrp_gui.cli.searching import (
        search_timetable_with_progress,  # numba would slow down every refusal
    )

    plan, evaluation, advice, costs = search_timetable_with_progress(
        project, period, settings, not arguments.no_trials
    )
    repeats = trn("a timetable for every day", "a timetable that repeats every {n} days", period)
    print_lines(
        tr(", ").join(filter(None, [project.name, repeats, policy_name(settings.policy)])),
        *totals_lines(evaluation.totals),
        *describe_regularity(measure_regularity(project, evaluation), len(evaluation.routes)),
        *describe_agreement_costs(costs),
        *describe_advice(advice, project),
    )
    exit_code = write_plan_files(arguments, ProjectFile(project, settings), plan, evaluation, advice)
    if evaluation.faults:
        violations = describe_violations(evaluation.faults, one_period(project, period), period=period)
        print_error(tr("No timetable was found that keeps every rule. Do not post this one:"), *violations)
        return FAILED
    return exit_code
