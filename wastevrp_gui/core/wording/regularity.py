"""Says how regular a plan is, and what each agreement costs."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from solver.analysis.regularity import Regularity
from wastevrp_gui.core.base.language import tr

if TYPE_CHECKING:  # it would load numba
    from solver.analysis.agreement_costs import Agreement, AgreementCost

LEAST_SHARE = 0.001  # a smaller saving is a search's noise


def describe_regularity(regularity: Regularity, days: int) -> list[str]:
    """Return a line for each figure that applies to a plan of so many days."""
    shares = {
        tr("Visits on the agreed weekdays"): regularity.agreed_share,
        tr("Bins with their village's days"): regularity.same_days_share,
        tr("Visits by the village's usual driver"): regularity.usual_driver_share,
        tr("Visits by a driver agreed for the village"): regularity.own_area_share,
        tr("Stops in their usual order"): regularity.same_order_share,
    }
    lines = [
        tr("{where}: {what}", where=name, what=f"{share:.0%}")
        for name, share in shares.items()
        if share is not None
    ]
    if regularity.time_spread is not None:
        lines.append(
            tr("A bin's visits differ by {minutes:.0f} minutes on average.", minutes=regularity.time_spread)
        )
    if len(regularity.hours) > 1:
        hours, worked = regularity.hours.values(), regularity.days.values()
        lines.append(
            tr(
                "In {days} days, drivers work {least:.1f} to {most:.1f} hours, on {fewest} to "
                "{most_days} days.",
                days=days,
                least=min(hours),
                most=max(hours),
                fewest=min(worked),
                most_days=max(worked),
            )
        )
    return lines


def agreement_name(agreement: Agreement) -> str:
    return {
        "agreed_days": tr("Agreed days"),
        "same_days": tr("One set of days for a village"),
        "same_driver": tr("One driver for a village"),
        "own_areas": tr("Drivers' own areas"),
        "fair_work": tr("Fair work"),
        "same_order": tr("Same order and times"),
    }[agreement]


def describe_agreement_costs(costs: Mapping[Agreement, AgreementCost]) -> list[str]:
    """Return a heading and a line for each agreement, or nothing if there is none."""
    lines = [
        tr("{where}: {what}", where=agreement_name(one), what=_describe_cost(costs[one])) for one in costs
    ]
    return [tr("What each agreement costs, estimated by short searches without it:"), *lines] if lines else []


def _describe_cost(cost: AgreementCost) -> str:
    if cost.late_days > 0:
        return tr(
            "without it, late days fall by {days}, and the cost changes by {cost:+,.0f} yuan",
            days=cost.late_days,
            cost=-cost.cost,
        )
    if cost.share < LEAST_SHARE:
        return tr("no saving was found without it")
    return tr("about {cost:,.0f} yuan, or {share:.1%}", cost=cost.cost, share=cost.share)
