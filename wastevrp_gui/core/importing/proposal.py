"""Works out a whole import without changing anything: what the preview shows and the command prints."""

import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from solver import limits
from solver.evaluator.legs import straight_km
from solver.project import Coordinates, Matrix, Place, Project
from solver.validation import validate
from wastevrp_gui.core.base.errors import Unreadable
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.geo.systems import PLANE
from wastevrp_gui.core.importing.columns import Role
from wastevrp_gui.core.importing.default_depot_and_fleet import (
    has_unplaced_garage,
    with_fleet,
    with_garage_and_station,
    with_missing_trucks,
)
from wastevrp_gui.core.importing.fleet_merger import find_box_drivers, with_areas, with_listed_trucks
from wastevrp_gui.core.importing.fleet_rows import read_fleet
from wastevrp_gui.core.importing.import_log import ImportLog
from wastevrp_gui.core.importing.imported_place import Remark, RemarkKind, RowLocation
from wastevrp_gui.core.importing.listing import Listing, column_label
from wastevrp_gui.core.importing.matching import match_places
from wastevrp_gui.core.importing.positions import PositionReader
from wastevrp_gui.core.importing.rates import Rates
from wastevrp_gui.core.importing.repeats import check_outliers, check_repeats
from wastevrp_gui.core.importing.rows import RowReader
from wastevrp_gui.core.importing.site_merger import SiteMerger
from wastevrp_gui.core.importing.township_name import find_township_name
from wastevrp_gui.core.roads.villages import assign_villages
from wastevrp_gui.core.tables.table import too_many_rows
from wastevrp_gui.core.township.defaults import new_township
from wastevrp_gui.core.township.doubts import list_doubts
from wastevrp_gui.core.township.unplaced import count_unplaced
from wastevrp_gui.core.wording import describe_problem

_ANOTHER_TOWNSHIP_KM = 100


@dataclass(frozen=True, kw_only=True)
class ImportOptions:
    """The clerk's choices. With no `crs`, each list's own counts. `rates` holds only changed ones."""

    crs: str = ""
    exchanged: bool = False
    merge_repeats: bool = False
    leave_out_far: bool = False
    update: bool = True
    rates: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class ImportProposal:
    """What an import would do. Without a `project`, `refusal` says why nothing can be imported."""

    project: Project | None = None
    refusal: str = ""
    remarks: Sequence[Remark] = ()
    notes: Sequence[str] = ()
    defaults: Sequence[str] = ()
    rates: Mapping[str, float] = field(default_factory=dict)
    ids: Mapping[RowLocation, str] = field(default_factory=dict)
    added: int = 0
    updated: int = 0
    unchanged: int = 0
    is_elsewhere: bool = False
    doubts: Sequence[str] = ()

    @cached_property
    def places(self) -> dict[str, Place]:
        """The project's places by id, with those that are still to place."""
        project = self.project
        return {place.id: place for place in (*project.unplaced_sites, *project.places)} if project else {}

    @property
    def summary(self) -> str:
        counts = tr(
            "New sites: {added}. Updated: {updated}. Unchanged: {unchanged}. Rows left out: {left}.",
            added=self.added,
            updated=self.updated,
            unchanged=self.unchanged,
            left=sum(remark.finding == RemarkKind.LEFT_OUT for remark in self.remarks),
        )
        waiting = count_unplaced(self.project) if self.project else 0
        return f"{counts} {tr('Still to place: {n}.', n=waiting)}" if waiting else counts


def propose_import(
    listings: Sequence[Listing],
    into: Project | None,
    options: ImportOptions,
    name: str = "",
    stop: threading.Event | None = None,
) -> ImportProposal:
    """Work out the import of the chosen listings `into` a project, or as a new township.

    That is called `name`, unless the list's title names it.

    Raises Stopped soon after `stop` is set.
    """
    found, rates = ImportLog(stop=stop), Rates(options.rates)
    try:
        project = into or new_township(find_township_name(listings) or name)
        coordinates = _read_listings(listings, project, options, rates, found)
        check_repeats(found, options.merge_repeats)
        if len(found.entries) > limits.MAX_SITES + limits.MAX_STATIONS:
            raise too_many_rows()
        check_outliers(found, coordinates == Coordinates.PLANE_KM, options.leave_out_far)
        proposal = _merge_into_project(
            project, coordinates or project.coordinates, found, rates, options, into is None
        )
    except Unreadable as error:
        proposal = ImportProposal(refusal=str(error))
    return replace(proposal, remarks=sorted(found.remarks), notes=list(found.notes), rates=rates.used)


def _read_listings(
    listings: Sequence[Listing], project: Project, options: ImportOptions, rates: Rates, found: ImportLog
) -> Coordinates | None:
    """Read the chosen listings into `found`, and return their kind of coordinates, if they have any."""
    kinds = set()
    several = sum(listing.chosen for listing in listings) > 1
    for n, listing in enumerate(listings):
        name = listing.table.name
        if not listing.chosen:
            found.note(
                tr(
                    "The sheet “{name}” was not imported. Rows in it: {n}.",
                    name=name,
                    n=len(listing.table.rows),
                )
            )
            continue
        if listing.is_fleet:
            read_fleet(listing, RowLocation(n, 0, name if several else ""), found)
            continue
        positions = PositionReader(listing, options.crs, options.exchanged, found.check_stop)
        if listing.has_positions:
            kinds.add(Coordinates.PLANE_KM if positions.system == PLANE else Coordinates.WGS84)
        elif listing.names_sites or (project.sites and listing.columns_with(Role.ID, Role.NAME)):
            found.note(
                tr(
                    "No longitude and latitude were found, so new sites wait to be placed on the map. If the "
                    "list has them, title their columns “Longitude” and “Latitude”."
                )
            )
        else:
            raise Unreadable(
                tr(
                    "No longitude and latitude were found. Title their columns “Longitude” and "
                    "“Latitude”, or choose them in the preview. An address alone cannot be placed."
                )
            )
        unused = [n for n in listing.columns_with(Role.UNUSED) if any(row.cell(n) for row in listing.rows)]
        labels = ", ".join(column_label(listing, n) for n in unused)
        for note in (
            *listing.table.notes,
            *positions.notes,
            *([tr("Columns not used: {names}.", names=labels)] if unused else ()),
        ):
            found.note(f"{name}: {note}" if several and name else note)
        RowReader(listing, positions, project, rates, found).read(RowLocation(n, 0, name if several else ""))
    if len(kinds) > 1:
        raise Unreadable(
            tr("Some sheets are in degrees and others in kilometres. Import them one at a time.")
        )
    return kinds.pop() if kinds else None


