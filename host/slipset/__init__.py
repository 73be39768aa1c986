"""The workshop side of slipset. docs/developer/library.md describes each name in `__all__`.

Each is imported when it is first used, so that `import slipset` costs a command nothing.
"""

from typing import TYPE_CHECKING

from slipcore import __version__
from slipset._later import names_later

if TYPE_CHECKING:
    from slipset.calibration import calibrate, check, recalibrate, record, setting, withdraw
    from slipset.device.discover import connect
    from slipset.device.downloading import download
    from slipset.device.flashing import flash
    from slipset.errors import InputError, SlipsetError, WrenchError
    from slipset.fleet import merge
    from slipset.logbook import Logbook
    from slipset.quantities import from_fixed, parse_setting, parse_target, show
    from slipset.report import write_report
else:
    __getattr__ = names_later(
        __name__,
        {
            "calibration": ("calibrate", "check", "recalibrate", "record", "setting", "withdraw"),
            "device.discover": ("connect",),
            "device.downloading": ("download",),
            "device.flashing": ("flash",),
            "errors": ("InputError", "SlipsetError", "WrenchError"),
            "fleet": ("merge",),
            "logbook": ("Logbook",),
            "quantities": ("from_fixed", "parse_setting", "parse_target", "show"),
            "report": ("write_report",),
        },
    )

__all__ = [
    "InputError",
    "Logbook",
    "SlipsetError",
    "WrenchError",
    "__version__",
    "calibrate",
    "check",
    "connect",
    "download",
    "flash",
    "from_fixed",
    "merge",
    "parse_setting",
    "parse_target",
    "recalibrate",
    "record",
    "setting",
    "show",
    "withdraw",
    "write_report",
]
