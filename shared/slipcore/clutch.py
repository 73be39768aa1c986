"""Everything a wrench knows about one clutch, and the bytes it is sent and stored as."""

import json
from binascii import crc32

from slipcore.design import HYDRAULIC, Design
from slipcore.measurement import Measurement, in_force

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

FORMAT = 1
MAX_CLUTCHES = 32
MAX_MACHINES = 12
MAX_BYTES = 12_000
_USUAL_SERVICE_DAYS = 30
_SERVICE_DAYS_WITHOUT_LININGS = 365


class Machine:
    """A named target, and the most its gearbox may be given (None if not stated)."""

    def __init__(self, name: str, target: int, limit: int | None = None) -> None:
        self.name = name
        self.target = target
        self.limit = limit


class Clutch:
    """`history` names one design with one set of linings: measurements belong to it alone."""

    def __init__(
        self,
        name: str,
        history: int,
        design: Design,
        machines: list[Machine] | None = None,
        measurements: list[Measurement] | None = None,
        service_days: int | None = None,
    ) -> None:
        self.name = name
        self.history = history  # 32 bits, never zero
        self.design = design
        self.machines = machines or []
        self.measurements = measurements or []
        self.service_days = service_days  # None if an earlier release sent the clutch

    @property
    def days_between_services(self) -> int:
        """The longest that it may go without slipping; 0 is a check before each use."""
        if self.service_days is not None:
            return self.service_days
        if self.design.kind == HYDRAULIC:
            return 0
        return _USUAL_SERVICE_DAYS if self.design.has_linings else _SERVICE_DAYS_WITHOUT_LININGS

    @property
    def revision(self) -> int:
        """32 bits that are equal wherever the line and the machines' torques are."""
        uids = [each.uid for each in in_force(self.measurements)]
        torques = [f"{each.target}:{each.limit}" for each in self.machines]
        return crc32(" ".join([str(self.history)] + uids + torques).encode())

    def encode(self) -> bytes:
        return json.dumps(self.to_plain(), separators=(",", ":")).encode()

    def to_plain(self) -> "dict[str, Any]":
        """What the first release cannot read goes under top-level keys, which it ignores."""
        design = self.design.to_plain()
        more = design.pop("more", {})
        summary = more.pop("summary", None)
        measurements, details = [], {}
        for each in self.measurements:
            fields = each.to_plain()
            extra = fields.pop() if len(fields) > 7 else {}
            if each.at and self.design.needs_new_rules:
                extra["at"], fields[3] = each.at, {}
            if extra:
                details[each.uid] = extra
            measurements.append(fields)
        plain: dict[str, Any] = {
            "format": FORMAT,
            "name": self.name,
            "history": self.history,
            "design": design,
            "machines": [[each.name, each.target, each.limit] for each in self.machines],
            "measurements": measurements,
        }
        for key, value in (("more", more), ("summary", summary), ("details", details)):
            if value:
                plain[key] = value
        if self.service_days is not None:
            plain["service_days"] = self.service_days
        return plain

    @staticmethod
    def decode(data: bytes) -> "Clutch":
        """Raises ValueError for anything but a whole clutch in a known format."""
        try:
            plain = json.loads(data)
            if plain["format"] != FORMAT:
                raise ValueError(f"clutch format {plain['format']} is not format {FORMAT}")
            plain["design"]["more"] = plain.get("more", {})
            design, details = Design.from_plain(plain["design"]), plain.get("details", {})
            design.summary = plain.get("summary")
            return Clutch(
                plain["name"],
                plain["history"],
                design,
                [Machine(*each) for each in plain["machines"]],
                [
                    Measurement.from_plain(each + [details.get(each[0], {})])
                    for each in plain["measurements"]
                ],
                plain.get("service_days"),
            )
        except (KeyError, TypeError, IndexError, AttributeError):
            raise ValueError("not a clutch")