def _merge_into_project(
    before: Project,
    coordinates: Coordinates,
    found: ImportLog,
    rates: Rates,
    options: ImportOptions,
    is_new: bool,
) -> ImportProposal:
    """Put the places that were read into the project, and add what it still needs for a plan."""
    if (before.sites or before.atlas) and coordinates != before.coordinates:
        raise Unreadable(
            tr(
                "Of this list and the township, one is in degrees and the other on a flat map in kilometres. "
                "Import the list as a new township."
            )
        )
    is_table = isinstance(before.distances, Matrix)
    needs_bases = not is_table and (has_unplaced_garage(before) or coordinates != before.coordinates)
    project = replace(before, coordinates=coordinates)
    wanted_ids = {entry.id for entry in found.entries}
    if needs_bases:  # the stand-ins give way to the list's own places and ids
        id_ = next(id_ for n in range(len(wanted_ids) + 1) if (id_ := f"G{n or ''}") not in wanted_ids)
        project = replace(project, garage=replace(project.garage, id=id_), stations=())
    matched = match_places(found.entries, project) if options.update and found.entries else {}
    if is_table and len(project.places) + len(found.entries) - len(matched) > limits.MAX_MATRIX_PLACES:
        raise Unreadable(
            tr(
                "A distance table holds up to {limit:,} places. Split the list.",
                limit=limits.MAX_MATRIX_PLACES,
            )
        )
    merger = SiteMerger(project, found, rates)
    project = merger.place(matched)
    if not merger.ids and not (found.trucks and (before.sites or before.unplaced_sites)):
        raise Unreadable(tr("No row could be read as a site. Check the rows and the columns."))
    unnamed = [n for n, site in enumerate(project.sites) if n >= len(before.sites) and not site.village]
    project = assign_villages(project, unnamed)
    defaults = list(merger.defaults())
    if needs_bases:
        project, bases = with_garage_and_station(project, merger.has_garage, wanted_ids)
        defaults += bases
    if is_new:
        project = replace(project, days=min(project.days, limits.MAX_BIN_DAYS // max(len(project.bins), 1)))
    project, fleet = _with_trucks(project, before, found, is_new)
    defaults += fleet
    _check_result(project, before)
    placed = (project.place_by_id[id_] for id_ in merger.ids.values() if id_ in project.place_by_id)
    nearest = min((straight_km(project.garage, place, coordinates) for place in placed), default=0.0)
    if nearest > _ANOTHER_TOWNSHIP_KM:
        found.note(
            tr(
                "The list lies {km:,.0f} km from this township's garage. Is it another township's?",
                km=nearest,
            )
        )
    return ImportProposal(
        project=project,
        defaults=defaults,
        ids=merger.ids,
        added=merger.added,
        updated=merger.updated,
        unchanged=merger.unchanged,
        is_elsewhere=nearest > _ANOTHER_TOWNSHIP_KM,
        doubts=[doubt.text for doubt in list_doubts(project)],
    )


def _with_trucks(
    project: Project, before: Project, found: ImportLog, is_new: bool
) -> tuple[Project, list[str]]:
    """Put in the listed trucks, or else assumed ones, and the drivers' areas. Return notes on defaults."""
    box_drivers = find_box_drivers(found.entries)
    defaults = []
    if found.trucks:
        is_untouched = not before.sites and before.trucks == new_township().trucks
        project = with_listed_trucks(project, found.trucks, is_untouched)
        found.note(tr("Trucks in the list: {n}.", n=sum(len(truck.vehicles) for truck in found.trucks)))
        if project.trucks != before.trucks:
            defaults.append(tr("Fleet: costs, speeds and working hours are round figures for each kind."))
    elif is_new:
        named = {entry.drivers[0] for entry in found.entries if entry.drivers}
        project, defaults = with_fleet(
            project, len(named - box_drivers) if len(named) < limits.MAX_TRUCK_TYPES else 0
        )
    if is_new or any(amount.box for entry in found.entries for amount in entry.amounts.values()):
        project, added = with_missing_trucks(project, len(box_drivers))
        defaults += added
    return with_areas(project, found), defaults


def _check_result(project: Project, before: Project) -> None:
    """Raise Unreadable if the import would put a wrong value into a sound township, now or once placed."""
    whole = project
    if project.unplaced_sites and not isinstance(project.distances, Matrix):
        waiting = (replace(site, x=project.garage.x, y=project.garage.y) for site in project.unplaced_sites)
        whole = replace(project, sites=(*project.sites, *waiting))
    if (problems := validate(whole)) and not validate(before):
        raise Unreadable(describe_problem(problems[0], whole))
