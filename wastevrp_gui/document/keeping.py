"""What a new plan takes over from the old one."""

from dataclasses import replace

from solver.project import Project
from solver.start import Locks, Start
from wastevrp_gui.files.project_file import Planned


def within(planned: Planned, project: Project) -> Planned:
    """Without the locks and the printed marks of dates that the project does not plan."""
    dates, locks = frozenset(project.dates), planned.locks
    left = Locks(
        days=locks.days & dates,
        routes=frozenset(route for route in locks.routes if route[0] in dates),
        stops=frozenset(stop for stop in locks.stops if stop[0] in dates),
    )
    return replace(planned, locks=left, printed=planned.printed & dates)


def start_from(old: Planned | None) -> Start | None:
    """None where nothing is locked or printed: the search then begins afresh."""
    return Start(old.plan, old.kept) if old and old.kept != Locks() else None
