"""Opening a project for a command, which cannot ask the user to mend it."""

from pathlib import Path

from solver.project import Project
from solver.validation import Problem, validate
from wastevrp_gui.cli.console import Refusal
from wastevrp_gui.files.instances import is_instance, read_instance
from wastevrp_gui.files.project_file import FileError, ProjectFile, read_project
from wastevrp_gui.language import tr
from wastevrp_gui.wording import describe_problem, json_key

_MOST_PROBLEMS = 20


def open_valid_project(path: Path, adapted: bool = False) -> ProjectFile:
    """`adapted` says how to read the file if it is an instance."""
    try:
        file = ProjectFile(read_instance(path, adapted)) if is_instance(path) else read_project(path)
    except FileError as error:
        raise Refusal(str(error)) from None
    refuse_problems(path, file.project, validate(file.project))
    return file


def refuse_problems(path: Path, project: Project, problems: list[Problem]) -> None:
    if not problems:
        return
    lines = [
        f"  {describe_problem(one, project)} ({json_key(one.path)})" for one in problems[:_MOST_PROBLEMS]
    ]
    if more := problems[_MOST_PROBLEMS:]:
        lines.append("  " + tr("There are {count} more like these.", count=len(more)))
    raise Refusal(tr("{path} cannot be planned until this is put right:", path=path), *lines)
