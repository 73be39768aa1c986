"""The words of a design check, as a design works it out and the logbook stores it."""

from typing import Any

PASS, WARN, FAIL = "pass", "warn", "fail"
SERVICE, ASSEMBLY = "service", "assembly"

# How the names begin of the checks that the clutch's status tells of too.
MACHINE_LIMIT, LINING_THICKNESS = "machine_limit", "lining_thickness"


def failed(checks: list[dict[str, Any]], named: str = "") -> list[dict[str, Any]]:
    """The failed checks; with `named`, only those whose name begins so."""
    return [each for each in checks if each["verdict"] == FAIL and each["name"].startswith(named)]
