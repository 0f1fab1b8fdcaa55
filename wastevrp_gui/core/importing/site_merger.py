"""Puts imported places into a township."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import count

from solver.agreements import AgreedDays
from solver.evaluator.legs import straight_km
from solver.project import Assumption, Place, Project, Site, Station
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.importing.bins import BinMaker, list_assumed_amounts
from wastevrp_gui.core.importing.import_log import ImportLog
from wastevrp_gui.core.importing.imported_place import ImportedPlace, PlaceKind, RemarkKind, RowLocation
from wastevrp_gui.core.importing.rates import Rates
from wastevrp_gui.core.importing.schedules import WHEN_FULL
from wastevrp_gui.core.roads.villages import follow_renamed_villages
from wastevrp_gui.core.township.assumptions import list_estimated_bins, mark_assumed
from wastevrp_gui.core.township.counting import with_households
from wastevrp_gui.core.township.defaults import SERVICE_MINUTES, UNLOAD_MINUTES, new_stream, next_id
from wastevrp_gui.core.township.distance_table import with_estimated_place
from wastevrp_gui.core.township.fleet import with_stream
from wastevrp_gui.core.township.places import GARAGE_ROW, taken_ids
from wastevrp_gui.core.wording import format_number, stream_name

_LONG_MOVE_KM = 1.0


class SiteMerger:
    """Adds new places and updates known ones. `ids` gives the id of the place that each row became."""

    def __init__(self, project: Project, found: ImportLog, rates: Rates) -> None:
        self._project, self._found = project, found
        self._places = [*project.places, *project.unplaced_sites]
        self._unplaced = set(range(len(project.places), len(self._places)))  # rows of `_places`
        self._marks: list[Assumption] = []
        self._estimated = list_estimated_bins(project)
        self._bins = BinMaker(project, rates)
        # Not `taken_ids`: a deleted site may come back to its row of a distance table.
        self._taken = {place.id for place in self._places}
        wanted = taken_ids(project) | {entry.id for entry in found.entries}
        self._numbers = {prefix: count(int(next_id(prefix, wanted)[1:])) for prefix in "ST"}
        self._untimed = 0
        self.has_garage = False
        self.ids: dict[RowLocation, str] = {}
        self.added = self.updated = self.unchanged = 0

    def place(self, matched: Mapping[int, int]) -> Project:
        """Return the project with all places in it. `matched` comes from `match_places`."""
        for n, entry in enumerate(self._found.entries):
            self._found.check_stop()
            row = matched.get(n)
            if entry.kind == PlaceKind.GARAGE and (entry.point or row is not None):
                self._set_garage(entry)
            elif row is not None:
                self._update(row, entry)
            elif entry.point or (entry.kind == PlaceKind.SITE and (entry.name or entry.village)):
                self._add(entry, *(entry.point or (0.0, 0.0)))
            else:
                text = tr("It has no position. Fill in its longitude and latitude.")
                self._found.remark(RemarkKind.LEFT_OUT, entry, text)
        project = follow_renamed_villages(self._project, self._with_streams(self._build_project()))
        return mark_assumed(_with_village_days(project, self._project), self._marks)

    def defaults(self) -> Iterator[str]:
        """Yield a sentence for each kind of default that was used."""
        yield from self._bins.defaults()
        if self._untimed:
            yield tr(
                "Emptying a bin takes {minutes} minutes where the list does not say.",
                minutes=format_number(SERVICE_MINUTES),
            )

    def _set_garage(self, entry: ImportedPlace) -> None:
        if self.has_garage:
            self._found.remark(
                RemarkKind.LEFT_OUT, entry, tr("A township has one garage, so the first was used.")
            )
            return
        self.has_garage = True
        garage = self._apply_entry(self._places[GARAGE_ROW], entry)
        if entry.id and entry.id not in self._taken and not self._project.sites:
            garage = replace(garage, id=entry.id)
            self._taken.add(entry.id)
        self._places[GARAGE_ROW], self.ids[entry.origin] = garage, garage.id

    def _update(self, row: int, entry: ImportedPlace) -> None:
        old = self._places[row]
        entry = self._keep_own_amounts(old, entry)
        new = self._places[row] = self._apply_entry(old, entry)
        self.ids[entry.origin] = new.id
        if isinstance(new, Site) and isinstance(old, Site):
            self._marks += list_assumed_amounts(new, old.bins, entry.amounts)
            if entry.name and old.name not in ("", entry.name):
                self._found.remark(
                    RemarkKind.CHECK, entry, tr("It renames the site “{name}”.", name=old.name)
                )
            self.updated += new != old
            self.unchanged += new == old
            if row in self._unplaced and entry.point:
                self._unplaced.remove(row)
            elif row in self._unplaced:
                self._remark_unplaced(entry)
            elif (km := straight_km(old, new, self._project.coordinates)) > _LONG_MOVE_KM:
                text = tr("It moves the site “{name}” by {km:,.1f} km.", name=old.name or old.id, km=km)
                self._found.remark(RemarkKind.CHECK, entry, text)

    def _keep_own_amounts(self, old: Place, entry: ImportedPlace) -> ImportedPlace:
        """Let no estimate replace a daily amount that the clerk has set. That follows the households."""
        if not (isinstance(old, Site) and old.households):
            return entry
        amounts, site = dict(entry.amounts), old
        if entry.households and entry.households != old.households:
            site = with_households(old, entry.households)
        for bin_ in site.bins:
            amount = amounts.get(bin_.stream)
            if amount and amount.is_daily_assumed and (old.id, bin_.stream) not in self._estimated:
                amounts[bin_.stream] = replace(amount, daily_kg=bin_.daily_kg, is_daily_assumed=False)
        return replace(entry, amounts=amounts)

    def _add(self, entry: ImportedPlace, x: float, y: float) -> None:
        prefix, id_ = "S" if entry.kind == PlaceKind.SITE else "T", entry.id
        if not id_ or id_ in self._taken:
            id_ = f"{prefix}{next(self._numbers[prefix])}"
            if entry.id:
                self._found.remark(RemarkKind.CHECK, entry, tr("Its ID is in use, so it gets {id}.", id=id_))
        self._taken.add(id_)
        self.ids[entry.origin] = id_
        if entry.kind == PlaceKind.STATION:
            self._places.append(
                self._apply_entry(Station(id=id_, x=x, y=y, unload_minutes=UNLOAD_MINUTES), entry)
            )
            return
        self.added += 1
        self._untimed += entry.minutes is None
        bins = self._bins.bins(None, entry.amounts)
        if not bins:
            self._found.remark(RemarkKind.CHECK, entry, tr("It has no bins, so no truck will stop there."))
        site = Site(id=id_, x=x, y=y, service_minutes=SERVICE_MINUTES, bins=bins)
        self._marks += list_assumed_amounts(site, (), entry.amounts)
        if entry.point is None:
            self._unplaced.add(len(self._places))
            self._remark_unplaced(entry)
        self._places.append(self._apply_entry(site, replace(entry, amounts={})))

    def _remark_unplaced(self, entry: ImportedPlace) -> None:
        self._found.remark(RemarkKind.TO_PLACE, entry, tr("It has no position yet."))

    def _apply_entry(self, place: Place, entry: ImportedPlace) -> Place:
        x, y = entry.point or (place.x, place.y)
        place = replace(place, x=x, y=y, name=entry.name or place.name)
        if isinstance(place, Station) and entry.minutes is not None:
            return replace(place, unload_minutes=entry.minutes)
        if not isinstance(place, Site):
            return place
        return replace(
            place,
            village=entry.village or place.village,
            note=entry.note or place.note,
            service_minutes=place.service_minutes if entry.minutes is None else entry.minutes,
            window=entry.window or place.window,
            agreed_days=self._days(place, entry),
            households=entry.households or place.households,
            trucks=self._trucks(place, entry),
            bins=self._bins.bins(place.bins, entry.amounts),
        )

    def _days(self, site: Site, entry: ImportedPlace) -> AgreedDays | None:
        """Return a site's own agreed days. It needs none where they are its village's."""
        if entry.days is None:
            return site.agreed_days
        of_village = self._project.agreements.village_days.get(entry.village or site.village)
        if entry.days == WHEN_FULL and of_village:
            self._found.remark(
                RemarkKind.CHECK, entry, tr("Its village has agreed days, which hold for it too.")
            )
        return None if entry.days in (WHEN_FULL, of_village) else entry.days

    def _trucks(self, site: Site, entry: ImportedPlace) -> tuple[str, ...] | None:
        if entry.trucks is None:
            return site.trucks
        ids = {name: truck.id for truck in self._project.trucks for name in (truck.name, truck.id)}
        if unknown := [name for name in entry.trucks if name not in ids]:
            text = tr("The township has no truck type “{name}”. Add it, then import again.", name=unknown[0])
            self._found.remark(RemarkKind.CHECK, entry, text)
            return site.trucks
        return tuple(ids[name] for name in entry.trucks)

    def _build_project(self) -> Project:
        project = self._project
        in_table = taken_ids(replace(project, unplaced_sites=()))
        placed = [place for row, place in enumerate(self._places) if row not in self._unplaced]
        waiting = (self._places[row] for row in sorted(self._unplaced))
        for place in placed[len(project.places) :]:
            if place.id not in in_table:
                project = with_estimated_place(project, place)
        return replace(
            project,
            garage=self._places[GARAGE_ROW],
            stations=tuple(place for place in self._places if isinstance(place, Station)),
            sites=tuple(place for place in placed if isinstance(place, Site)),
            unplaced_sites=tuple(site for site in waiting if isinstance(site, Site)),
        )

    def _with_streams(self, project: Project) -> Project:
        """Add the streams that the imported bins have and the project lacks."""
        before = {*project.stream_by_id, *(bin_.stream for _, bin_ in self._project.bins)}
        bins = (bin_ for site in (*project.sites, *project.unplaced_sites) for bin_ in site.bins)
        for id_ in dict.fromkeys(bin_.stream for bin_ in bins if bin_.stream not in before):
            stream = new_stream(id_)
            project = with_stream(project, stream)
            self._found.note(
                tr(
                    "{stream} was added as a kind of waste, with a cycle of {days} days.",
                    stream=stream_name(stream),
                    days=stream.cycle_days,
                )
            )
        return project


def _with_village_days(project: Project, before: Project) -> Project:
    """Give a new village the days that all of its sites have, in place of theirs."""
    old = {"", *(site.village for site in (*before.sites, *before.unplaced_sites))}
    days: defaultdict[str, list[AgreedDays | None]] = defaultdict(list)
    for site in (*project.sites, *project.unplaced_sites):
        days[site.village].append(site.agreed_days)
    common = {
        village: first
        for village, (first, *others) in days.items()
        if village not in old and first and all(one == first for one in others)
    }
    if not common:
        return project

    def without_days(sites: tuple[Site, ...]) -> tuple[Site, ...]:
        return tuple(replace(site, agreed_days=None) if site.village in common else site for site in sites)

    return replace(
        project,
        sites=without_days(project.sites),
        unplaced_sites=without_days(project.unplaced_sites),
        agreements=replace(project.agreements, village_days={**project.agreements.village_days, **common}),
    )
