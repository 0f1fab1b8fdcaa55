"""The first plan, and the tables that it and the search read."""

from solver.kernels.bins import account, foresee
from solver.kernels.jit import entry, pasted
from solver.kernels.legs import leg_km
from solver.kernels.records import NEVER, Workspace
from solver.kernels.recreate import put_back
from solver.kernels.removal import take_out
from solver.kernels.routes import (
    append_new,
    begin_route,
    begin_step,
    clear_score,
    end_route,
    fleet_of,
    undo_step,
)
from solver.kernels.rows import compact, read_plan, write_rows
from solver.kernels.steering import shift_share


@entry
def survey(w: Workspace) -> None:
    """Fill in the shared tables that take kernels to work out."""
    for b in range(len(w.bins)):
        foresee(w, b)
        find_station(w, b)
        for t in range(len(w.trucks)):
            w.lone_cost[b * len(w.trucks) + t] = NEVER
            if w.bins[b].trucks >> t & 1:
                drive_alone(w, b, t)


@pasted
def find_station(w: Workspace, b: int) -> None:
    bin_ = w.bins[b]
    bin_.station_km = NEVER
    for station in range(1, w.rules.stations + 1):
        km = leg_km(w, bin_.place, station)
        if w.places[station].streams >> bin_.stream & 1 and km < bin_.station_km:
            bin_.station, bin_.station_km = station, km


@pasted
def drive_alone(w: Workspace, b: int, t: int) -> None:
    begin_step(w)
    route = w.routes[fleet_of(w, 1, t).first]
    begin_route(w, route, 1)
    append_new(w, route, b, 0.0, False)
    if end_route(w, route):
        w.lone_cost[b * len(w.trucks) + t] = route.cost - w.trucks[t].fixed_cost
        w.lone_use[b * len(w.trucks) + t] = shift_share(w.trucks[t], route.busy_minutes)
    undo_step(w)


@entry
def construct(w: Workspace) -> None:
    """Start from no routes and insert the bins of `seeds` in turn. One that finds no room stays late."""
    w.state.rows = 0
    read_plan(w)
    clear_score(w.score)
    w.state.favour, w.state.urgency = w.tuning.first_favour, w.tuning.lateness_price
    for k in range(w.state.seeds):
        b = w.seeds[k].bin
        account(w, b, 0, w.rules.days + 1, 1.0)
        compact(w)
        begin_step(w)
        if take_out(w, b, 1, 1, w.rules.days):
            w.removed[0].was_late, w.state.favoured = False, -1
            if not put_back(w, w.removed[0], NEVER / 4, True):
                undo_step(w)
    w.state.rows = write_rows(w, w.rows)
