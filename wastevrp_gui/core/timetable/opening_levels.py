"""Fills the bins of a township that is at work already, and whose levels nobody has entered."""

from collections.abc import Sequence

import numpy as np

from solver.analysis.current_routes import WEEK, CurrentRoute, visiting_weekdays, with_steady_levels
from solver.project import Project


def with_opening_levels(project: Project, routes: Sequence[CurrentRoute]) -> Project:
    """Return the project with its bins as the current routes, or else the agreed weekdays, leave them.

    Were they taken as empty, the first weights would show several days' waste as one day's. The project
    is returned as it is if any level is entered, or if nothing tells when bins are emptied.
    """
    if any(bin_.level_kg or bin_.days_since_emptied or bin_.late_days for _, bin_ in project.bins):
        return project
    visits = visiting_weekdays(project, routes)
    for row, (site, bin_) in enumerate(project.bins):
        if not visits[row].any() and (agreed := project.agreed_days(site, bin_)):
            visits[row] = np.isin(np.arange(1, WEEK + 1), agreed.weekdays)
    if not visits.any():
        return project
    visits[~visits.any(axis=1)] = True  # so that the others stay as if just emptied
    return with_steady_levels(project, visits)
