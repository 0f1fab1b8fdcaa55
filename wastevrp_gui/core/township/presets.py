"""Ready-made kinds of waste, seasons and market days. A preset only adds: nothing entered is lost."""

from dataclasses import replace
from datetime import date, timedelta
from enum import Enum, auto

from solver.limits import MAX_STREAMS
from solver.project import Project
from solver.rural_calendar import FIRST_LUNAR_YEAR, LAST_LUNAR_YEAR, Factor, spring_festival
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.township.defaults import CYCLE_DAYS
from wastevrp_gui.core.township.fleet import add_stream
from wastevrp_gui.core.township.places import set_has_bin
from wastevrp_gui.core.township.site_notes import fit_market_to_note

BEFORE_FESTIVAL, AFTER_FESTIVAL = timedelta(days=7), timedelta(days=14)  # Little New Year to the lanterns


class Preset(Enum):
    """A ready-made set of streams."""

    TWO_STREAMS = auto()
    FOUR_STREAMS = auto()
    DAILY_PERISHABLE = auto()


class Season(Enum):
    """A ready-made season or market day."""

    HARVEST = auto()
    SPRING_FESTIVAL = auto()
    TOURISTS = auto()
    MARKET = auto()


def preset_name(preset: Preset) -> str:
    return {
        Preset.TWO_STREAMS: tr("Two kinds: perishable and other"),
        Preset.FOUR_STREAMS: tr("Four kinds: also recyclable and hazardous"),
        Preset.DAILY_PERISHABLE: tr("Collect perishable waste every day"),
    }[preset]


def with_preset(project: Project, preset: Preset) -> Project:
    count = {Preset.DAILY_PERISHABLE: 1, Preset.TWO_STREAMS: 2, Preset.FOUR_STREAMS: 4}[preset]
    for id_ in list(CYCLE_DAYS)[:count]:
        if id_ not in project.stream_by_id and len(project.streams) < MAX_STREAMS:
            project = add_stream(project)
    if preset != Preset.DAILY_PERISHABLE:
        return project
    streams = tuple(replace(s, cycle_days=1) if s.id == "perishable" else s for s in project.streams)
    return replace(project, streams=streams)


def with_bins_everywhere(project: Project, streams: list[str]) -> Project:
    """Give every site a bin for each of these streams, unless it has one."""
    for stream in streams:
        project = replace(project, sites=tuple(set_has_bin(site, stream, True) for site in project.sites))
    return project


def season_name(season: Season) -> str:
    return {
        Season.HARVEST: tr("Harvest"),
        Season.SPRING_FESTIVAL: tr("Spring Festival"),
        Season.TOURISTS: tr("Tourist season"),
        Season.MARKET: tr("Market days"),
    }[season]


def new_factor(season: Season, project: Project) -> Factor:
    """Make a factor for a season. Its dates and its size are guesses, for the clerk to correct."""
    name, year = season_name(season), min(max(project.start.year, FIRST_LUNAR_YEAR + 1), LAST_LUNAR_YEAR - 1)
    if season == Season.MARKET:
        return fit_market_to_note(Factor(name=name, factor=1.5, endings=(1, 4, 7)), project)
    yearly = Factor(name=name, factor=1.3, yearly=True)
    if season == Season.TOURISTS:
        return replace(yearly, first=date(year, 7, 1), last=date(year, 8, 31))
    if season == Season.HARVEST:
        streams = ("perishable",) if "perishable" in project.stream_by_id else None
        return replace(yearly, first=date(year, 9, 1), last=date(year, 10, 15), streams=streams)
    festival = spring_festival(year)
    if festival + AFTER_FESTIVAL < project.start:
        festival = spring_festival(year + 1)
    first, last = festival - BEFORE_FESTIVAL, festival + AFTER_FESTIVAL
    return replace(yearly, factor=1.8, first=first, last=last, lunar=True)
