"""The command line. This module loads no compiled library, so it can explain one that fails to load."""

import multiprocessing
import sys
from collections.abc import Sequence

from wastevrp_gui.cli.console import (
    FAILED,
    INTERRUPTED,
    CommandError,
    prepare_streams,
    print_error,
    show_alert,
)
from wastevrp_gui.cli.language import chosen_language
from wastevrp_gui.cli.processor import require_processor
from wastevrp_gui.core.base.language import set_language, tr
from wastevrp_gui.core.base.log import log_error, log_path, start_log


def main(argv: Sequence[str] | None = None) -> int:
    multiprocessing.freeze_support()
    arguments = list(sys.argv[1:] if argv is None else argv)
    prepare_streams()
    start_log()
    set_language(chosen_language(arguments))
    is_unattended = arguments[:1] == ["selftest"]
    try:
        require_processor()
        return _run_command(arguments)
    except CommandError as refusal:
        lines, exit_code = refusal.lines, refusal.exit_code
    except KeyboardInterrupt:
        print_error(tr("Interrupted."))
        return INTERRUPTED
    except Exception as error:
        log_error(error)
        lines, exit_code = _describe_failure(error), FAILED
    print_error(*lines)
    if not is_unattended:
        show_alert(*lines)
    return exit_code


def _run_command(arguments: list[str]) -> int:
    from wastevrp_gui.cli import window

    command = window
    if arguments and arguments[0].isalpha():  # the commands take long to import, and a file needs none
        from wastevrp_gui.cli.commands import COMMANDS

        if arguments[0] in COMMANDS:
            command = COMMANDS[arguments.pop(0)]
    return int(command.run(command.build_parser().read(arguments)))


def _describe_failure(error: Exception) -> tuple[str, ...]:
    if isinstance(error, ImportError):
        what = tr(
            "A part of WasteVRP is missing or damaged. A virus scanner may have removed it. "
            "Install WasteVRP again, or unpack the whole zip again."
        )
    else:
        what = tr("WasteVRP had an internal error, and could not finish the last step.")
    return what, f"{type(error).__name__}: {error}", tr("The details are in {path}", path=log_path())
