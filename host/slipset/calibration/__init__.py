"""The library under `calibrate`, `setting`, `check`, `record` and the commands beside them.

Quantities are slipcore's integers (`slipset.quantities.to_fixed`). The arithmetic is slipcore's
too: these modules check what is asked, and keep the logbook.
"""

from typing import TYPE_CHECKING

from slipset._later import names_later
from slipset.calibration.limits import validate_check
from slipset.calibration.target import Setting, setting, setting_for

if TYPE_CHECKING:
    from slipset.calibration._by_hand import Recorded, record, withdraw_work
    from slipset.calibration._files import design_file
    from slipset.calibration.measure import Measured, adopt, check, recalibrate, withdraw
    from slipset.calibration.pulls import Pulls
    from slipset.calibration.save import Calibrated, SavedModel, calibrate, model_in, save_model
    from slipset.calibration.standing import Standing, standing_of
else:
    __getattr__ = names_later(
        __name__,
        {
            "_by_hand": ("Recorded", "record", "withdraw_work"),
            "_files": ("design_file",),
            "measure": ("Measured", "adopt", "check", "recalibrate", "withdraw"),
            "judging": (),
            "pulls": ("Pulls",),
            "save": ("Calibrated", "SavedModel", "calibrate", "model_in", "save_model"),
            "standing": ("Standing", "standing_of"),
            "point": (),
        },
    )

__all__ = [
    "Calibrated",
    "Measured",
    "Pulls",
    "Recorded",
    "SavedModel",
    "Setting",
    "Standing",
    "adopt",
    "calibrate",
    "check",
    "design_file",
    "model_in",
    "recalibrate",
    "record",
    "save_model",
    "setting",
    "setting_for",
    "standing_of",
    "validate_check",
    "withdraw",
    "withdraw_work",
]
