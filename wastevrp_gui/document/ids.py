"""Ids for what the clerk adds."""

import re
from collections.abc import Iterable


def next_id(prefix: str, taken: Iterable[str]) -> str:
    """One past the highest number in use, so that a gap left by a deletion is not filled by a stranger."""
    pattern = re.compile(re.escape(prefix) + r"([0-9]{1,9})")
    numbers = (int(found[1]) for id_ in taken if (found := pattern.fullmatch(id_)))
    return f"{prefix}{max(numbers, default=0) + 1}"
