"""The options side by side, on the screen and on one sheet of paper."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solver.analysis.baseline import serves_as_well
from solver.analysis.current_routes import WEEK, CurrentRoute
from solver.analysis.options import DayChange, Option, OptionKind
from solver.evaluator.steady_state import emptying_days
from solver.plan import Plan
from solver.project import Project, StraightLines
from wastevrp_gui.core.base.clock import today
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.base.report import (
    LONGEST_TOWNSHIP_NAME,
    BarChart,
    Block,
    Heading,
    Paragraph,
    Report,
    ReportTable,
    Series,
    Signatures,
)
from wastevrp_gui.core.options.current_words import describe_coverage, describe_current_faults
from wastevrp_gui.core.township.weekly_total import describe_doubtful_total
from wastevrp_gui.core.wording import format_date
from wastevrp_gui.core.wording.names import place_name, shorten, stream_label
from wastevrp_gui.core.wording.periods import describe_period_days, join_names
from wastevrp_gui.core.wording.savings import CHANCE, current_routes_name, describe_difference

WEEKS_A_YEAR = 52
MOST_DAYS_TOLD = 3  # for one change; the others are counted


@dataclass(frozen=True, eq=False)
class OptionsFound:
    """The options so far, for a `project` with these current `routes`."""

    project: Project
    routes: tuple[CurrentRoute, ...]
    options: tuple[Option, ...] = ()

    @property
    def current(self) -> Option | None:
        return next((one for one in self.options if one.kind == OptionKind.CURRENT), None)

    @property
    def is_whole(self) -> bool:
        return any(one.kind == OptionKind.VARIABLE_CYCLE for one in self.options)

    def suggest(self) -> Option:
        """Return the smallest step that keeps the rules, and that no larger one clearly beats."""
        usable = [one for one in self.options if not one.evaluation.faults] or list(self.options)
        return next(
            one for n, one in enumerate(usable) if not any(_beats(other, one) for other in usable[n + 1 :])
        )


def _beats(one: Option, other: Option) -> bool:
    """Say whether it serves as well for clearly less, or clearly costs less once penalties are counted."""
    ours, theirs = one.weekly, other.weekly
    is_cheaper = ours.spent < theirs.spent * (1 - CHANCE) and serves_as_well(ours, theirs)
    return is_cheaper or ours.cost < theirs.cost * (1 - CHANCE)


def option_name(kind: OptionKind) -> str:
    return {
        OptionKind.CURRENT: current_routes_name(),
        OptionKind.BETTER_ORDER: tr("Same days, better order"),
        OptionKind.FEW_CHANGES: tr("A few changes"),
        OptionKind.NEW_TIMETABLE: tr("A new timetable"),
        OptionKind.VARIABLE_CYCLE: tr("Variable cycle"),
    }[kind]


def describe_what_changes(option: Option, current: Option | None) -> str:
    villages = {village for change in option.changes for village in change.villages}
    text = {
        OptionKind.CURRENT: tr("As you entered them."),
        OptionKind.BETTER_ORDER: tr("Only the drivers notice."),
        OptionKind.FEW_CHANGES: tr("Villages with other days: {n}.", n=len(villages)),
        OptionKind.NEW_TIMETABLE: tr("New notices in every village."),
        OptionKind.VARIABLE_CYCLE: tr("No fixed days; a new plan each morning."),
    }[option.kind]
    if option.evaluation.faults:
        return f"{text} {tr('It breaks a rule.')}"
    if (
        current
        and option.kind == OptionKind.NEW_TIMETABLE
        and option.project.margins
        and not current.evaluation.faults
        and option.weekly.spent > current.weekly.spent
    ):
        return f"{text} {tr('It leaves room for heavy days, which costs more.')}"
    pays_for_rules = current and current.evaluation.faults and option.weekly.spent > current.weekly.spent
    return f"{text} {tr('Dearer, but within the rules.')}" if pays_for_rules else text


def make_option_table(found: OptionsFound) -> ReportTable:
    rows = []
    for option in found.options:
        weekly, current = option.weekly, found.current
        saved = (
            (current.weekly.spent - weekly.spent) * WEEKS_A_YEAR
            if current and option is not current
            else None
        )
        rows.append(
            [
                option_name(option.kind),
                describe_what_changes(option, current),
                f"{weekly.spent:,.0f}",
                f"{weekly.distance_cost:,.0f}",
                "–" if saved is None else _describe_saving(round(saved, -2)),
                f"{weekly.km:,.0f}",
                f"{weekly.overflows:,}",
                f"{weekly.late_days:,}",
            ]
        )
    header = [
        "",
        tr("What changes"),
        tr("Yuan a week"),
        tr("Of that, fuel"),
        tr("Saved in a year"),
        tr("km a week"),
        tr("Overflows a week"),
        tr("Late (bin-days)"),
    ]
    marked = [found.options.index(found.suggest())] if found.is_whole else []
    return ReportTable(header=header, rows=rows, marked=marked, text_columns=2)


def _describe_saving(yuan: float) -> str:
    return tr("{yuan:,.0f} more", yuan=-yuan) if yuan < 0 else f"{abs(yuan):,.0f}"


def describe_suggestion(found: OptionsFound) -> tuple[str, str]:
    """Return the headline and its reasons."""
    best, current = found.suggest(), found.current
    headline = tr("Suggested: {name}", name=option_name(best.kind))
    if current is None:
        return headline, tr("Enter the current routes to see what this saves, and the smaller steps.")
    if best is current:
        return tr("Suggested: keep “{name}”", name=current_routes_name()), tr(
            "None of the other choices tried does clearly better."
        )
    difference = describe_difference(best.weekly, current.weekly, current_routes_name())
    return headline, f"{difference} {describe_doubtful_total(found.project)}".strip()


def describe_changes(found: OptionsFound) -> list[str]:
    """Return a line for each of the few changes, with its saving after those before it."""
    lines = []
    for option in found.options:
        for number, change in enumerate(option.changes, 1):
            old, new = change.old_totals, change.totals
            money = tr("Saves {yuan:,.0f} yuan a week.", yuan=old.spent - new.spent)
            if new.spent > old.spent:
                money = tr("Costs {yuan:,.0f} yuan more a week.", yuan=new.spent - old.spent)
            service = tr(
                "Overflows go from {old} to {new}, late bin-days from {old_late} to {new_late}.",
                old=old.overflows,
                new=new.overflows,
                old_late=old.late_days,
                new_late=new.late_days,
            )
            is_same = (old.overflows, old.late_days) == (new.overflows, new.late_days)
            days = _describe_days(option.project, change)
            lines.append(f"{number}. {days} {money} {'' if is_same else service}".strip())
    return lines


def _describe_days(project: Project, change: DayChange) -> str:
    """Say the old and new days of each village and stream. Those with the same change share a clause."""
    old, new = (_commonest_days(project, plan, change.villages) for plan in (change.old_plan, change.plan))
    streams: dict[tuple[str, str, str], list[str]] = {}
    for (village, stream), days in new.items():
        if days != old[village, stream]:
            streams.setdefault((village, old[village, stream], days), []).append(
                stream_label(project, stream)
            )
    villages: dict[tuple[str, str, str], list[str]] = {}
    for (village, was, now), names in streams.items():
        villages.setdefault((join_names(names), was, now), []).append(village)
    clauses = [
        tr(
            "{villages} ({stream}): {old} → {new}",
            villages=shorten(join_names(names), 40),
            stream=stream,
            old=was,
            new=now,
        )
        for (stream, was, now), names in villages.items()
    ] or [tr("Other days at some sites of {villages}", villages=shorten(join_names(change.villages), 40))]
    return tr("{text}.", text=tr("; ").join(clauses[:MOST_DAYS_TOLD]) + "…" * (len(clauses) > MOST_DAYS_TOLD))


def _commonest_days(project: Project, plan: Plan, villages: Sequence[str]) -> dict[tuple[str, str], str]:
    counts: dict[tuple[str, str], Counter[str]] = {}
    for (site, bin_), days in zip(project.bins, emptying_days(project, plan), strict=True):
        if (site.village or site.id) in villages:
            names = describe_period_days(np.flatnonzero(days).tolist(), WEEK) if days.any() else "–"
            counts.setdefault((site.village or place_name(site), bin_.stream), Counter())[names] += 1
    return {key: one.most_common(1)[0][0] for key, one in counts.items()}


def describe_assumptions(found: OptionsFound) -> str:
    text = tr(
        "Money is wages for the days that a truck goes out, and fuel, in an ordinary week at the amounts "
        "entered. "
        "A year is 52 such weeks. A day saved is money saved only if it is not paid for anyway. "
        "Check the first row's fuel, which includes wear, against the bills. A difference under "
        "{share:.0%} may be the luck of "
        "one search.",
        share=CHANCE,
    )
    project = found.project
    sentences = (
        text,
        tr(
            "The waste is taken as {tonnes:,.1f} tonnes a week.",
            tonnes=sum(bin_.daily_kg for _, bin_ in project.bins) * WEEK / 1000,
        ),
        tr("Distances are estimated from straight lines.")
        if isinstance(project.distances, StraightLines)
        else "",
        tr(
            "A new timetable and the variable cycle keep what is under Settings > Agreements; with fewer "
            "agreements they may save more."
        )
        if project.area_drivers or any(project.agreed_days(*one) for one in project.bins)
        else "",
        describe_coverage(project, found.routes) if found.routes else "",
    )
    return " ".join(filter(None, sentences))


def make_options_report(found: OptionsFound) -> list[Report]:
    """Return the report, then ever shorter ones, so that the first to fit one sheet can be printed."""
    headline, reasons = describe_suggestion(found)
    top: list[Block] = [
        Paragraph(f"{shorten(found.project.name, LONGEST_TOWNSHIP_NAME)}  {format_date(today())}".strip()),
        Heading(headline),
        Paragraph(reasons),
        make_option_table(found),
    ]
    chart = BarChart(
        caption=tr("Wages and fuel in a week (yuan)"),
        labels=[option_name(one.kind) for one in found.options],
        series=[Series(tr("Yuan a week"), [one.weekly.spent for one in found.options])],
    )
    changes: list[Block] = []
    if lines := describe_changes(found):
        changes = [Heading(option_name(OptionKind.FEW_CHANGES)), Paragraph("\n".join(lines))]
    now: list[Block] = []
    if current := found.current:
        now = [
            Heading(current_routes_name()),
            Paragraph("\n".join(describe_current_faults(current.project, current.evaluation))),
        ]
    foot: list[Block] = [Paragraph(describe_assumptions(found)), Signatures([tr("Decision"), tr("Signed")])]
    middles: list[list[Block]] = [[chart, *changes, *now], [*changes, *now], changes, []]
    return [Report(tr("Waste collection: what could change"), [*top, *middle, *foot]) for middle in middles]
