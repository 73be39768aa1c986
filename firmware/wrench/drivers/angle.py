"""The handle's angle about the stud, summed from a gyroscope's rate (docs/workshop/sensors.md).

Angles are in thousandths of a degree, and tightening is positive. While sampling, every number
stays below 2**30, where the Pico would start to allocate.
"""

from time import ticks_diff, ticks_us

from micropython import const

from wrench.drivers.gyro_bias import BLOCK, GyroBias
from wrench.drivers.lsm6dso import BURST, RATE_PER_COUNT, Lsm6dso

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from machine import I2C

TURN = const(360_000)
_WRAP = const((1 << 28) - 1)
_HALF = const(1 << 27)

_WORD = const(7)
_GYRO_TAG = const(1)
_FULL_SCALE = const(28_500)  # counts: 1995 °/s
_FRACTION = const(14)  # bits of `_gain` below a thousandth of a degree
_RETRY_US = const(500_000)
_RESET_US = const(10_000)
_WAKING_US = const(100_000)
_SILENT_US = const(50_000)
_TROUBLE_BLOCKS = const(4)  # a second: how long a passing trouble is shown
_FROZEN_BLOCKS = const(4)  # of readings all alike: a working gyroscope has noise

_LOST = const(0)
_RESETTING = const(1)
_WAKING = const(2)
_RUNNING = const(3)


def turned(end: int, start: int) -> int:
    """The angle from one value of `handle` to a later one, for up to 372 turns either way."""
    return (end - start + _HALF & _WRAP) - _HALF


