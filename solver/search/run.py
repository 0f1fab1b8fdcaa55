"""Plans a project, for its dates or as a timetable."""

import threading
from collections import deque
from dataclasses import replace

from solver.agreements import Agreements, Strictness
from solver.evaluator import evaluate
from solver.kernels.compiling import compile_kernels
from solver.limits import MAX_TRUCK_TYPES
from solver.periods import one_period
from solver.plan import Plan
from solver.progress import OnProgress, Progress
from solver.project import Project
from solver.replan.drivers import with_usual_drivers
from solver.replan.locked_routes import MoreLocksNeeded
from solver.replan.needless_unloadings import without_needless_unloadings
from solver.replan.posted import start_for_dates, start_for_period
from solver.replan.regular_drivers import with_regular_drivers
from solver.replan.single_trucks import SingleTrucks
from solver.search.annealing.annealer import Annealer
from solver.search.budget import Budget
from solver.search.paper.two_stages import TwoStages
from solver.search.problem_tables import ProblemTables
from solver.search.solution import SearchState
from solver.search.task import Task
from solver.settings import Method, Policy, Settings, default_seconds, default_timetable_seconds
from solver.start import Start
from solver.validation import InvalidProject, validate, validate_settings, validate_timetable
from solver.validation.agreement_checks import count_drivers, has_driver_rules

REPORT_EVERY_SECONDS = 0.08
ROTA_STEPS_PER_BIN_DAY = 15
MAX_ROTA_STEPS = 400_000
WEEK_SHARE, MAX_WEEK_SECONDS, MIN_WEEK_STEPS = 0.25, 10.0, 5000  # of the search for a dated plan's weekdays
WEAKER_HEDGINGS = (0.5, 0.0)


def search(
    project: Project,
    settings: Settings | None = None,
    on_progress: OnProgress | None = None,
    stop: threading.Event | None = None,
    start: Start | None = None,
) -> Plan:
    """Plan a project. This is `solver.solve`.

    Args:
        project: What to plan.
        settings: The policy, method, budget and seed. The budget starts once the kernels are compiled.
        on_progress: Called with a `Progress` several times a second, on the caller's thread.
        stop: Set it from any thread to end the search early.
        start: An old plan to start from. Such a search always uses `Method.TUNED`, as does one with
            agreed days or rules. The paper's methods ignore preferences.

    Returns:
        The best feasible plan found. Bins that cannot be served are late. Only what `start` locks may
        break a rule, and a fleet that is too small may miss agreed days.

    Raises:
        InvalidProject: The project or the settings hold a wrong value.
    """
    settings = settings or Settings()
    if problems := [*validate(project), *validate_settings(settings)]:
        raise InvalidProject(problems)
    compile_kernels()
    budget = Budget(settings.seconds or default_seconds(project), settings.iterations, stop)
    if settings.method != Method.TUNED and start is None and not _has_rules(project):
        return _run(Task(replace(project, agreements=Agreements())), settings, budget, on_progress)
    settings = replace(settings, method=Method.TUNED, policy=settings.policy_in_force)
    week = _choose_week(project, settings, budget, stop, start)
    task = Task(project, start and start_for_dates(project, start), week=week)
    return _run_and_join_trips(task, settings, budget, on_progress)


def search_timetable(
    project: Project,
    period: int,
    settings: Settings | None = None,
    on_progress: OnProgress | None = None,
    stop: threading.Event | None = None,
    start: Start | None = None,
) -> Plan:
    """Plan a timetable that repeats every `period` days, from 1 to 28. This is `solver.solve_timetable`.

    The other arguments are those of `search`. The method is always `Method.TUNED`. Under the policies
    `threshold` and `fixed`, each bin gets as few visits as its level or its cycle allows.

    Returns:
        The best timetable found, dated from the Monday of the week of the project's `start`. If the trucks
        cannot empty some bin at all, or keep some agreed rule, `evaluate` lists that among its faults.

    Raises:
        InvalidProject: A value is wrong, the period does not fit the weekdays' rules, or some bin's patterns
            or agreed days cannot be met.
    """
    settings = replace(settings or Settings(), method=Method.TUNED)
    if problems := [*validate(project), *validate_settings(settings)] or validate_timetable(project, period):
        raise InvalidProject(problems)
    compile_kernels()
    project = one_period(project, period)
    budget = Budget(settings.seconds or default_timetable_seconds(project, period), settings.iterations, stop)
    task = Task(project, start and start_for_period(project, start), repeats=True)
    return _run_and_join_trips(task, settings, budget, on_progress)


def search_like(
    project: Project,
    period: int | None,
    settings: Settings,
    stop: threading.Event | None,
    start: Start | None = None,
) -> Plan:
    """Search for a plan whose `repeats_every` is `period`: a timetable, or with None a dated plan."""
    if period is None:
        return search(project, settings, stop=stop, start=start)
    return search_timetable(project, period, settings, stop=stop, start=start)


def _has_rules(project: Project) -> bool:
    has_days = any(project.agreed_days(site, bin_) for site, bin_ in project.bins)
    return has_days or has_driver_rules(project) or project.agreements.same_days == Strictness.RULE


def _choose_week(
    project: Project, settings: Settings, budget: Budget, stop: threading.Event | None, start: Start | None
) -> Plan | None:
    """Return a timetable with the weekdays and drivers that the agreements leave open, if they leave any."""
    agreed = (project.agreed_days(site, bin_) for site, bin_ in project.bins)
    rules = project.agreements.same_days, project.agreements.same_driver
    if Strictness.RULE not in rules and not any(days and days.visits for days in agreed):
        return None
    if start and start.timetable:
        return start.timetable
    sites = (replace(s, bins=tuple(replace(b, patterns=()) for b in s.bins)) for s in project.sites)
    week = one_period(replace(project, sites=tuple(sites)), 7)
    steps = budget.iterations and max(int(budget.iterations * WEEK_SHARE), MIN_WEEK_STEPS)
    short = Budget(min(budget.seconds * WEEK_SHARE, MAX_WEEK_SECONDS), steps, stop)
    old = start and start_for_period(week, Start(start.plan, habits=start.habits))
    return _run(Task(week, old, repeats=True), replace(settings, policy=Policy.BEST), short, None)


