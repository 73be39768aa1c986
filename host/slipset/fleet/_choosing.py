"""What stands where two PCs have changed one field apart, and how that is said.

Each choice rests on the heads alone, so every PC makes the same one, and words it alike.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

from slipcore.units import METRIC, SLIP
from slipset.logbook._edits import Edit
from slipset.logbook.histories import FROM_WRENCH
from slipset.quantities import quote, show


class Choice(NamedTuple):
    value: Any
    conflict: str | None = None  # what the two disagreed on, and what was chosen


def newest(heads: list[Edit], what: str) -> Choice:
    """`what` is a plural, such as "serial numbers"."""
    values = _distinct(heads)
    if len(values) == 1:
        return Choice(values[0])
    listed = " and ".join(quote(each) if each else "none" for each in values)
    return Choice(values[-1], f"Two PCs gave it different {what}: {listed}. The last stands.")


def whole_file(heads: list[Edit]) -> Choice:
    """Of two design files that give the same line, either will do."""
    values = _distinct(heads)
    designs = [each["design"] if isinstance(each, dict) else each for each in values]
    if all(each == designs[0] for each in designs):
        return Choice(values[-1])
    return Choice(values[-1], "Two PCs saved different designs for it. The later one stands.")


def least(heads: list[Edit], said: str) -> Choice:
    """The cautious one: the shorter interval, in use and not retired, out of storage."""
    values = _distinct(heads)
    return Choice(min(values), said if len(values) > 1 else None)


def machine(heads: list[Edit]) -> Choice:
    """The lowest target and the lowest limit. A machine that one PC dropped is kept."""
    values = _distinct(heads)
    kept = [each for each in values if each]
    if len(values) == 1 or not kept:
        return Choice(values[0])
    limit = min((each[2] for each in kept if each[2]), default=None)
    target = min([each[1] for each in kept] + ([limit] if limit else []))
    name = kept[-1][0]
    if len({(each[1], each[2]) if each else None for each in values}) == 1:
        return Choice([name, target, limit])
    listed = "; ".join(map(figures_of, sorted(values, key=figures_of)))
    said = f"Two PCs disagree on the machine {quote(name)}: {listed}."
    return Choice([name, target, limit], f"{said} It now has {figures_of([name, target, limit])}.")


def histories(heads: list[Edit], started: dict[int, int]) -> Choice:
    """Each value lists [id, reason, linings], the current one last. `started` is by id.

    A list that another only adds to is no rival. Otherwise the newer linings stand.
    """
    chains = [[each for each in chain if each[0] in started] for chain in _distinct(heads)]
    chains = sorted(
        filter(None, chains),
        key=lambda chain: (
            not any(_extends(other, chain) for other in chains),
            chain[-1][1] != FROM_WRENCH,
            chain[-1][2],
            started[chain[-1][0]],
            chain,
        ),
    )
    *others, best = chains
    ids = {each[0] for each in best}
    left = {each[0]: each for chain in others for each in chain if each[0] not in ids}
    merged = sorted(left.values(), key=lambda each: (started[each[0]], each)) + best
    if all(chain[-1][0] == best[-1][0] or _extends(best, chain) for chain in others):
        return Choice(merged)
    said = "Two PCs gave it different linings or working parts, so its settings may be far out."
    return Choice(merged, f"{said} The later stand, and `slipset history` lists the others.")


def all_lines(texts: Iterable[str | None]) -> str:
    """Of notes that differ, every line is kept.

    >>> all_lines(["oiled", "", "oiled"]), all_lines(["oiled", "guard bent"])
    ('oiled', 'guard bent\\noiled')
    """
    written = {each for each in texts if each}
    if len(written) <= 1:
        return "".join(written)
    return "\n".join(sorted({line for each in written for line in each.splitlines() if line}))


def _distinct(heads: list[Edit]) -> list[Any]:
    """Their values, the newest last."""
    return [each.value for each in {each.text: each for each in heads[::-1]}.values()][::-1]


def _extends(longer: list[list[Any]], shorter: list[list[Any]]) -> bool:
    ids = iter(each[0] for each in longer)
    return len(longer) > len(shorter) and all(each[0] in ids for each in shorter)


def figures_of(machine: list[Any] | None, system: str = METRIC) -> str:
    if not machine:
        return "dropped"
    limit = f"a limit of {show(SLIP, machine[2], system)}" if machine[2] else "no limit"
    return f"a target of {show(SLIP, machine[1], system)} and {limit}"
