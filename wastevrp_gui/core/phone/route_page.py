"""Makes a route's web page: one file, with ticks, marks, weights, and the report to send back."""

from functools import cache
from html import escape

import resources
from wastevrp_gui.core.base.language import current_language, tr
from wastevrp_gui.core.ledger.records import Mark
from wastevrp_gui.core.ledger.words import mark_name
from wastevrp_gui.core.phone.route_text import PhoneRoute, PhoneStop

# Nothing may be fetched. The page's own style and script are the only ones, since all text is escaped.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'"
EXPECTED = ' class="expected"'
_FILLS = {Mark.QUARTER: "¼", Mark.HALF: "½", Mark.THREE_QUARTERS: "¾"}


def make_route_page(route: PhoneRoute) -> str:
    """Return the page. Its stops can be read even where a preview runs no script."""
    stops = "".join(
        (f"<h2>{escape(village)}</h2>" if village else "") + "".join(map(_make_stop, stops))
        for village, stops in route.group_by_village()
    )
    words = {
        "key": route.key,
        "who": route.truck,
        "copied": tr("Copied. Paste it into WeChat, and send it to the office."),
        "select": tr("Hold a finger on the text above to copy it."),
        "wrong": tr("Write each weight in kilograms, in figures only. 1.2 tonnes is 1200."),
    }
    data = " ".join(f'data-{name}="{escape(text)}"' for name, text in words.items())
    day = f'value="{route.date}" readonly' if route.date else ""
    how = tr(
        "Tick each stop as you go. The fill that is expected has a dashed frame. Press another only if "
        "the bin was clearly fuller or emptier, or you skipped it."
    )
    no_script = tr("To tick and report, open this file in the phone's browser.")
    return f"""<!doctype html>
<html lang="{current_language()}"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{escape(f"{route.day} {route.truck}")}</title><style>{_read("route.css")}</style></head>
<body {data}><header><h1>{escape(route.day)}</h1><p>{escape(route.truck)}</p>
<p>{escape(route.totals)}</p></header><p class="how">{escape(how)}</p>
<noscript><p class="wrong">{escape(no_script)}</p></noscript>
{stops}
<footer><h2>{escape(tr("Report to the office"))}</h2>
<label>{escape(tr("Date"))} <input id="day" type="date" {day}></label>
<p class="how">{escape(tr("A stop without a mark counts as done, ticked or not."))}</p>
<textarea id="report" rows="6" readonly></textarea>
<button id="copy" type="button">{escape(tr("Copy the report"))}</button><p id="state"></p></footer>
<script>{_read("route.js")}</script></body></html>
"""


def _make_stop(stop: PhoneStop) -> str:
    link = (
        f'<a href="{escape(stop.link)}" target="_blank" rel="noreferrer">{escape(tr("Navigate"))}</a>'
        if stop.link
        else ""
    )
    note = f"<em>{escape(stop.note)}</em>" if stop.note else ""
    if stop.is_unloading:
        entry = (
            f'<label class="weight">{escape(tr("Weighed (kg)"))} '
            f'<input name="weight{stop.number}" inputmode="numeric" autocomplete="off"></label>'
        )
    else:
        marks = [Mark.SKIPPED] if stop.is_part else [*(one for one in Mark if one.isdigit()), Mark.SKIPPED]
        buttons = (
            f'<button type="button" value="{one}" aria-pressed="false"{EXPECTED * (one == stop.expected)}>'
            f"{escape(_name_briefly(one))}</button>"
            for one in marks
        )
        entry = f'<div class="marks">{"".join(buttons)}</div>'
    kind = "stop unloading" if stop.is_unloading else "stop"
    return (
        f'<section class="{kind}" data-pickups="{stop.pickups}"><div class="top">'
        f'<label><input type="checkbox" name="done{stop.number}">'
        f"<span><b>{stop.number}. {escape(stop.name)}</b>"
        f"<small>{stop.time} · {_keep_parts_whole(stop.detail)}</small>"
        f"{note}</span></label>{link}</div>{entry}</section>\n"
    )


def _keep_parts_whole(detail: str) -> str:
    return " · ".join(f"<span>{escape(part)}</span>" for part in detail.split(" · "))


def _name_briefly(mark: Mark) -> str:
    return {**_FILLS, Mark.EMPTY: "0", Mark.OVERFLOWING: tr("Full+"), Mark.SKIPPED: tr("Skip")}.get(
        mark
    ) or mark_name(mark)


@cache
def _read(name: str) -> str:
    return (resources.FOLDER / "phone" / name).read_text(encoding="utf-8")
