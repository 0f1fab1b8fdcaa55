"""Finds amounts that are allowed but make no sense, and names the likely cause of each."""

from collections.abc import Iterator
from dataclasses import dataclass

from solver.project import Project, Site
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.township.counting import KG_PER_PERSON_DAY, PEOPLE_PER_HOUSEHOLD, household_kg
from wastevrp_gui.core.township.defaults import new_stream
from wastevrp_gui.core.township.weekly_total import find_fitting_tonnes, longest_wait, weekly_tonnes
from wastevrp_gui.core.wording import format_number, stream_name
from wastevrp_gui.core.wording.names import full_place_name, name_some

_FAR = 5.0  # times more, or less, than the households would throw away
_KG_A_HOUSEHOLD = PEOPLE_PER_HOUSEHOLD * sum(KG_PER_PERSON_DAY.values())
_UNLIKELY_TOTAL = 8.0  # ten times the usual, less what the usual itself may be off by
_MOST_HOUSEHOLDS_A_SITE = 300


@dataclass(frozen=True)
class Doubt:
    """A sentence about an unlikely amount. `site` is the id of the site to look at first, if there is one."""

    text: str
    site: str = ""


def list_doubts(project: Project) -> list[Doubt]:
    """Return what looks wrong in the township's amounts, wherever they came from."""
    sites = (*project.sites, *project.unplaced_sites)
    doubts = [*_doubt_total(sites), *(doubt for site in sites for doubt in _doubt_site(project, site))]
    return [*doubts, *_doubt_agreed_days(project, sites)]


def _daily_kg(site: Site) -> float:
    return sum(bin_.daily_kg for bin_ in site.bins)


def _usual_kg(site: Site) -> float:
    """Return what a site's households throw away. A site with a single kind of bin may get all of it."""
    return (site.households or 0) * _KG_A_HOUSEHOLD


def _doubt_total(sites: tuple[Site, ...]) -> Iterator[Doubt]:
    counted = [site for site in sites if site.households]
    kg, usual = sum(map(_daily_kg, counted)), sum(map(_usual_kg, counted))
    if len(counted) > 1 and usual > 0 and kg >= _UNLIKELY_TOTAL * usual:
        text = tr(
            "The township's {kg:,.0f} kg a day are {times:,.0f} times the usual for its {n:,} households.",
            kg=kg,
            times=kg / usual,
            n=sum(site.households or 0 for site in counted),
        )
        yield Doubt(f"{text} {_likely_cause(kg / usual)}")


def _doubt_site(project: Project, site: Site) -> Iterator[Doubt]:
    kg, usual = _daily_kg(site), _usual_kg(site)
    least = sum(household_kg(site.households or 0, bin_.stream) for bin_ in site.bins)
    if usual > 0 and site.bins and (kg > _FAR * usual or kg < least / _FAR):
        text = tr(
            "{site} gets {kg} kg a day, where {n:,} households usually give about {usual:,.0f} kg.",
            site=full_place_name(site),
            kg=format_number(round(kg, 1)),
            n=site.households,
            usual=usual,
        )
        yield Doubt(f"{text} {_likely_cause(kg / usual)}", site.id)
        return
    for bin_ in site.bins:
        if 0 < (holds := bin_.capacity_kg * max(len(bin_.rounds), 1)) < bin_.daily_kg:
            text = tr(
                "{site} ({stream}) gets {kg:,.0f} kg a day, but holds {holds:,.0f} kg.",
                site=full_place_name(site),
                stream=stream_name(project.stream_by_id.get(bin_.stream) or new_stream(bin_.stream)),
                kg=bin_.daily_kg,
                holds=holds,
            )
            if (site.households or 0) > _MOST_HOUSEHOLDS_A_SITE:
                cause = tr("Its households may be the whole village's.")
            elif bin_.daily_kg > _FAR * holds and not site.households:
                cause = tr("The amount may be a month's or the whole village's, or a box may count as a bin.")
            else:
                cause = tr("It may have more or larger bins, or be emptied several times a day.")
            yield Doubt(f"{text} {cause}", site.id)


def _likely_cause(times: float) -> str:
    """Name the mistake that makes an amount so many times the usual."""
    if times < 0.01:
        return tr("Tonnes may have been read as kilograms.")
    if times < 1:
        return tr("The households may be the whole village's, or people counted as households.")
    if times < 12:
        return tr("The amount may be a week's or the whole village's, or include a market or a school.")
    if times < 100:
        return tr("The amount may be a month's.")
    return tr("The amount may be a year's, or kilograms may have been read as tonnes.")


def _doubt_agreed_days(project: Project, sites: tuple[Site, ...]) -> Iterator[Doubt]:
    """Yield one doubt for all the sites that last a day, but not from one agreed day to the next."""
    short = [
        site
        for site in sites
        if any(
            b.daily_kg <= b.capacity_kg < b.daily_kg * longest_wait(project.agreed_days(site, b))
            for b in site.bins
        )
    ]
    if short:
        text = tr(
            "These sites fill up between their agreed days: {names}. The daily waste may be set too high, "
            "or they need more days or more bins.",
            names=name_some([full_place_name(site) for site in short]),
        )
        if fitting := find_fitting_tonnes(project):
            text += " " + tr(
                "The township's total is {tonnes:,.1f} tonnes a week, and about {fitting:,.1f} would "
                "fit. After the import, Edit > Waste in a week corrects all sites at once.",
                tonnes=weekly_tonnes(project),
                fitting=fitting,
            )
        yield Doubt(text, short[0].id)
