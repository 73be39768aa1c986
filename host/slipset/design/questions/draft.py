"""A design file in the making: an owner's answers, and the commented TOML that they become."""

from dataclasses import dataclass, field

from slipset.design._deriving.derived import Derived, derive
from slipset.design._file.reading import loads
from slipset.design._file.templates import toml_text

Keys = dict[str, str | int]

_HEADING = (
    "# Written by `slipset new` from your answers. You may change the values in any text editor:\n"
    "# keep the quotes and the units, then run `slipset calibrate` on this file again."
)
_COMMENTS = {
    "kind = clamp": "tightening the nuts RAISES the slip torque",
    "kind = relief": "tightening the nuts LOWERS the slip torque",
    "kind = hydraulic": "more pressure RAISES the slip torque",
    "kind = friction": "nothing to set: it is freed and checked",
    "kind = ratchet": "nothing to set: it is checked",
    "turns_from = factory": "plus is tighter, minus is looser",
    "turns_from = solid": "turns backed off from flat springs",
    "release_nuts": "run in to free the linings, back out to drive",
    "least_spring_length": "no setting squeezes the springs shorter",
    "limit": "a peak: the most its gearbox may be given",
    "gearbox": "a running rating, not a peak",
    "driveline": "a running rating, not a peak",
    "gap": "between spring and plate: a smaller gap holds MORE",
    "radius": "from the middle of the shaft to the cut",
}


@dataclass(frozen=True)
class Draft:
    """Never changed in place, so that answers which turn out wrong can be dropped."""

    top: Keys
    sections: list[tuple[str, Keys]] = field(default_factory=list)

    def with_keys(self, **keys: str | int) -> "Draft":
        """An empty answer adds no key."""
        return Draft(self.top | _answered(keys), self.sections)

    def with_section(self, header: str, keys: Keys) -> "Draft":
        return Draft(self.top, [*self.sections, (header, _answered(keys))])

    def text(self) -> str:
        blocks = [(_HEADING, self.top), *self.sections]
        return "\n".join(
            header + "\n" + "".join(_line(key, value) for key, value in keys.items())
            for header, keys in blocks
        )

    def derive(self, system: str) -> Derived:
        return derive(loads(self.text(), "Your answers"), system)


def _answered(keys: Keys) -> Keys:
    return {key: value for key, value in keys.items() if value != ""}


def _line(key: str, value: str | int) -> str:
    line = f"{key} = {value if isinstance(value, int) else toml_text(value)}"
    comment = _COMMENTS.get(f"{key} = {value}") or _COMMENTS.get(key)
    return f"{line:<32}  # {comment}\n" if comment else f"{line}\n"
