"""Where torque comes from (docs/workshop/sensors.md). Torques are in ten-thousandths of a N·m."""

from micropython import const

WAITING = const(0)
DONE = const(2)
FAULT = const(3)

# A wrench left hanging on a level stud puts up to 1 N·m on it, so only more than this is a pull.
HANGING = const(12_000)

BROKEN = ("unplugged", "stuck", "overload")  # the NAU7802 gives no usable reading at all


class Source:
    """What every source offers. By itself it is no sensor: the mechanic keys the values in."""

    def __init__(self) -> None:
        self.keyed = True
        self.live = False  # can cue during a pull
        self.capacity = 0
        self.floor = (
            0  # the least target for which a pull can be told from hanging weight and noise
        )
        self.torque = 0  # filtered magnitude
        self.signed = 0  # the same, with tightening positive
        self.peak = 0  # of a wrench that sends only peaks, once `poll` says DONE
        self.loosening = False
        self.fault = ""  # why `poll` says FAULT: the end of a name `fault.` in texts.txt
        self.trouble = ""  # what is wrong with the sensor at this moment: another such code
        self.overloaded = False  # 25 % past the capacity; stays set until a new span
        self.samples = 0
        self.lost = 0  # lines of a serial gauge that could not be read

    def arm(self, target: int) -> None:
        """Starts waiting for one pull; `target` is 0 if not known."""

    def poll(self) -> int:
        """Reads the sensor. Returns WAITING, FAULT, or DONE for a peak.

        DONE, and a FAULT that spoilt a pull, last until the next `arm`. Any other FAULT lasts
        as long as its cause.
        """
        return WAITING

    def service(self) -> None:
        """Keeps up with the sensor between pulls."""

    def sleep(self) -> None:
        """Saves what current it can, until it is next read."""

    def raw_mean(self) -> "int | None":
        """The converter's steady reading over the last half second, if there is one."""
        return None