def _run(task: Task, settings: Settings, budget: Budget, on_progress: OnProgress | None) -> Plan:
    """Search until the budget is spent, and choose the drivers."""
    trucks = SingleTrucks(task.project) if _tells_drivers_apart(task) else None
    if trucks:
        start, week = (
            task.start and trucks.split_start(task.start),
            task.week and trucks.split_plan(task.week),
        )
        task = Task(trucks.project, start, task.repeats, True, week)
    problem, method = _prepare(task, settings, budget)
    reported = -REPORT_EVERY_SECONDS

    def state() -> SearchState:
        now = method.state()
        return now._replace(best_plan=lambda: trucks.join_plan(now.best_plan())) if trucks else now

    def report() -> None:
        nonlocal reported
        if on_progress and (budget.elapsed >= reported + REPORT_EVERY_SECONDS or budget.is_spent):
            reported = budget.elapsed
            on_progress(_progress(problem, state(), budget))

    report()
    method.run(report)
    plan = _trade_hedges_for_time(task, settings, budget, method.state().best_plan())
    project, start = task.project, task.start
    if trucks:
        return trucks.join_plan(plan)
    if task.repeats or _cares_who_drives(task):
        return with_regular_drivers(project, problem.locked, start, plan)
    return with_usual_drivers(project, problem.locked, start.habits, plan) if start and start.habits else plan


def _run_and_join_trips(
    task: Task, settings: Settings, budget: Budget, on_progress: OnProgress | None
) -> Plan:
    """Search, and drop the needless unloadings that a price on hours or times may have put in."""
    reports: deque[Progress] = deque(maxlen=1)

    def report(progress: Progress) -> None:
        reports.append(progress)
        if on_progress:
            on_progress(progress)

    plan = _run(task, settings, budget, on_progress and report)
    agreements, start = task.project.agreements, task.start or Start()
    if not (agreements.fair_work or agreements.same_order or start.timetable):
        return plan
    joined = without_needless_unloadings(task.project, plan, start.locks)
    if reports and joined is not plan:  # the last report is of the plan that is returned
        cost = evaluate(task.project, joined).totals.cost
        report(replace(reports[-1], best_cost=cost, best_plan=lambda: joined))
    return joined


def _cares_who_drives(task: Task) -> bool:
    agreements, is_posted = task.project.agreements, bool(task.start and task.start.timetable)
    prefers = agreements.same_driver != Strictness.OFF or agreements.fair_work
    return prefers or is_posted or has_driver_rules(task.project)


def _tells_drivers_apart(task: Task) -> bool:
    """Say whether the search itself chooses the drivers. A larger fleet gets them after it."""
    return _cares_who_drives(task) and 0 < count_drivers(task.project) <= MAX_TRUCK_TYPES


def _trade_hedges_for_time(task: Task, settings: Settings, budget: Budget, plan: Plan) -> Plan:
    """Let late bins into the room and time that the hedges keep free. The rest of the plan keeps them."""
    project = task.project
    if not (project.margins and project.margins.caution):
        return plan
    least = _rank_by_rules(project, plan)
    for hedging in WEAKER_HEDGINGS if any(least) else ():
        weaker = replace(task, start=replace(task.start or Start(), plan=plan), hedging=hedging)
        other = _prepare(weaker, replace(settings, method=Method.TUNED), budget)[1].state().best_plan()
        if (rank := _rank_by_rules(project, other)) < least:
            plan, least = other, rank
        if not any(least):
            break
    return plan


def _rank_by_rules(project: Project, plan: Plan) -> tuple[int, int]:
    evaluation = evaluate(project, plan)
    return len(evaluation.faults), evaluation.totals.lateness


def _prepare(task: Task, settings: Settings, budget: Budget) -> tuple[ProblemTables, Annealer | TwoStages]:
    """Build the tables and the first plan, locking more routes if the locks cannot be kept otherwise."""
    problem, start = ProblemTables(task, settings.policy_in_force), task.start
    if start is None:
        method = Annealer if settings.method == Method.TUNED else TwoStages
        return problem, method(problem, settings, budget)
    try:
        return problem, Annealer(problem, settings, budget)
    except MoreLocksNeeded as unmet:
        locks = replace(start.locks, routes=start.locks.routes | unmet.routes)
        return _prepare(replace(task, start=replace(start, locks=locks)), settings, budget)


def plan_fixed_rota(project: Project, stop: threading.Event | None = None) -> Plan:
    """Plan the traditional rota with a short search, for comparison with another plan."""
    steps = min(ROTA_STEPS_PER_BIN_DAY * len(project.bins) * project.days + 1000, MAX_ROTA_STEPS)
    return search(project, Settings(policy=Policy.FIXED, iterations=steps), stop=stop)


def _progress(problem: ProblemTables, state: SearchState, budget: Budget) -> Progress:
    current, best = state.current, state.best
    return Progress(
        share=budget.share,
        seconds=budget.elapsed,
        steps=budget.steps,
        temperature=state.temperature,
        current_cost=current.money,
        current_kg=max(round(problem.total_kg - current.leftover_kg, 4), 0.0),
        best_cost=best.money,
        best_kg=max(round(problem.total_kg - best.leftover_kg, 4), 0.0),
        best_plan=state.best_plan,
    )
