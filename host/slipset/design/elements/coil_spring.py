"""Helical springs of round wire, in compression and in torsion."""

import math
from dataclasses import dataclass

from slipset.design._file.problem import require_below, require_positive

USUAL_INDEX = (4, 16)
SHEAR_MODULUS_MPA = 81_500.0
ELASTIC_MODULUS_MPA = 206_000.0
# EN 13906-1 and EN 16983 count a spring that is loaded no more often than this as static.
STATIC_CYCLES = 10_000
# Each stress of a Goodman diagram for 1 mm wire, and its fall for wire ten times as thick.
_UNPEENED_FITS = ((506, 175), (1118, 410), (832, 322))
_PEENED_FITS = ((601, 193), (1119, 409), (698, 273))
_SEATING = 1.0  # ν: both ends may tilt, and neither may move sideways


def allowed_shear_mpa(tensile_mpa: float) -> float:
    return tensile_mpa / math.sqrt(3)


def plain_wire_needed_mm(force_n: float, mean_mm: float, allowed_mpa: float) -> float:
    """d′ = ∛(8FD / π τ), as if the wire were straight."""
    return math.cbrt(8 * force_n * mean_mm / (math.pi * allowed_mpa))


def wire_needed_mm(force_n: float, mean_mm: float, allowed_mpa: float) -> float:
    """d′ · ∛K, with K at the index that d′ gives: a first guess, which the stress check settles.

    >>> round(wire_needed_mm(9375, 18, 1022), 1)
    9.2
    """
    plain_mm = plain_wire_needed_mm(force_n, mean_mm, allowed_mpa)
    first = CoilSpring(min(plain_mm, mean_mm / 1.5), mean_mm, 1)
    return plain_mm * math.cbrt(first.curvature_factor)


def buckling_slenderness(squeezed_share: float, shear_modulus_mpa: float) -> float:
    """The free length over the mean diameter at which a spring buckles, by EN 13906-1.

    `squeezed_share` is its deflection over its free length. A stubbier one than this never does:

    >>> round(buckling_slenderness(1, 81_500), 2)
    2.58
    """
    moduli = min(shear_modulus_mpa / ELASTIC_MODULUS_MPA, 0.5)
    root = max(1 - 2 * squeezed_share * (1 - moduli), 0)
    return math.pi / _SEATING * math.sqrt((1 - moduli) / (0.5 + moduli) / max(1 - root**2, 1e-6))


def endurance_range_mpa(wire_mm: float, lower_mpa: float, shot_peened: bool) -> float:
    """The stress range that cold-drawn wire (EN 10270-1 SH or DH) bears for 10⁷ cycles.

    The Goodman diagrams of EN 13906-1, as fitted in github.com/melchiorrecaruso/springone:
    the upper stress runs straight from its value at no lower stress up to a ceiling.

    >>> endurance_range_mpa(1, 0, False), endurance_range_mpa(10, 510, False)
    (506.0, 198.0)
    """
    decades = math.log10(max(wire_mm, 1))
    fits = _PEENED_FITS if shot_peened else _UNPEENED_FITS
    from_zero, ceiling, knee = (max(at_1_mm - fall * decades, 1) for at_1_mm, fall in fits)
    upper_mpa = from_zero + (ceiling - from_zero) * min(lower_mpa / knee, 1)
    return max(upper_mpa - lower_mpa, 0.0)


@dataclass(frozen=True)
class CoilSpring:
    """
    >>> round(CoilSpring(5, 34.6, active_coils=9.5).rate_n_mm(81_500), 3)
    16.181
    """

    wire_mm: float
    mean_mm: float
    active_coils: float

    def __post_init__(self) -> None:
        require_positive(wire_diameter=self.wire_mm, active_coils=self.active_coils)
        require_below("wire_diameter", self.wire_mm, "mean_diameter", self.mean_mm)

    @property
    def index(self) -> float:
        """w = D/d"""
        return self.mean_mm / self.wire_mm

    @property
    def curvature_factor(self) -> float:
        """K = (w + 0.2)/(w − 1): the inside of a coil is stressed more than a straight bar."""
        return (self.index + 0.2) / (self.index - 1)

    @property
    def outer_mm(self) -> float:
        return self.mean_mm + self.wire_mm

    @property
    def inner_mm(self) -> float:
        return self.mean_mm - self.wire_mm

    def coils_for(self, rate_n_mm: float, shear_modulus_mpa: float) -> float:
        """G d⁴ / (8 D³ · rate), the active coils that give this rate."""
        return self.active_coils * self.rate_n_mm(shear_modulus_mpa) / rate_n_mm

    def bending_stress_mpa(self, torque_nm: float) -> float:
        """K · 32M / π d³ in a torsion spring, with EN 13906-3's K = (w + 0.07)/(w − 0.75)."""
        factor = (self.index + 0.07) / (self.index - 0.75)
        return factor * 32_000 * torque_nm / (math.pi * self.wire_mm**3)

    def rate_n_mm(self, shear_modulus_mpa: float) -> float:
        """G d⁴ / 8 D³ n"""
        return shear_modulus_mpa * self.wire_mm**4 / (8 * self.mean_mm**3 * self.active_coils)

    def torsion_rate_nm_rad(self, elastic_modulus_mpa: float) -> float:
        """E d⁴ / 64 D n, for a spring wound up about its axis."""
        return elastic_modulus_mpa * self.wire_mm**4 / (64_000 * self.mean_mm * self.active_coils)

    def stress_mpa(self, force_n: float) -> float:
        """K · 8FD / π d³"""
        return self.curvature_factor * 8 * force_n * self.mean_mm / (math.pi * self.wire_mm**3)
