"""The synthetic example township."""

from dataclasses import replace

import resources
from wastevrp_gui.document.defaults import tomorrow
from wastevrp_gui.files.project_file import ProjectFile, read_project

EXAMPLE = resources.FOLDER / "example.wvrp"


def example_township() -> ProjectFile:
    file = read_project(EXAMPLE)
    return replace(file, project=replace(file.project, start=tomorrow()))
