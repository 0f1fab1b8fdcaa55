"""The chance that a bin overflows or that a trip does not fit."""

from wastevrp_gui.language import tr


def chance_text(chance: float) -> str:
    return "<1%" if chance < 0.01 else f"{chance:.0%}"


def bin_risk_text(chance: float) -> str:
    return tr("Chance that the bin is overflowing: {chance}", chance=chance_text(chance))


def trip_risk_text(chance: float) -> str:
    return tr("Chance that this trip finds more than the truck holds: {chance}", chance=chance_text(chance))


def describe_risks(trips: int, all_trips: int, bins: int, notable: float) -> str:
    return tr(
        "{trips:,} of {all_trips:,} trips may find more than the truck holds, and {bins:,} of the bins may "
        "overflow, each with a chance above {notable:.0%}. They are marked under Routes and Bin calendar. "
        "Larger safety margins, under Settings > Way of planning, lower the risk.",
        trips=trips,
        all_trips=all_trips,
        bins=bins,
        notable=notable,
    )
