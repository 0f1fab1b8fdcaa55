"""Marks what the program assumed, and lists what the clerk has neither changed nor confirmed since."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from solver.project import Assumed, Assumption, Project, Site
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.township.paths import KeyPath
from wastevrp_gui.core.wording.names import full_place_name, name_some, truck_name

OF_TRUCKS = (Assumed.TRUCK, Assumed.TRUCK_FIGURES)


def list_assumptions(project: Project) -> list[Assumption]:
    """Return what is still assumed. A value that the clerk has changed or deleted no longer is."""
    sites = _sites_by_id(project) if project.assumed else {}
    return [mark for mark in project.assumed if mark.values == _present_values(project, sites, mark)]


def list_assumed_ids(project: Project, what: Assumed) -> set[str]:
    """Return the ids of the places or trucks of which this is still assumed."""
    return {one.id for one in list_assumptions(project) if one.what == what}


def list_estimated_bins(project: Project) -> set[tuple[str, str]]:
    """Return the site and stream of each bin whose daily amount is still an estimate."""
    return {(one.id, one.stream) for one in list_assumptions(project) if one.what == Assumed.DAILY_AMOUNT}


def mark_assumed(project: Project, marks: Iterable[Assumption]) -> Project:
    """Mark these things as assumed, at the values that they have now."""
    sites = _sites_by_id(project)
    kept = {(mark.what, mark.id, mark.stream): mark for mark in list_assumptions(project)}
    for mark in marks:
        if (values := _present_values(project, sites, mark)) is not None:
            kept[mark.what, mark.id, mark.stream] = replace(mark, values=values)
    return replace(project, assumed=tuple(kept.values()))


def confirm_assumptions(project: Project, kinds: Collection[Assumed] = tuple(Assumed)) -> Project:
    """Remove the marks of these kinds, or of all."""
    return replace(project, assumed=tuple(m for m in list_assumptions(project) if m.what not in kinds))


def find_assumed_value(project: Project, mark: Assumption) -> KeyPath | None:
    """Return the path to the value that a mark is about, or None for a site that is still to place."""
    if mark.what in OF_TRUCKS:
        key = "count" if mark.what == Assumed.TRUCK else "speed_kmh"
        return next((("trucks", n, key) for n, one in enumerate(project.trucks) if one.id == mark.id), None)
    if mark.id == project.garage.id:
        return "garage", "x"
    for group, places in (("stations", project.stations), ("sites", project.sites)):
        for n, place in enumerate(places):
            if place.id == mark.id:
                streams = [bin_.stream for bin_ in place.bins] if isinstance(place, Site) else []
                if mark.stream not in streams:
                    return group, n, "x"
                key = "capacity_kg" if mark.what == Assumed.CAPACITY else "daily_kg"
                return group, n, "bins", streams.index(mark.stream), key
    return None


def with_renamed_marks(project: Project, old: str, new: str) -> Project:
    """Keep a place's marks when its id changes."""
    marks = (replace(m, id=new) if m.id == old and m.what not in OF_TRUCKS else m for m in project.assumed)
    return replace(project, assumed=tuple(marks))


def describe_assumptions(project: Project, most_named: int = 5) -> dict[Assumed, str]:
    """Return a sentence for each kind of thing that is still assumed."""
    marks, sentences = list_assumptions(project), {}
    places = {**_sites_by_id(project), **project.place_by_id}
    for what in Assumed:
        if ids := list(dict.fromkeys(mark.id for mark in marks if mark.what == what)):
            names = [
                truck_name(project.truck_by_id[i]) if what in OF_TRUCKS else full_place_name(places[i])
                for i in ids
            ]
            sentences[what] = _describe(what, name_some(names, most_named))
    return sentences


def _describe(what: Assumed, names: str) -> str:
    return {
        Assumed.POSITION: tr("The position is assumed: {names}.", names=names),
        Assumed.ROUGH_POSITION: tr("Placed only roughly, by village: {names}.", names=names),
        Assumed.TRUCK: tr("The number and load of these trucks are assumed: {names}.", names=names),
        Assumed.TRUCK_FIGURES: tr("Costs, speed and working hours are assumed: {names}.", names=names),
        Assumed.CAPACITY: tr("The size of the bins is assumed: {names}.", names=names),
        Assumed.DAILY_AMOUNT: tr("The daily waste is an estimate: {names}.", names=names),
    }[what]


def _sites_by_id(project: Project) -> dict[str, Site]:
    return {site.id: site for site in (*project.unplaced_sites, *project.sites)}


def _present_values(project: Project, sites: dict[str, Site], mark: Assumption) -> tuple[float, ...] | None:
    """Return the figures that a mark is about, or None if the project no longer has that thing."""
    if mark.what in OF_TRUCKS:
        if (truck := project.truck_by_id.get(mark.id)) is None:
            return None
        if mark.what == Assumed.TRUCK:
            return truck.count, max(truck.capacity_kg.values(), default=0.0)
        return truck.fixed_cost, truck.cost_per_km, truck.speed_kmh, *truck.shift
    if mark.what in (Assumed.POSITION, Assumed.ROUGH_POSITION):
        place = project.place_by_id.get(mark.id)
        return (place.x, place.y) if place else None
    for bin_ in sites[mark.id].bins if mark.id in sites else ():
        if bin_.stream == mark.stream:
            return (bin_.capacity_kg if mark.what == Assumed.CAPACITY else bin_.daily_kg,)
    return None
