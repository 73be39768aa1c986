"""One entry in the wrench's log: 48 bytes with their own checksum (docs/developer/storage.md)."""

import struct
from binascii import crc32

from slipcore._warnings import WARNINGS
from slipcore.fixed import ONE, divide
from slipcore.units import SETTINGS, TURNS

FORMAT = 1
SIZE = 48
_LAYOUT = "<8B5I4i"

# Records store these as their place in the tuple: only ever append.
START, PULL, END = EVENTS = ("start", "pull", "end")
SET, RECALIBRATE, CHECK, FREE = PROCEDURES = ("set", "recalibrate", "check", "free")
NONE, OK, LOW, HIGH, FAULT, STOPPED, SEIZED = VERDICTS = (
    "",
    "ok",
    "low",
    "high",
    "fault",
    "stopped",
    "seized",
)
(
    DID_NOT_TURN,
    NOT_BACKED_OFF,
    LOOSENED,
    UNASKED,
    TOO_FAR,
    WRONG_CLUTCH,
    CLUTCH_TURNED,
    NO_STOP,
    ANGLE_LOST,
    STRIPPED_THREAD,
    BROKEN_SPRING,
) = MISTAKES = (  # there is room for 15
    "did_not_turn",
    "not_backed_off",
    "loosened",
    "unasked",
    "too_far",
    "wrong_clutch",
    "clutch_turned",
    "no_stop",
    "angle_lost",
    "stripped_thread",
    "broken_spring",
)
RESUMED, LEARN, MAKERS_SETTING, BY_ANGLE, MACHINE_CHANGE, EXTENSION = MARKS = (  # room for 13
    "resumed",
    "learn",
    "makers_setting",
    "by_angle",
    "machine_change",
    "extension",
)

_TRUSTED, _LOOSENING, _KEYED = 1, 2, 4
# The detail is 13 bits that the first release wrote as zero and does not read. On a start it is
# the marks, and on an end with the loosening bit, the warnings that were overruled. Otherwise it is
# turns or a torque, whose low four bits a fault gives to its mistake.
_DETAILS = 8192
_MISTAKE_CODES = 16
_NO_TURN = 4096  # the detail counts degrees from here
_FINE_STEPS = 4000  # a torque goes in steps of 0.01 N·m this far, then of 0.1 N·m


