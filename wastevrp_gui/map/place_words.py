"""What the map and the lists call things."""

from solver.project import Place, Project, Site, Station
from wastevrp_gui.language import tr
from wastevrp_gui.wording import place_name, stream_name


def kind_name(place: Place) -> str:
    if isinstance(place, Site):
        return tr("Site")
    return tr("Station") if isinstance(place, Station) else tr("Garage")


def shown_name(place: Place) -> str:
    """A garage or station without a name goes by its kind, which tells more than its id."""
    if place.name or isinstance(place, Site):
        return place_name(place)
    return f"{kind_name(place)} {place.id}" if isinstance(place, Station) else kind_name(place)


def stream_label(project: Project, id_: str) -> str:
    return stream_name(project.stream_by_id[id_]) if id_ in project.stream_by_id else id_
