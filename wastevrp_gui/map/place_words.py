"""What the map and the lists call a place."""

from solver.project import Place, Site, Station
from wastevrp_gui.language import tr
from wastevrp_gui.wording import place_name


def kind_name(place: Place) -> str:
    if isinstance(place, Site):
        return tr("Site")
    return tr("Station") if isinstance(place, Station) else tr("Garage")


def shown_name(place: Place) -> str:
    """A garage or station without a name goes by its kind, which tells more than its id."""
    if place.name or isinstance(place, Site):
        return place_name(place)
    return f"{kind_name(place)} {place.id}" if isinstance(place, Station) else kind_name(place)
