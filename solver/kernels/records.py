"""What the kernels work on.

Days count from 1: day 0 is the evening before the start, and day `days + 1` stands for the plan's end.
Place 0 is the garage, and the stations follow it. Sets of streams and of truck types are bits.
"""

from solver.kernels.tables import Bits, Int, Record, Short, Table, Tables

GARAGE, UNLOAD = -2, -1  # the `bin` of a stop that is no pickup
NOBODY, FOREIGN = -1, -2  # the `route` of a visit that is not made, or is another thread's
FROZEN = -3  # and of one on a route that the clerk has locked: see solver/kept.py
BEST, THRESHOLD, FIXED = 0, 1, 2
NEVER = 1e30
TINY = 1e-6  # kilograms and minutes forgiven to rounding: well inside what the model forgives


class OutOfRoom(Exception):
    """A table that grows with the plan is full. The caller makes it larger and starts the slice again."""


class Rules(Record):
    days: int
    places: int
    stations: int
    streams: int
    policy: int
    neighbours: int
    has_km_table: bool
    has_minutes_table: bool
    symmetric: bool
    curvature: float  # 1 / (radius x detour) squared, or 0 on a plane
    waits: bool
    hard_windows: bool
    has_station_hours: bool
    early_price: float  # a minute
    late_price: float  # a minute
    overflow_price: float  # a kilogram


class Place(Record):
    x: float
    y: float
    z: float
    service: float
    opens: float
    closes: float
    streams: int  # what a station takes


class Day(Record):
    closed_stations: int  # bits, by place
    lone_start: int  # of its block of `lone_cost`, which the days with the same closed stations share


class Truck(Record):
    fixed_cost: float
    km_cost: float
    pace: float  # minutes a kilometre
    begins: float
    ends: float
    steered_cost: float  # the fixed cost, or 0: see steering.py
    count: Int
    max_trips: Int
    compartments: bool


class Bin(Record):
    place: Int
    stream: Int
    trucks: Int
    group: Int  # bins of different groups share no truck
    station: Int  # the nearest that takes it
    cycle: Int
    age: Int
    late_before: Int
    level: float
    capacity: float
    due_kg: float
    smallest_truck: float
    remoteness: float
    station_km: float


class BinDay(Record):
    arriving: float
    total: float  # all that has come by this day, the first level included; 0 on day 0
    due: Short  # when the bin falls due if it was last emptied on this day
    allowed: Short  # and the first day on which the policy would empty it again
    is_open: bool  # the search may empty it
    is_held: bool
    is_frozen: bool


class Visit(Record):
    route: Int
    foreign_parts: bool
    parts_kg: float  # taken by stops that do not empty the bin


class Stop(Record):
    """Times are for leaving the garage as the shift begins. `next_window`, `latest`
    and `easy` are kept only in routes that have windows.
    """

    place: Int
    bin: Int
    came_from: Int  # the place that `km` was measured from
    trip_length: Int  # at the garage and at an unloading: how far on the next unloading stands
    next_window: Int  # how far on the next stop with a window stands, or the garage
    streams: Short  # at an unloading, like `kg`: the whole trip's
    is_part: bool
    kg: float
    km: float
    arrive: float
    leave: float
    latest: float  # the last arrival that keeps the hard rules from here on
    easy: float  # the last arrival that adds no window cost from here on


class Route(Record):
    """Its stops are `stops[start:start + size]`, from the garage to the garage. An idle truck has none."""

    id: Int
    day: Int
    truck: Int
    start: Int
    size: Int
    block: Int  # how many stops fit before it must move
    trips: Int
    windows: Int
    thinned: bool
    touched: int  # the last step that changed it
    seen: int
    room: float  # no more than this fits anywhere in it
    cost: float
    window_cost: float
    km: float
    busy_minutes: float  # without waiting
    driving_minutes: float
    spare_minutes: float  # between coming home and the shift's end
    overtime: float  # minutes past the shift, see tuned/overtime.py
    steering: float  # see steering.py, for this and the two prices
    km_price: float
    minute_price: float
    delay: float  # how long after the shift's start it is best to leave, when coming early is priced


class Fleet(Record):
    """The trucks of one type on one day, which drive `routes[first:first + size]`."""

    first: Int
    size: Int
    used: Int
    top: Int  # no route from this many on is in use


