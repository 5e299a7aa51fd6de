"""An allocation as a data value set that DHIS2 can import."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from typing import Any

from vaxalloc.messages import Message
from vaxalloc.problems import Fault, invalid

UID = re.compile(r"[A-Za-z][A-Za-z0-9]{10}")
_WEEKS = {0: "W", 2: "WedW", 3: "ThuW", 4: "FriW", 5: "SatW", 6: "SunW"}


def period_of(start: date) -> str:
    if start.weekday() not in _WEEKS:
        raise invalid(Fault(Message("dhis2-has-no-such-weeks", weekday=start.isoweekday())))
    middle = start + timedelta(3)  # week 1 holds 4 January, and so has its middle in the year
    return f"{middle.year}{_WEEKS[start.weekday()]}{(middle.timetuple().tm_yday + 6) // 7}"


def data_value_set(
    rows: Sequence[Mapping[str, Any]],
    start: str | None,
    element: str | None,
    combos: Mapping[str, str],
) -> dict[str, Any]:
    """`rows` have whole doses. Without category option combos, groups are added up."""
    if start is None:
        raise invalid(Fault(Message("dhis2-needs-dates")))
    if not element:
        raise invalid(Fault(Message("dhis2-needs-data-element"), field="query.data_element"))
    period, doses = period_of(date.fromisoformat(start)), defaultdict[tuple[str, str], int](int)
    for row in rows:
        if combos and row.get("group") not in combos:
            message = Message("dhis2-needs-combo", example=f"{row.get('group')}=ID")
            raise invalid(Fault(message, field="query.category_option_combo"))
        doses[row["node"], combos.get(row.get("group", ""), "")] += row["doses"]
    return {
        "dataValues": [
            {"dataElement": element, "period": period, "orgUnit": node, "value": str(count)}
            | ({"categoryOptionCombo": combo} if combo else {})
            for (node, combo), count in doses.items()
        ]
    }
