"""A spring's stiffness, linearity and hysteresis from measured points."""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from slipset.design._file.fields import Coils, Length, Modulus, read_option
from slipset.design._file.reading import load as load_design
from slipset.design.elements.coil_spring import ELASTIC_MODULUS_MPA, SHEAR_MODULUS_MPA, CoilSpring
from slipset.errors import InputError
from slipset.tables import Table, read_table

_COLUMNS = {
    "force": [
        *("force", "loading force", "force loading", "spring force", "load", "weight", "mass"),
        *("síla", "zatížení", "Kraft", "Federkraft", "Last"),
    ],
    "torque": [
        *("torque", "loading torque", "torque loading", "moment"),
        *("krouticí moment", "Drehmoment"),
    ],
    "unloading": [
        *("unloading force", "force unloading", "unloading torque", "torque unloading"),
        *("odlehčení", "síla při odlehčení", "Entlastung"),
    ],
    "length": [
        *("length", "spring length", "height"),
        *("délka", "délka pružiny", "výška", "Länge", "Federlänge", "Höhe"),
    ],
    "deflection": [
        *("deflection", "travel", "compression", "extension", "displacement"),
        *("stlačení", "průhyb", "zdvih", "Weg", "Federweg"),
    ],
    "angle": ["angle", "twist", "rotation", "úhel", "Winkel", "Drehwinkel"],
}
_PAIRS = (("force", "length"), ("force", "deflection"), ("torque", "angle"))
_NOT_LINEAR = 0.05

Points = list[tuple[float, float]]  # position, load


@dataclass
class Stiffness:
    """Rates are in N/mm, or for a torsion spring in N·m per degree."""

    torsion: bool
    points: int
    rate: float
    r_squared: float
    linearity: float | None  # greatest miss of the loading points, over the greatest load
    hysteresis: float | None  # greatest gap from loading down to unloading, likewise
    free_length_mm: float | None
    warnings: list[str] = field(default_factory=list)
    greatest_load: float = 0  # in N, or N·m

    def formula_rate(self, spring: CoilSpring, modulus_mpa: float | None = None) -> float:
        """What such a spring should give. The modulus is E in torsion, and otherwise G."""
        if self.torsion:
            return spring.torsion_rate_nm_rad(modulus_mpa or ELASTIC_MODULUS_MPA) * np.pi / 180
        return spring.rate_n_mm(modulus_mpa or SHEAR_MODULUS_MPA)


def measure(
    path: str | Path,
    decimal_mark: str | None = None,
    *,
    encoding: str | None = None,
    columns: dict[str, str] | None = None,
) -> Stiffness:
    """From a table of force and length, or torque and angle, in the order measured."""
    table = read_table(path, _COLUMNS, decimal_mark, encoding=encoding, columns=columns)
    pairs = [pair for pair in _PAIRS if table.columns.keys() >= set(pair)]
    if len({load for load, _ in pairs}) != 1:
        raise InputError(
            f"{path} has {'both' if pairs else 'neither'} force with length "
            f"{'and' if pairs else 'nor'} torque with angle.",
            "Give it two columns, such as `length (mm)` and `force (N)`.",
        )
    load, position = pairs[0]
    points, back = _points(table, load, position)
    everything = np.array(points + back).reshape(-1, 2)
    if not len(everything) or np.ptp(everything, axis=0).min() < 1e-9:
        raise InputError(
            f"{path} needs at least two points that differ in both {position} and {load}.",
            "Measure five or more, from a light load to the working load and back.",
        )
    # Some testers count pressing as negative.
    sign = 1 if everything[:, 1].max() >= -everything[:, 1].min() else -1
    everything[:, 1] *= sign
    slope, at_zero, misses = _line(everything)
    r_squared = 1 - float(np.var(misses) / np.var(everything[:, 1]))
    if r_squared < 0.5:
        raise InputError(
            f"In {path} the {load} does not follow the {position}.",
            "Look for a typing error or a wrong column.",
        )
    travel = everything * [np.sign(slope), 1]
    loading, unloading = np.split(travel, [len(points)]) if back else _strokes(travel)
    top = float(everything[:, 1].max())
    stroke = loading if len(loading) >= len(unloading) else unloading
    gap = _widest_gap(loading, unloading)
    result = Stiffness(
        torsion=load == "torque",
        points=len(everything),
        rate=abs(slope),
        r_squared=r_squared,
        linearity=float(abs(_line(stroke)[2]).max()) / top if len(set(stroke[:, 0])) > 2 else None,
        hysteresis=None if gap is None else gap / top,
        free_length_mm=-at_zero / slope if position == "length" else None,
        warnings=list(table.notes),
        greatest_load=top,
    )
    if (result.linearity or 0) > _NOT_LINEAR:
        result.warnings.append(
            "The points are not a line, so one rate does not describe this spring. "
            "Leave out points near no load and near solid, and look for a typing error."
        )
    return result


