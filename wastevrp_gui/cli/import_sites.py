"""wastevrp import FILE --out PROJECT"""

import argparse
import codecs
import math
from dataclasses import replace
from pathlib import Path

from wastevrp_gui.cli.console import FAILED, CommandError, print_lines
from wastevrp_gui.cli.output import prepare_output, try_to_write
from wastevrp_gui.cli.parser import Parser, choice
from wastevrp_gui.core.base.clock import today
from wastevrp_gui.core.base.errors import FileError, Unreadable
from wastevrp_gui.core.base.language import LANGUAGES, tr
from wastevrp_gui.core.base.paths import is_file
from wastevrp_gui.core.ledger.accounts import sync_with_project
from wastevrp_gui.core.storage.backups import describe_open_failure
from wastevrp_gui.core.storage.project_file import ProjectFile, read_project, write_project


def build_parser() -> Parser:
    parser = Parser(
        "wastevrp import",
        "wastevrp import FILE... --out PROJECT [--crs wgs84|gcj02|bd09] [...]",
        tr("Reads a list of sites into a project that can be planned at once, or updates a project."),
    )
    add = parser.options.add_argument
    add(
        "files",
        metavar="FILE",
        type=Path,
        nargs="+",
        help=tr("a spreadsheet, a map file, photos, or a folder of them"),
    )
    add("--out", metavar="PROJECT", type=Path, required=True, help=tr("the .wvrp file to make or update"))
    add(
        "--crs",
        metavar="wgs84|gcj02|bd09|EPSG:N",
        type=_parse_crs,
        default="",
        help=tr("the coordinate system"),
    )
    add("--lat-first", action="store_true", help=tr("exchange longitude and latitude"))
    add("--sheet", metavar="NAME", action="append", default=[], help=tr("import only this sheet"))
    add(
        "--encoding",
        metavar="NAME",
        type=_parse_encoding,
        default="",
        help=tr("a text file's encoding, such as gbk"),
    )
    add("--merge-repeats", action="store_true", help=tr("make one site of rows at the same position"))
    add("--skip-far", action="store_true", help=tr("leave out points far from the rest"))
    add(
        "--rate",
        metavar="KEY=N",
        type=_parse_rate,
        action="append",
        default=[],
        help=tr("change a density or daily rate"),
    )
    add("--tonnes-a-week", metavar="N", type=float, help=tr("scale the estimated amounts to this total"))
    add("--lang", **choice(LANGUAGES), help=tr("the language of messages and files"))
    return parser


def run(arguments: argparse.Namespace) -> int:
    from wastevrp_gui.cli.import_report import column_lines, option_hint, remark_lines, report_lines
    from wastevrp_gui.core.importing.listing import find_listings
    from wastevrp_gui.core.importing.proposal import ImportOptions, propose_import
    from wastevrp_gui.core.importing.rows import stream_names
    from wastevrp_gui.core.ledger.first_estimates import with_amounts_kept, with_first_estimates
    from wastevrp_gui.core.tables.sources import read_tables
    from wastevrp_gui.core.township.doubts import list_doubts
    from wastevrp_gui.core.township.weekly_total import with_weekly_tonnes

    try:
        tables = read_tables(arguments.files, arguments.encoding)
    except FileError as error:
        raise CommandError(str(error)) from None
    try:
        old = read_project(arguments.out) if is_file(arguments.out) and arguments.out.stat().st_size else None
    except FileError as error:
        raise CommandError(*describe_open_failure(arguments.out, error)) from None
    streams = stream_names(old.project) if old else {}
    listings = find_listings(tables, streams)
    if arguments.sheet:
        names = [table.name for table in tables]
        if unknown := [name for name in arguments.sheet if name not in names]:
            raise CommandError(
                tr(
                    "There is no sheet “{name}”. The sheets are: {names}",
                    name=unknown[0],
                    names=", ".join(names),
                )
            )
        listings = [replace(one, chosen=one.table.name in arguments.sheet) for one in listings]
    options = ImportOptions(
        crs=arguments.crs,
        exchanged=arguments.lat_first,
        merge_repeats=arguments.merge_repeats,
        leave_out_far=arguments.skip_far,
        rates=dict(arguments.rate),
    )
    first = arguments.files[0]
    into = with_first_estimates(old.project, old.ledger) if old else None
    proposal = propose_import(listings, into, options, first.stem)
    if (project := proposal.project) is None:
        raise CommandError(
            tr("Cannot import {path}. {why}", path=first, why=proposal.refusal),
            *option_hint(proposal.refusal),
            *remark_lines(proposal),
        )
    if arguments.tonnes_a_week is not None:
        try:
            project = with_weekly_tonnes(project, arguments.tonnes_a_week)
        except Unreadable as error:
            raise CommandError(f"--tonnes-a-week: {error}") from None
        proposal = replace(proposal, doubts=[doubt.text for doubt in list_doubts(project)])
    print_lines(*column_lines(listings, streams), *report_lines(proposal))
    file = ProjectFile(project)
    if old:
        project = with_amounts_kept(project, old.project, old.ledger)
        file = replace(
            old, project=project, ledger=sync_with_project(old.ledger, old.project, project, today())
        )
    prepare_output(arguments.out.parent, with_pdf=False)
    return 0 if try_to_write(arguments.out, lambda path: write_project(path, file)) else FAILED


def _bad_value(text: str, expected: str) -> argparse.ArgumentTypeError:
    return argparse.ArgumentTypeError(
        tr("found {found}, but it must be {expected}.", found=f'"{text}"', expected=expected)
    )


def _parse_crs(text: str) -> str:
    name = text.lower().replace("-", "")
    if name in ("", "wgs84", "gcj02", "bd09", "plane_km"):
        return name
    if name.startswith("epsg:") and name[5:].isdecimal():
        return name.upper()
    raise _bad_value(text, tr("one of {choices}", choices="wgs84, gcj02, bd09, plane_km, EPSG:N"))


def _parse_encoding(text: str) -> str:
    try:
        b"a".decode(text or "utf-8", "replace")
    except LookupError:
        raise _bad_value(text, tr("one of {choices}", choices="utf-8, gbk, big5, cp1252, …")) from None
    return text and codecs.lookup(text).name


def _parse_rate(text: str) -> tuple[str, float]:
    from wastevrp_gui.core.importing.rates import LEAST, MOST, USUAL, is_allowed

    key, _, figure = text.partition("=")
    if key not in USUAL:
        raise _bad_value(key, tr("one of {choices}", choices=", ".join(USUAL)))
    try:
        value = float(figure)
    except ValueError:
        value = math.nan
    if not is_allowed(key, value):
        raise _bad_value(figure, f"{LEAST:g} … {MOST[key.partition('.')[0]]:g}")
    return key, value