class Row(Record):
    """A plan as it leaves the kernels: for each route a GARAGE row, then a row for each stop."""

    day: Int
    truck: Int
    bin: Int
    place: Int
    is_part: bool
    mine: bool
    amount: float  # kilograms; in a GARAGE row, the minute of departure


class Score(Record):
    lateness: float  # under a pinned policy, only what the policy itself does not cause
    neglect: float  # a further weight on long waits, which only steers the search
    steering: float  # of all routes; it only steers too
    overtime: float  # of all routes; a plan is lawful only without any
    money: float
    environment: float  # the part of the money that is delay and overflow
    left_kg: float  # in the bins at the end


class Removed(Record):
    """A bin without visits between the days `after` and `before`, to be served from `first` to `last`."""

    bin: Int
    after: Int
    before: Int
    first: Int
    last: Int
    pinned: bool  # `before` is another thread's, so the last emptying must stay on `last`
    was_late: bool
    anchor_kg: float  # what the visit on `before` took
    key: float


class Arc(Record):
    """A way to reach a day: last emptied on `previous`, so with `kg` in the bin, at a price so far."""

    previous: int
    kg: float
    value: float


class Slot(Record):
    """The best known way to empty a bin on one day."""

    value: float
    kg: float
    previous: Int
    route: Int  # NOBODY for a new route
    truck: Int
    position: Int  # from the route's start
    new_trip: bool


class Window(Record):
    """The delays of departure between which a stop is on time, and the last that is lawful."""

    least: float
    most: float
    limit: float


class Change(Record):
    cell: int
    route: Int
    parts_kg: float


class Tuning(Record):
    temperature: float
    lateness_price: float
    environment_weight: float
    idle_rebate: float
    truck_rebate: float  # a share of the fixed cost
    most_overtime: float  # minutes a route
    overtime_price: float  # a minute
    left_price: float  # a kilogram
    lateness_is_soft: bool  # its price is low enough to trade against money
    mean_removed: float
    longest_string: float
    widest_span: int
    stray_share: float
    split_end: float
    near_bins: int
    few_routes: int  # up to this many over a bin's span are all looked at
    stay_share: float
    longest_stare: float  # good slots between two blinks
    favour_share: float
    first_favour: float
    looks_widely: bool  # at all of a day's routes, before it opens another
    relief_share: float
    most_urgency: float


class State(Record):
    random: Bits
    step: int
    until_blink: int
    glance: int  # stamps the routes that one look for a slot has seen
    top: int  # of `stops`
    top_before: int
    compact_at: int
    routes_logged: int
    changes_logged: int
    removed: int
    arcs: int
    seeds: int
    seed: int
    rows: int
    best_rows: int
    best_saved_at: int
    urgency: float  # the price of lateness while bins are put back
    admitted: int  # the truck types that the bin in hand may use
    favoured: int  # truck types
    favour: float  # the share of a new route's cost that they are let off


class Seed(Record):
    bin: Int
    day: Int
    is_late: bool


class Workspace(Tables):
    """One thread's view of the search. The members down to `halt` are shared between threads."""

    rules: Rules
    places: Table[Place]
    trucks: Table[Truck]
    bins: Table[Bin]
    bin_days: Table[BinDay]  # [bin, day]
    frozen_room: Table[float]  # [bin, day]: the most that a frozen visit may take
    days: Table[Day]
    km: Table[float]  # [from, to]
    minutes: Table[float]  # [from, to]
    capacity: Table[float]  # [truck, stream]
    lone_cost: Table[float]  # [block, bin, truck]: of a route for this bin alone, without the fixed cost
    lone_use: Table[float]  # [block, bin, truck]: the share of the shift that it takes
    delay_cost: Table[float]  # [late days]
    neighbours: Table[Int]  # [bin, rank], nearest first, starting with the bin itself
    roulette: Table[float]  # [move], cumulative
    tuning: Tuning
    halt: Table[Int]

    state: State
    score: Score
    score_before: Score
    best_score: Score
    visits: Table[Visit]  # [bin, day]
    tolls: Table[float]  # [day]: see steering.py
    owns_end: Table[bool]  # [bin]
    taken_in_step: Table[int]  # [bin]
    fleets: Table[Fleet]  # [day, truck]
    routes: Table[Route]
    stops: Table[Stop]
    route_log: Table[Route]
    change_log: Table[Change]
    removed: Table[Removed]
    arcs: Table[Arc]
    slots: Table[Slot]  # [day]
    windows: Table[Window]
    seeds: Table[Seed]
    rows: Table[Row]
    best_rows: Table[Row]
