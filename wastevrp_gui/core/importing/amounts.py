"""Converts a row's bins, litres, households and tonnes to each stream's kilograms."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.importing.containers import LEAST_BOX_LITRES, Container, Counted
from wastevrp_gui.core.importing.imported_place import Amount
from wastevrp_gui.core.importing.quantity_reader import StreamQuantities
from wastevrp_gui.core.importing.rates import Rates

_DAILY = ("daily_kg", "daily_litres", "daily_bins")
_MOST_CONTAINERS = 99
_SIZES = ("all_kg", "all_litres", "each_kg", "each_litres")


def compute_amounts(
    figures: Mapping[str, StreamQuantities],
    usual: Sequence[str],
    named: str,
    rates: Rates,
    note: Callable[[str], None],
    complain: Callable[[str], None],
) -> dict[str, Amount]:
    """Return a row's amounts by stream. `figures` has those of no stated stream under "".

    `usual` are the streams of a row that names none; `named` is the row's own, if a column gives it.
    `note` is told each assumption, and `complain` what to check in this row.
    """
    general = figures.get("", StreamQuantities())
    own = {
        stream: one
        for stream, one in figures.items()
        if stream and (one.bins or one.values or one.forecast or one.is_unreadable)
    }
    if any(one.bins for one in own.values()):  # a size alone, filled in all down its column, is no bin
        own = {
            s: one
            for s, one in own.items()
            if one.bins or one.is_unreadable or set(one.values) - {"each_litres", "each_kg"}
        }
    small = [part for part in general.bins if part.kind == Container.BIN]
    large = [part for part in general.bins if part.kind != Container.BIN and part.number]
    rest = sum(part.number for part in small) - sum(part.number for one in own.values() for part in one.bins)
    if large and any(one.bins for one in own.values()):  # no total of bins counts a box or a pit
        other = own.get("other", StreamQuantities())
        own["other"] = replace(other, bins=[*other.bins, *large])
    elif rest > 0 and any(one.bins for one in own.values()) and "other" not in own:
        own["other"] = StreamQuantities([small[0]._replace(number=rest)])
        note(tr("Bins that the total counts and no kind of waste does were taken as other waste."))
    unsorted = False
    if named:
        own.setdefault(named, StreamQuantities())
    elif not own and (general.bins or any(key in general.values for key in (*_DAILY, *_SIZES))):
        own, unsorted = {"other" if "other" in usual else usual[0]: StreamQuantities()}, True
        note(tr("The list names no kind of waste, so all of it counts as one kind."))
    elif not own and general.values:
        own = {stream: StreamQuantities() for stream in usual}
    present = [stream for stream, one in own.items() if not _is_none(one)]
    amounts = {stream: Amount(capacity_kg=0) for stream in own if stream not in present}
    counted = any(one.bins for one in own.values())
    for stream in present:
        one = own[stream]
        share = 1.0
        if len(present) > 1 and (any(key in general.values for key in _DAILY) or not counted):
            share = _share(stream, present, general, rates)
        capacity = _capacity(stream, one, general, share, counted, rates)
        daily = _daily(stream, one, general, 1.0, rates)
        if daily is None and not any(key in other.values for other in own.values() for key in _DAILY):
            daily = _daily(stream, general, general, share, rates)
        is_estimate = daily is None
        parts = [part for part in one.bins or (() if counted or share != 1 else general.bins) if part.number]
        if daily is None and (people := _people(general, rates)) is not None:
            daily = round(people * sum(rates.get("person", s) for s in (usual if unsorted else [stream])), 3)
        age = one.values.get("age", general.values.get("age"))
        level = general.values["level"] * share if "level" in general.values else None
        amounts[stream] = Amount(
            capacity_kg=None if capacity == 0 and daily else capacity,
            daily_kg=daily,
            level_kg=one.values.get("level", level),
            days_since_emptied=None if age is None else min(round(age), 9999),
            forecast_kg=one.forecast or (general.forecast if len(present) == 1 else None),
            is_daily_assumed=is_estimate,
        )
        amounts[stream] = _with_containers(amounts[stream], parts, one, general, rates, complain)
    return amounts


def _with_containers(
    amount: Amount,
    parts: Sequence[Counted],
    own: StreamQuantities,
    general: StreamQuantities,
    rates: Rates,
    complain: Callable[[str], None],
) -> Amount:
    """Add to an amount how many containers it is in, their size, and whether they are boxes."""
    if not parts:
        return amount
    kinds = {part.kind for part in parts}
    if Container.BOX in kinds and len(kinds) > 1:
        complain(tr("Its boxes and bins were added up as bins. Give the boxes a row of their own."))
    elif len(kinds) > 1:
        complain(
            tr("Its pit or refuse house was added to its bins. If they stand in it, lower its capacity.")
        )
    is_weighed = any(
        key in one.values for one in (own, general) for key in ("all_kg", "all_litres", "each_kg")
    )
    stated = [_stated_litres(part, own, general) for part in parts]
    sizes = (
        set()
        if is_weighed
        else {size or _usual_litres(part, rates) for size, part in zip(stated, parts, strict=True)}
    )
    number = float(sum(part.number for part in parts))
    is_counted = (
        number.is_integer() and number <= _MOST_CONTAINERS and (len(sizes) == 1 or kinds == {Container.BOX})
    )
    return replace(
        amount,
        box=True if kinds == {Container.BOX} else None,
        containers=int(number) if is_counted else None,
        litres=sizes.pop() if is_counted and len(sizes) == 1 else None,
        is_capacity_assumed=not is_weighed and not all(stated),
    )


def _stated_litres(part: Counted, own: StreamQuantities, general: StreamQuantities) -> float | None:
    """Return a container's size, if the row gives it. A column of bins' sizes says nothing of a box."""
    each = own.values.get("each_litres") or general.values.get("each_litres")
    return part.litres or (
        each if each and (part.kind == Container.BIN or each >= LEAST_BOX_LITRES) else None
    )


def _usual_litres(part: Counted, rates: Rates) -> float:
    return rates.get("litres" if part.kind == Container.BIN else "box")


def _part_kg(
    part: Counted, stream: str, own: StreamQuantities, general: StreamQuantities, rates: Rates
) -> float:
    """Return the capacity of one of these containers in kg."""
    if not part.litres and (
        part.kind == Container.BIN or any("each_kg" in one.values for one in (own, general))
    ):
        return _bin_kg(stream, own, general, rates)
    return rates.kg_of(_stated_litres(part, own, general) or _usual_litres(part, rates), stream)


def _is_none(figures: StreamQuantities) -> bool:
    """Return whether the row says that the site has no bin of this stream."""
    if any(figures.values.get(key) for key in _DAILY):
        return False
    if figures.bins:
        return not any(part.number for part in figures.bins)
    return bool(figures.values) and not any(figures.values.values())


def _share(stream: str, present: Sequence[str], general: StreamQuantities, rates: Rates) -> float:
    """Return a stream's share of the amounts that the row gives for all streams together."""
    if not general.bins and set(general.values) <= {"people", "households", "each_litres", "each_kg"}:
        return 1.0
    return rates.get("person", stream) / sum(rates.get("person", one) for one in present)