def described_spring(
    wire: str | None, mean_diameter: str | None, coils: str | None, modulus: str | None = None
) -> tuple[CoilSpring, float | None]:
    """A spring and its modulus from dimensions as typed."""
    if not (wire and mean_diameter and coils):
        raise InputError(
            "The formula needs all three of the spring's dimensions.",
            "Give --wire, --mean-diameter and --coils.",
        )
    spring = CoilSpring(
        read_option(Length, wire, "--wire"),
        read_option(Length, mean_diameter, "--mean-diameter"),
        read_option(Coils, coils, "--coils"),
    )
    return spring, read_option(Modulus, modulus, "--modulus") if modulus else None


def designed_spring(path: str | Path) -> tuple[CoilSpring, float]:
    """The coil spring of a design file, and its shear modulus."""
    coils = load_design(path).coil_springs
    spring = coils.element() if coils else None
    if not coils or not spring:
        raise InputError(
            f"{path} gives no dimensions under [coil_springs].",
            "Add them, or give --wire, --mean-diameter and --coils instead.",
        )
    return spring, coils.shear_modulus


def _points(table: Table, load: str, position: str) -> tuple[Points, Points]:
    """The points of the load column, and those of an unloading column if there is one."""
    points: Points = []
    back: Points = []
    for row in table.rows:
        at = table.quantity(row, position, "angle" if position == "angle" else "length")
        loads = [table.quantity(row, column, load) for column in (load, "unloading")]
        if (at is None) != (loads == [None, None]):
            raise InputError(
                f"{table.where(row)} has no {position if at is None else load}.",
                "Fill it in, or delete the row.",
            )
        for found, value in zip((points, back), loads, strict=True):
            if at is not None and value is not None:
                found.append((at, value))
    return points, back


def _line(points: np.ndarray) -> tuple[float, float, np.ndarray]:
    """Slope and intercept by least squares, and how far each point is above that line."""
    position, load = (points - points.mean(axis=0)).T
    slope = float(position @ load / (position @ position))
    return slope, float(points[:, 1].mean() - slope * points[:, 0].mean()), load - slope * position


def _strokes(points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Points reached by pressing further, and points reached by letting up."""
    steps = np.sign(np.diff(points[:, 0]))
    # A second reading at one place goes with the step after it.
    moved = np.flatnonzero(steps)
    steps = steps[moved[np.minimum(np.searchsorted(moved, np.arange(len(steps))), len(moved) - 1)]]
    pressing = np.concatenate([steps[:1], steps]) > 0
    return points[pressing], points[~pressing]


def _widest_gap(loading: np.ndarray, unloading: np.ndarray) -> float | None:
    """Between the two strokes, where both were measured."""
    if not len(loading) or not len(unloading):
        return None
    places = np.concatenate([loading[:, 0], unloading[:, 0]])
    low = max(loading[:, 0].min(), unloading[:, 0].min())
    high = min(loading[:, 0].max(), unloading[:, 0].max())
    places = places[(places >= low) & (places <= high)]
    if not len(places):
        return None
    return float(abs(_load_at(places, loading) - _load_at(places, unloading)).max())


def _load_at(places: np.ndarray, stroke: np.ndarray) -> np.ndarray:
    """Interpolated; readings from several cycles at one place are averaged."""
    measured, index = np.unique(stroke[:, 0], return_inverse=True)
    loads = np.bincount(index, stroke[:, 1]) / np.bincount(index)
    return np.asarray(np.interp(places, measured, loads))
