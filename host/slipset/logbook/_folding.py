"""Long histories, folded into a summary so that each line that is fitted costs little."""

from bisect import bisect_right, insort

from slipcore.clutch import Clutch
from slipcore.compact import compact
from slipcore.design import Design
from slipcore.measurement import ADOPTED, Measurement

LONG = 60  # adopted measurements. A shorter history is never folded
_UNFOLDED = 3


class Timeline:
    """One history's adopted measurements. Asked for day after day, it reads each of them once."""

    def __init__(self, design: Design) -> None:
        self._design = design
        self._adopted: list[Measurement] = []
        self._uids: set[str] = set()
        self._so_far = Clutch("", 1, design)  # folded
        self._read = 0  # how many of the adopted ones it has taken in

    def add(self, made: Measurement) -> None:
        """Any measurement: one that is no longer adopted is taken out."""
        if (made.state == ADOPTED) == (made.uid in self._uids):
            return
        self._uids ^= {made.uid}
        if made.state == ADOPTED:
            insort(self._adopted, made, key=_order)
        else:
            self._adopted = [each for each in self._adopted if each.uid != made.uid]
        summary = self._so_far.design.summary
        if made.state != ADOPTED or (summary and _order(made) <= (summary["time"], summary["uid"])):
            self._start_again()
        elif self._read and _order(made) < _order(self._adopted[self._read]):
            self._so_far.measurements.append(made)
            self._read += 1

    def on(self, time: int) -> tuple[Design, list[Measurement]]:
        """A design and measurements that give the line and the band of that time."""
        count = bisect_right(self._adopted, time, key=lambda each: each.time)
        if count <= LONG:
            return self._design, self._adopted[:count]
        if count < self._read:
            self._start_again()
        if count > self._read:
            self._so_far.measurements += self._adopted[self._read : count]
            self._read = count
            compact(self._so_far, keep=_UNFOLDED)
        return self._so_far.design, sorted(self._so_far.measurements, key=_order)

    def _start_again(self) -> None:
        self._so_far, self._read = Clutch("", 1, self._design), 0


def _order(made: Measurement) -> tuple[int, str]:
    return made.time, made.uid
