"""Units, as they stand after an input."""

from wastevrp_gui.language import tr


def kg() -> str:
    return tr("kg")


def days() -> str:
    return tr("days")


def minutes() -> str:
    return tr("minutes")


def yuan() -> str:
    return tr("yuan")
