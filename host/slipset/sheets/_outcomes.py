"""Columns such as `result` or `slipped`, which may say that a reading was no slip."""

import re

from slipset.calibration._remarks import says_it_held
from slipset.tables.header import Heading
from slipset.tables.table import Row, Table

_ASKS_IF_IT_SLIPPED = r"(?i)\bslipped\b|\bit slip\b|proklouzl|gerutscht"
_OUTCOME = r"(?i)\b(?:result|outcome|status|state|výsledek|stav|ergebnis|befund)\b"
_NO = ("no", "n", "false", "0", "ne", "nein")


def may_tell(heading: Heading) -> bool:
    return any(re.search(each, heading.text) for each in (_ASKS_IF_IT_SLIPPED, _OUTCOME))


def remark(table: Table, row: Row) -> str:
    """What to add to the row's note, so that its check is questioned."""
    for heading in table._outcomes:
        said = table.text_beside(row, heading)
        says_no = said.lower() in _NO and re.search(_ASKS_IF_IT_SLIPPED, heading.text)
        if says_no or says_it_held(said):
            return "did not slip"
    return ""