class Record:
    """A pull, or the start or end of a job (one run of one procedure).

    A pull's `target`, `low`, `high` and `peak` are quantities of its `setting`. On the start and
    end of a Set they are slip torques: the target, the band, and what the nuts as pulled should
    give. On the end of a Check, `target` is the expected and `peak` the measured slip torque.

    A start keeps `marks`, and an end keeps `overruled` if there are any. Any other record keeps
    `torque` if its setting is turns, and `turns` if not. A fault also keeps its `mistake`.
    `pack` leaves out what its record does not keep. A start's `pass_number` and `nut` are the
    high and the low byte of its mechanic's code.
    """

    def __init__(
        self,
        event: str,
        procedure: str,
        history: int,
        revision: int,
        verdict: str = NONE,
        setting: str = SETTINGS[0],
        pass_number: int = 0,
        nut: int = 0,
        target: int = 0,
        low: int = 0,
        high: int = 0,
        peak: int = 0,
        loosening: bool = False,
        keyed: bool = False,
        sequence: int = 0,
        job: int = 0,
        time: int = 0,
        clock_trusted: bool = False,
        turns: int | None = None,
        torque: int | None = None,
        mistake: str = NONE,
        marks: tuple[str, ...] = (),
        overruled: tuple[str, ...] = (),
    ) -> None:
        self.event = event
        self.procedure = procedure
        self.history = history  # Clutch.history
        self.revision = revision  # Clutch.revision
        self.verdict = verdict
        self.setting = setting
        self.pass_number = pass_number  # from 1; 0 is the measuring of running drag
        self.nut = nut  # from 1; 0 is all of them
        self.target = target
        self.low = low
        self.high = high
        self.peak = peak
        self.loosening = loosening or (event == END and bool(overruled))
        self.keyed = keyed  # confirmed or keyed in by the mechanic, not measured
        self.sequence = sequence  # from 1, within one log
        self.job = job  # the sequence number of the job's first record
        self.time = time  # seconds since 1970, UTC
        self.clock_trusted = clock_trusted
        self.turns = turns  # how far the nut turned; tightening is positive
        self.torque = torque  # the peak nut torque of a pull by angle
        self.mistake = mistake
        self.marks = marks
        self.overruled = overruled  # the job's warnings that the mechanic went on past

    @property
    def checksum(self) -> int:
        """Tells records apart. It leaves the detail out, so every release gets the same one."""
        return crc32(self._body(0))

    def pack(self) -> bytes:
        body = self._body(self._detail())
        return body + struct.pack("<I", crc32(body))

    def _body(self, detail: int) -> bytes:
        flags = self.clock_trusted * _TRUSTED | self.loosening * _LOOSENING | self.keyed * _KEYED
        return struct.pack(
            _LAYOUT,
            FORMAT,
            EVENTS.index(self.event) | PROCEDURES.index(self.procedure) << 4,
            VERDICTS.index(self.verdict),
            SETTINGS.index(self.setting),
            flags | detail >> 8 << 3,
            self.pass_number,
            self.nut,
            detail & 255,
            self.sequence,
            self.job,
            self.time,
            self.history,
            self.revision,
            self.target,
            self.low,
            self.high,
            self.peak,
        )

    def _detail(self) -> int:
        if self.event == START:
            return _as_bits(self.marks, MARKS)
        if self.event == END and self.loosening:
            return _as_bits(self.overruled, WARNINGS)
        detail = 0
        if self.setting != TURNS and self.turns is not None:
            detail = _NO_TURN + divide(self.turns * 360, ONE)
        elif self.setting == TURNS and self.torque is not None:
            steps = divide(abs(self.torque), 100)
            if steps > _FINE_STEPS:
                steps = _FINE_STEPS + divide(steps - _FINE_STEPS, 10)
            detail = _MISTAKE_CODES + steps
        mistake = 0
        if self.verdict == FAULT:
            detail = divide(detail, _MISTAKE_CODES) * _MISTAKE_CODES
            mistake = MISTAKES.index(self.mistake) + 1 if self.mistake else 0
        return (detail if _MISTAKE_CODES <= detail < _DETAILS else 0) | mistake

    def _take_detail(self, detail: int) -> None:
        """A mark or a mistake that only a later release knows is passed over."""
        if self.event == START:
            self.marks = _from_bits(detail, MARKS)
            return
        if self.event == END and self.loosening:
            self.overruled = _from_bits(detail, WARNINGS)
            return
        if self.verdict == FAULT:
            code = detail % _MISTAKE_CODES
            self.mistake = MISTAKES[code - 1] if 0 < code <= len(MISTAKES) else NONE
            detail -= code
        if detail < _MISTAKE_CODES:
            return
        if self.setting == TURNS:
            steps = detail - _MISTAKE_CODES
            self.torque = 100 * (steps + 9 * max(0, steps - _FINE_STEPS))
        else:
            self.turns = divide((detail - _NO_TURN) * ONE, 360)

    @staticmethod
    def unpack(data: bytes) -> "Record":
        """Raises ValueError for a damaged record."""
        if len(data) != SIZE or struct.pack("<I", crc32(data[:-4])) != data[-4:]:
            raise ValueError("damaged record")
        fields = struct.unpack(_LAYOUT, data[:-4])
        version, what, verdict, setting, flags, pass_number, nut, detail = fields[:8]
        sequence, job, time, history, revision, target, low, high, peak = fields[8:]
        if version != FORMAT:
            raise ValueError("unknown record format")
        try:
            entry = Record(
                EVENTS[what & 15],
                PROCEDURES[what >> 4],
                history,
                revision,
                VERDICTS[verdict],
                SETTINGS[setting],
                pass_number,
                nut,
                target,
                low,
                high,
                peak,
                bool(flags & _LOOSENING),
                bool(flags & _KEYED),
                sequence,
                job,
                time,
                bool(flags & _TRUSTED),
            )
        except IndexError:
            raise ValueError("unknown record field")
        entry._take_detail(flags >> 3 << 8 | detail)
        return entry


def _as_bits(names: tuple[str, ...], known: tuple[str, ...]) -> int:
    return sum(1 << place for place, name in enumerate(known) if name in names)


def _from_bits(bits: int, known: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(name for place, name in enumerate(known) if bits >> place & 1)
