"""Translated names of streams, trucks, places and policies."""

from collections.abc import Sequence

from solver.evaluation import Reason, TimedStop
from solver.plan import BinKey, Pickup
from solver.project import Caution, Place, Project, Site, Station, Stream, Truck
from solver.settings import Method, Policy
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.wording.containers import add_round_and_box


def stream_name(stream: Stream) -> str:
    usual = {
        "perishable": tr("Perishable waste"),
        "other": tr("Other waste"),
        "recyclable": tr("Recyclables"),
        "hazardous": tr("Hazardous waste"),
    }
    return stream.name or usual.get(stream.id, stream.id)


def stream_label(project: Project, id_: str) -> str:
    """Return a stream's name by its id, or the id if the project has no such stream."""
    return stream_name(project.stream_by_id[id_]) if id_ in project.stream_by_id else id_


def bin_label(project: Project, key: BinKey) -> str:
    """Name a bin within its site: by its stream, and by its round or box if it has several."""
    stop = Pickup.of(key)
    return add_round_and_box(stream_label(project, stop.stream), stop.round, stop.box_number)


def has_one_stream(project: Project) -> bool:
    """Say whether all bins are for the same kind of waste, which then needs no naming."""
    return all(bin_.stream == project.bins[0][1].stream for _, bin_ in project.bins)


def truck_name(truck: Truck) -> str:
    return truck.name or truck.id


def vehicle_name(truck: Truck, number: int) -> str:
    """Name one truck of a type, counted from 1."""
    return tr("{truck} no. {number}", truck=truck_name(truck), number=number)


def crew_name(project: Project, crew: tuple[str, int]) -> str:
    """Name a truck, given as its type's id and its number, together with its driver."""
    if (truck := project.truck_by_id.get(crew[0])) is None:
        return tr("{truck} no. {number}", truck=crew[0], number=crew[1])
    return shorten(f"{vehicle_name(truck, crew[1])} {truck.vehicle(crew[1]).driver}", 40)


def kind_name(place: Place) -> str:
    if isinstance(place, Site):
        return tr("Site")
    return tr("Station") if isinstance(place, Station) else tr("Garage")


def place_name(place: Place) -> str:
    """Name a place. A garage or station without a name is called by its kind, which tells more than its
    id.
    """
    if place.name or isinstance(place, Site):
        return place.name or place.id
    return f"{kind_name(place)} {place.id}" if isinstance(place, Station) else kind_name(place)


def with_village(name: str, village: str) -> str:
    """Put the village before a site's name, unless the name has it already. Every village has a 村部."""
    return name if village.removesuffix("村") in name else f"{village} {name}"


def full_place_name(place: Place) -> str:
    """Name a place where nothing else says its village."""
    return with_village(place_name(place), place.village if isinstance(place, Site) else "")


def shorten(name: str, most: int) -> str:
    """Put a user's text on one line of at most `most` characters."""
    line = " ".join(name.split())
    return line if len(line) <= most else line[: most - 1] + "…"


def policy_name(policy: Policy) -> str:
    return {
        Policy.BEST: tr("Best days and routes"),
        Policy.THRESHOLD: tr("Only when due"),
        Policy.FIXED: tr("Fixed rota"),
    }[policy]


def caution_name(caution: Caution) -> str:
    return {Caution.THRIFTY: tr("Thrifty"), Caution.NORMAL: tr("Normal"), Caution.SAFE: tr("Safe")}[caution]


def method_name(method: Method) -> str:
    return tr("Standard search") if method == Method.TUNED else method.value.upper()


def reason_name(reason: Reason) -> str:
    """Say why a bin is emptied, or return "" for one that is not."""
    return {
        Reason.THRESHOLD: tr("Nearly full"),
        Reason.CYCLE: tr("Cycle is up"),
        Reason.ON_THE_WAY: tr("On the way"),
    }.get(reason, "")


def is_partial_pickup(stop: TimedStop) -> bool:
    """Return whether a stop leaves some of a large pile behind. The last part counts as an emptying."""
    return stop.is_part and stop.reason == Reason.NOT_EMPTIED


def name_some(names: Sequence[str], most: int = 5) -> str:
    """Join the first few names, and count the rest."""
    named = tr(", ").join(names[:most])
    return (
        tr("{named} and {count} more", named=named, count=len(names) - most) if len(names) > most else named
    )
