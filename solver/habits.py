"""Who usually empties each village's bins."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from solver.plan import Pickup, Plan
from solver.project import Project, Site
from solver.start import Crew, Habits

Visit = tuple[Crew, str, str]  # who emptied which site's bin of which stream


def habits_from(project: Project, visits: Iterable[Visit]) -> Habits:
    """A site that belongs to no village counts as one."""
    counts: defaultdict[tuple[str, str], Counter[Crew]] = defaultdict(Counter)
    for crew, site_id, stream in visits:
        if isinstance(site := project.place_by_id.get(site_id), Site):
            counts[site.village or site.id, stream][crew] += 1
    return {key: {crew: n / of.total() for crew, n in of.items()} for key, of in counts.items()}


def planned_visits(plan: Plan) -> Iterator[Visit]:
    for route in (route for day in plan.days for route in day.routes):
        yield from (
            ((route.truck, route.vehicle), s.site, s.stream) for s in route.stops if isinstance(s, Pickup)
        )
