"""Prints engineering figures and checks, for `design` and `fixture`."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from slipset._design_checks import FAIL, PASS, WARN
from slipset.cli.output import paint, prose, table
from slipset.design._deriving.amounts import amount, ending_for, ending_of, label_of
from slipset.design._deriving.titles import title_of

_COLOURS = {PASS: None, WARN: "yellow", FAIL: "red"}


def figure_lines(topics: dict[str, list[str]], figures: dict[str, Any], system: str) -> list[str]:
    rows = []
    for topic, names in topics.items():
        rows.append((topic, ""))
        for name in names:
            rows.append((f"  {title_of(name)}", amount(figures[name], ending_of(name), system)))
        rows.append(("", ""))
    return table((), rows)


def check_lines(checks: list[dict[str, Any]], system: str) -> Iterator[str]:
    """Advice for each check that does not pass, the failures first, and then the table."""
    yield from _advice_lines(checks, system)
    yield from _table_lines(checks, system)


def _table_lines(checks: list[dict[str, Any]], system: str) -> Iterator[str]:
    if checks:
        rows = [_row(check, system) for check in checks]
        header, *lines = table(("Check", "Case", "Value", "Limit", "Verdict"), rows)
        yield header
        for line, check in zip(lines, checks, strict=True):
            yield paint(line, _COLOURS[check["verdict"]])
        yield ""


def _advice_lines(checks: list[dict[str, Any]], system: str) -> Iterator[str]:
    for verdict in (FAIL, WARN):
        for check in checks:
            if check["verdict"] == verdict:
                name, case, value, limit, _ = _row(check, system)
                yield paint(f"{verdict.upper()}: {name}, {case}", _COLOURS[verdict])
                yield from prose(f"It is {value}, and should be {limit}.", indent="  ")
                yield from prose(check["advice"], indent="  ")
                yield ""


def tally(checks: list[dict[str, Any]]) -> str:
    counts = Counter(check["verdict"] for check in checks)
    if not counts:
        return "The file gives nothing to check for strength."
    return f"Checks: {counts[PASS]} pass, {counts[WARN]} warn, {counts[FAIL]} fail."


def _row(check: dict[str, Any], system: str) -> tuple[str, ...]:
    value, limit = (
        amount(check[key], ending_for(check["unit"]), system) for key in ("value", "limit")
    )
    verdict = PASS if check["verdict"] == PASS else check["verdict"].upper()
    return label_of(check["name"]), check["case"], value, f"{check['bound']} {limit}", verdict
