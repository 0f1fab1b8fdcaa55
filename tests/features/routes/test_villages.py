"""Villages on the Routes page and in the calendar."""

from solver.plan import Pickup
from wastevrp_gui.features.bin_calendar.bin_cells import VillageRow


def test_a_whole_village_moves_to_another_day_in_one_undo_step(planned):
    view, document = planned.routes, planned.document
    before, day = document.planned, view.chosen_date()
    view.routes.choose(0, 0)
    village = document.evaluated_plan.evaluation.routes[view.days.currentRow()][0].stops[0].place.village

    def visits(when):
        stops = (
            s for one in document.planned.plan.days if one.date == when for r in one.routes for s in r.stops
        )
        return {
            s
            for s in stops
            if isinstance(s, Pickup) and planned.project.place_by_id[s.site].village == village
        }

    moved = visits(day)
    view.editor.menu.village.trigger()
    assert len(view.routes.list_chosen_stops()) == len(moved) > 1
    view.editor.menu.aboutToShow.emit()
    view.editor.menu.to_day.actions()[-1].trigger()
    planned.wait(lambda: document.planned is not before)
    assert not visits(day) and moved <= visits(planned.project.dates[-1])
    assert "Stops that go with it" in view.editor.result.text.text()
    planned.action("undo").trigger()
    assert document.planned.plan is before.plan


def test_a_truck_keeps_its_colour_from_day_to_day(planned):
    view, colours = planned.routes, set()
    for day, routes in enumerate(planned.document.evaluated_plan.evaluation.routes):
        view.days.setCurrentRow(day)
        colours |= {
            (r.truck.id, r.number, int(c)) for r, c in zip(routes, view.map.lines.colours, strict=True)
        }
    assert len({one[:2] for one in colours}) == len({one[2] for one in colours}) == len(colours) > 2


def test_the_calendar_sums_up_each_village_and_opens_it_on_a_click(planned):
    planned.pages.show_page("bins")
    page, evaluation = planned.pages.bins, planned.document.evaluated_plan.evaluation
    assert all(isinstance(row, VillageRow) for row in page.model.rows)
    first = page.model.rows[0]
    emptied = (evaluation.reason[first.rows] > 0).sum(axis=0)
    day = int((emptied * ~evaluation.late[first.rows].any(axis=0)).argmax())
    assert page.model.index(0, day).data() == f"✓ {emptied[day]}"
    planned.click_cell(page.view, page.model.index(0, 0))
    assert page.model.rows[1 : 1 + len(first.rows)] == first.rows
