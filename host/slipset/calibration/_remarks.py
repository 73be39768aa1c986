"""Notices when the words beside a check contradict its figures."""

import re

from slipset.advice.findings import _SAID_HELD, _SAID_WARM, Diagnosis

_DID_NOT_SLIP = (
    r"(?:\bnot|n['’]?t|\bnever|\bno) (?:slip(?:ped)?|let go|budged?)\b"
    r"|^\W*(?:it )?(?:held|stuck|seized)\b"
    r"|\bneprokl|\bbez prokluzu|\brutschte? nicht|\bnicht (?:durch)?gerutscht"
)
_NOT_COLD = (
    r"\b(?:linings?|plates|clutch) (?:(?:is|was|are|were|still|a bit) )*(?:wet|damp|warm|hot)\b"
    r"|\b(?:wet|damp|warm|hot) (?:linings?|plates|clutch)\b"
    r"|^\W*(?:wet|damp|warm|hot)\W*$|\b(?:still|soaking|dripping) (?:wet|damp|warm|hot)\b"
)
_OF_ANOTHER_TIME = r"\b(?:freed|until|before|at first|last \w+|in the field|at work)\b"


def says_it_held(remark: str) -> bool:
    """
    >>> says_it_held("it wouldn't slip"), says_it_held("Ann held the scale")
    (True, False)
    """
    if not remark or re.search(_OF_ANOTHER_TIME, remark, re.IGNORECASE):
        return False
    return bool(re.search(_DID_NOT_SLIP, remark, re.IGNORECASE))


def question(note: str, entered_as_cold: bool) -> Diagnosis | None:
    """For a check whose readings were all entered as slips."""
    if note and entered_as_cold and re.search(_NOT_COLD, note, re.IGNORECASE):
        return Diagnosis(
            _SAID_WARM,
            "Were the linings cold and dry? The note suggests that they were not.",
            "If they were not, withdraw this check, and enter it again with --warm or --wet.",
        )
    if not says_it_held(note):
        return None
    return Diagnosis(
        _SAID_HELD,
        "Did the clutch slip at these readings? The note suggests that it did not.",
        "If it did not, withdraw this check, and enter it again with --no-slip.",
    )
