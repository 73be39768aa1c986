"""Ranks every candidate, and puts the best through the checks of `slipset design`."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import islice

from slipcore.design import CLAMP, RELIEF, SHEAR
from slipcore.units import METRIC
from slipset.design import Derived, derive, loads
from slipset.design._deriving.amounts import amount
from slipset.design._deriving.solve import boundary
from slipset.design._parts.layout import layout_of
from slipset.errors import InputError
from slipset.sizing import clamp, relief, shear
from slipset.sizing.drive import Drive, choose_drive
from slipset.sizing.needs import Candidate, Choice, Requirements, down, up
from slipset.sizing.writing import design_text

_CANDIDATES: dict[str, Callable[[Drive], Iterator[Candidate]]] = {
    RELIEF: relief.candidates,
    CLAMP: clamp.candidates,
    SHEAR: shear.candidates,
}
KINDS = tuple(_CANDIDATES)
OFFERED = 4
_LENGTH_DOUBT_MM = 12  # of a candidate's estimate
_MOST_CHECKED = 40
# Each limit: its flag, and what it limits.
_LIMITS = {
    "max_diameter_mm": ("--max-diameter", "outer_mm"),
    "max_length_mm": ("--max-length", "length_mm"),
    "max_nuts": ("--max-nuts", "nuts"),
    "max_faces": ("--max-faces", "faces"),
}


@dataclass(frozen=True)
class Sized:
    """A design that fails no check. `text` is its design file."""

    text: str
    derived: Derived
    choices: list[Choice]
    summary: str
    outer_mm: float
    length_mm: float
    nuts: int
    faces: int
    wear_loss: float
    turns: float
    warnings: list[str]


def size(needs: Requirements, system: str = METRIC, offered: int = OFFERED) -> list[Sized]:
    """The best design and the next best. Raises InputError, naming what to relax, if none fits."""
    if needs.kind not in KINDS:
        raise InputError(
            f"slipset cannot size a {needs.kind} clutch.", f"Choose {', '.join(KINDS)}."
        )
    drive = choose_drive(needs)
    found = list(islice(_passing(drive, _ranked(drive), system), offered))
    if not found:
        raise _refusal(drive, system)
    return found


def _ranked(drive: Drive) -> list[Candidate]:
    return sorted(_CANDIDATES[drive.needs.kind](drive), key=lambda each: each.cost)


def _within(needs: Requirements, design: Candidate | Sized, doubt_mm: float = 0) -> bool:
    for key, (_, measure) in _LIMITS.items():
        most = getattr(needs, key)
        if most and getattr(design, measure) > most + (doubt_mm if measure == "length_mm" else 0):
            return False
    return True


def _passing(drive: Drive, candidates: list[Candidate], system: str) -> Iterator[Sized]:
    """The first of each family that is within the limits and fails no check."""
    likely = [each for each in candidates if _within(drive.needs, each, _LENGTH_DOUBT_MM)]
    if drive.needs.max_length_mm:  # those that may prove too long come last
        likely.sort(key=lambda each: max(each.length_mm - (drive.needs.max_length_mm or 0), 0))
    families = set()
    untried = (each for each in likely if each.family not in families)
    for candidate in islice(untried, _MOST_CHECKED):
        sized = _checked(drive, candidate, system)
        if not sized.derived.failed and _within(drive.needs, sized):
            families.add(candidate.family)
            yield sized


def _checked(drive: Drive, candidate: Candidate, system: str) -> Sized:
    needs = drive.needs
    sections, choices = candidate.describe()
    of_drive, drive_choices = drive.describe_shaft() if needs.kind == SHEAR else drive.describe()
    text = design_text(needs, sections | of_drive)
    file = loads(text)
    derived = derive(file, system)
    length_mm = candidate.length_mm
    if needs.kind != SHEAR:
        length_mm = layout_of(file, derived.figures.get("top_turns", 0)).length
    warnings = [
        f"ISO 500 has no type {drive.shaft_type} shaft for {speed:g} rpm. Check that the "
        f"tractor has one{'' if needs.shaft_type else ', or lower the torque'}."
        for speed in drive.odd_speeds
    ] + needs.doubts()
    return Sized(
        text=text,
        derived=derived,
        choices=drive_choices[:3] + choices + drive_choices[3:],
        summary=candidate.summary,
        outer_mm=candidate.outer_mm,
        length_mm=up(length_mm),
        nuts=candidate.nuts,
        faces=candidate.faces,
        wear_loss=candidate.wear_loss,
        turns=candidate.turns,
        warnings=warnings,
    )


def _refusal(drive: Drive, system: str) -> InputError:
    """Names each limit whose easing is enough, with the value that it needs."""
    needs, candidates = drive.needs, _ranked(drive)
    cause = f"No {needs.kind} clutch for {amount(needs.torque_nm, 'nm', system)}"
    if not candidates:
        return InputError(f"{cause} can be built from the catalogue.", _beyond(needs, system))
    given = [key for key in _LIMITS if getattr(needs, key)]

    def said(key: str, value: float) -> str:
        shown = amount(value, "mm", system) if key.endswith("_mm") else f"{value:g}"
        return f"{_LIMITS[key][0]} {shown.replace(' ', '')}"

    def best(eased: list[str]) -> Sized | None:
        free = replace(drive, needs=replace(needs, **dict.fromkeys(eased)))  # type: ignore[arg-type]
        least = sorted(candidates, key=lambda each: [getattr(each, _LIMITS[k][1]) for k in eased])
        return next(_passing(free, least, system), None)

    def eased_to(sized: Sized, keys: list[str]) -> str:
        values = {key: getattr(sized, _LIMITS[key][1]) for key in keys}
        slack = 0.5 if system != METRIC else 0  # so that rounded inches still pass
        return " with ".join(
            said(key, value + slack * key.endswith("_mm"))
            for key, value in values.items()
            if value > getattr(needs, key)
        )

    ways = [eased_to(sized, [key]) for key in given if (sized := best([key]))]
    if not ways and (sized := best(given)):
        ways = [eased_to(sized, given)]
    ways = [way for way in ways if way]
    limits = " and ".join(said(key, getattr(needs, key)) for key in given)
    smaller = "; or lower --torque" if any(key.endswith("_mm") for key in given) else ""
    return InputError(
        f"{cause} fits within {limits}." if limits else f"{cause} passes every check.",
        f"Relax it to {', or '.join(ways)}{smaller}." if ways else "Change --torque.",
    )


def _beyond(needs: Requirements, system: str) -> str:
    """What to change when the catalogue has nothing, whatever the limits."""

    def exists(changed: Requirements) -> bool:
        try:
            return any(True for _ in _CANDIDATES[changed.kind](choose_drive(changed)))
        except InputError:
            return False

    usual = Requirements(needs.kind, needs.torque_nm, (540,))
    slow = replace(needs, speeds_rpm=usual.speeds_rpm, shaft_type=choose_drive(needs).shaft_type)
    eased = {
        "Lower --speed: linings large enough would burst": slow,
        "Raise --lining-pressure": replace(needs, lining_pressure_mpa=usual.lining_pressure_mpa),
        "Use linings with a --friction nearer 0.42": replace(needs, friction=usual.friction),
        "Relax --shaft": replace(needs, shaft_type=None),
    }
    ways = [way for way, changed in eased.items() if changed != needs and exists(changed)]
    torques = sorted((100, 400, 1000, 2500), key=lambda each: abs(each - needs.torque_nm))
    if near := next((t for t in torques if exists(replace(needs, torque_nm=t))), None):
        edge = boundary(
            lambda torque: exists(replace(needs, torque_nm=torque)), needs.torque_nm, near, steps=7
        )
        lower = near < needs.torque_nm
        edge = down(edge, 10) if lower else up(edge, 10)
        ways.append(f"{'Lower' if lower else 'Raise'} --torque to {amount(edge, 'nm', system)}")
    ways += [f"Choose --kind {kind}" for kind in KINDS if exists(replace(needs, kind=kind))][:1]
    first, *rest = ways or ["Bring --torque, --speed and the linings' figures nearer a PTO's"]
    return "; or ".join([first, *(way[0].lower() + way[1:] for way in rest)]) + "."