def _capacity(
    stream: str, own: StreamQuantities, general: StreamQuantities, share: float, counted: bool, rates: Rates
) -> float | None:
    """Return a stream's capacity in kg, from its own columns or else from its share of the general ones."""
    for figures, part in ((own, 1.0), *(() if counted else ((general, share),))):
        if "all_kg" in figures.values:
            return figures.values["all_kg"] if part == 1 else round(figures.values["all_kg"] * part, 3)
        if "all_litres" in figures.values:
            return round(rates.kg_of(figures.values["all_litres"], stream) * part, 3)
        if figures.bins:
            sizes = (
                one.number * _part_kg(one, stream, own, general, rates) for one in figures.bins if one.number
            )
            return round(sum(sizes) * part, 3)
        if any(figures.values.get(key) for key in ("each_kg", "each_litres")) and (
            figures is own or not general.bins
        ):
            return round(_bin_kg(stream, own, general, rates), 3)
    return None


def _bin_kg(stream: str, own: StreamQuantities, general: StreamQuantities, rates: Rates) -> float:
    """Return the capacity of one bin in kg."""
    for figures in (own, general):
        if kg := figures.values.get("each_kg"):
            return kg
        if litres := figures.values.get("each_litres"):
            return rates.kg_of(litres, stream)
    return rates.kg_of(rates.get("litres"), stream)


def _daily(
    stream: str, figures: StreamQuantities, general: StreamQuantities, share: float, rates: Rates
) -> float | None:
    values = figures.values
    if "daily_kg" in values:
        return values["daily_kg"] if share == 1 else round(values["daily_kg"] * share, 3)
    if "daily_litres" in values:
        return round(rates.kg_of(values["daily_litres"], stream) * share, 3)
    if "daily_bins" in values:
        return round(values["daily_bins"] * _bin_kg(stream, figures, general, rates) * share, 3)
    return None


def _people(general: StreamQuantities, rates: Rates) -> float | None:
    if "people" in general.values:
        return general.values["people"]
    return general.values["households"] * rates.get("household") if "households" in general.values else None