class Angle:
    def __init__(self, i2c: "I2C", options: "dict[str, Any]") -> None:
        self.handle = 0  # wraps at 2**28: see `turned`
        self.rate = 0  # of the latest sample, in thousandths of a degree a second, bias and all
        self.faults = 0  # goes up whenever some angle may have been missed
        self.samples = 0
        self.lost = 0
        self.behind = 0  # samples that the last `poll` left in the FIFO
        self._chip = Lsm6dso(i2c)
        self._axis = ""
        self._period_ns = self._period_us = self._gain = self._bias_step = self._remainder = 0
        self._sum = self._count = self._low = self._high = self._frozen = self._clean = 0
        self.configure(options)

    def configure(self, options: "dict[str, Any]") -> None:
        """Looks for the chip, and starts it anew."""
        axis = options["angle_axis"]
        if axis[1] != self._axis:
            self._axis, self._bias = axis[1], GyroBias()
        self._offset = 1 + 2 * "xyz".index(axis[1])
        self._sign = -1 if axis[0] == "-" else 1
        self._trim = options["angle_trim"]
        self.present = bool(options["angle_sensor"]) and self._chip.find()
        self.trouble = ""  # the end of a name `angle.` in texts.txt
        self.behind = self.rate = 0  # or `catch_up` would wait for samples that nobody reads
        self._stage, self._wait_us = _LOST, 0
        self._looked_us = self._since_us = self._heard_us = ticks_us()

    @property
    def settled(self) -> bool:
        """Samples are coming, and the bias is known."""
        return self._stage == _RUNNING and self._bias.value is not None

    @property
    def still(self) -> bool:
        """The wrench has been at rest for the last second."""
        return self._stage == _RUNNING and self._bias.still

    @property
    def bias(self) -> "int | None":
        """To keep over a power cut, and to hand to `recall`."""
        return self._bias.value

    def recall(self, bias: "int | None") -> None:
        """An earlier bias serves until the wrench next lies still."""
        self._bias.recall(bias)
        self._scale()

    def catch_up(self) -> None:
        """Empties the FIFO, however long that takes: about 25 ms after the slowest flash write."""
        self.poll()
        while self.behind:
            self.poll()

    def poll(self) -> bool:
        """True if it took samples, which is a millisecond's work."""
        if not self.present:
            return False
        now = ticks_us()
        if 0 <= ticks_diff(now, self._since_us) < self._wait_us:
            return False
        try:
            if self._stage == _RUNNING:
                return self._drain(now)
            self._start(now)
        except OSError:
            self._give_up("unplugged")
        return False

    def _start(self, now: int) -> None:
        if self._stage == _LOST:
            if not self._chip.find():
                raise OSError
            self._chip.reset()
            self._wait_us = _RESET_US
        elif self._stage == _RESETTING:
            self._chip.power_up()
            self._wait_us = _WAKING_US
        else:
            self._period_ns = self._chip.start()
            self._period_us = self._period_ns // 1000
            self._wait_us = self._count = self._frozen = 0
            self._scale()
            self.faults += 1  # whatever the handle did until now went unseen
        self._stage += 1
        self._looked_us = self._since_us = self._heard_us = now

    def _scale(self) -> None:
        # 70 thousandths of a degree a second, times 2**14, is 1 / 871.93 for each nanosecond.
        gain = self._period_ns * 100 // 8719 * (10_000 + self._trim)
        self._gain = self._sign * ((gain + 50_000) // 100_000)
        self._bias_step = (self._bias.value or 0) * self._gain >> 8

    def _drain(self, now: int) -> bool:
        chip = self._chip
        waiting = chip.waiting()
        looked, self._looked_us = self._looked_us, now
        if not waiting:
            self._wait_us = self.behind = 0
            if ticks_diff(now, self._heard_us) > _SILENT_US:
                self._give_up("stuck")  # as after a dip in its supply, which resets it
            return False
        if chip.overrun:
            due = ticks_diff(now, looked) // self._period_us + self.behind
            self.lost += max(1, due - waiting)
            self._fault("overrun")
        words = waiting if waiting < BURST else BURST
        self.behind = waiting - words
        # The newest sample came after the last look, so the next is a period after that or later.
        self._since_us, self._heard_us = looked, now
        self._wait_us = 0 if self.behind else self._period_us
        self._add(chip.take(words), words)
        return True

    def _add(self, burst: bytearray, words: int) -> None:
        total = counts = 0
        offset = self._offset
        for tag in range(0, words * _WORD, _WORD):
            if burst[tag] >> 3 != _GYRO_TAG:
                self._give_up("stuck")
                return
            counts = ((burst[tag + offset + 1] << 8 | burst[tag + offset]) ^ 0x8000) - 0x8000
            total += counts
            if not self._count:
                self._sum, self._low, self._high = 0, counts, counts
            elif counts < self._low:
                self._low = counts
            elif counts > self._high:
                self._high = counts
            if not -_FULL_SCALE < counts < _FULL_SCALE:
                self._fault("too_fast")
            self._sum += counts
            self._count += 1
            if self._count == BLOCK:
                self._end_block()
        total = total * self._gain - words * self._bias_step + self._remainder
        self._remainder = total & (1 << _FRACTION) - 1
        self.handle = self.handle + (total >> _FRACTION) & _WRAP
        self.rate = counts * self._sign * RATE_PER_COUNT
        self.samples = self.samples + words & 0x1FFFFFFF

    def _end_block(self) -> None:
        self._count = 0
        spread = self._high - self._low
        self._frozen = 0 if spread else self._frozen + 1
        if self._frozen >= _FROZEN_BLOCKS:
            self._give_up("stuck")
        elif spread:
            if self._bias.add(self._sum, spread):
                self._scale()
            if self.trouble and not self.behind:
                self._clean += 1
                if self._clean > _TROUBLE_BLOCKS:
                    self.trouble = ""

    def _fault(self, trouble: str) -> None:
        self.trouble, self._clean = trouble, 0
        self.faults += 1

    def _give_up(self, trouble: str) -> None:
        self._fault(trouble)
        self._stage, self._since_us, self._wait_us = _LOST, ticks_us(), _RETRY_US
        self.behind = self.rate = 0
