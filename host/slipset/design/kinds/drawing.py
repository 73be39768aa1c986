"""A clutch's line in plain units, before it is packed into slipcore's integers."""

from dataclasses import dataclass, field

from slipcore.design import CONTACT
from slipset.design._deriving.scatter import Spread

Pairs = list[tuple[float, float]]


@dataclass(frozen=True)
class Drawing:
    """The fields are those of slipcore's Design, and the four unknowns of its Scatter."""

    max_slip_nm: float  # 0 where no torque is known
    lining: Spread
    clamp: Spread = field(default_factory=Spread)
    thread: Spread = field(default_factory=Spread)
    rate: Spread = field(default_factory=Spread)
    curves: dict[str, Pairs] = field(default_factory=dict)
    nuts: int = 0
    nut_limit_nm: float = 0
    needs_drag: bool = False
    known_nm: tuple[float, float] | None = None
    wear_curve: Pairs = field(default_factory=list)
    kind: str | None = None  # slipcore's, where it is not the file's
    use: str | None = None
    origin: str = CONTACT
    makers_setting: tuple[str, float] | None = None
    windows_nm: list[tuple[float, float, float | None]] = field(default_factory=list)
    least_length_mm: float = 0
    thickness_mm: tuple[float, float] | None = None
    template: bool = False
    lever_ratio: float | None = None
    beyond: dict[str, Pairs] = field(default_factory=dict)
