import pytest

from tests.gui.clerk import Clerk
from tests.gui.conftest import clerk, example, kernels, planned, preferences, window  # noqa: F401
from wastevrp_gui.window.main_window import MainWindow


@pytest.fixture
def saved(example, tmp_path):  # noqa: F811
    """A clerk with the example saved as 青禾镇.wvrp."""
    (tmp_path / "stick").mkdir()
    example.save_as(tmp_path / "stick" / "青禾镇.wvrp")
    return example


@pytest.fixture
def another_clerk(qtbot, kernels, preferences):  # noqa: F811
    """Each call opens one more window."""

    def start():
        other = MainWindow(preferences)
        qtbot.addWidget(other, before_close_func=lambda one: one.document.history.setClean())
        other.show()
        return Clerk(qtbot, other)

    return start
