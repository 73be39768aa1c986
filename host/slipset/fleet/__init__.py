"""The library under a dealer's commands: implements, jobs, people, wrenches and two PCs."""

from typing import TYPE_CHECKING

from slipset._later import names_later

if TYPE_CHECKING:
    from slipset.fleet._conflicts import Conflict, accept_conflicts, conflicts
    from slipset.fleet._crew import (
        Calibration,
        add_calibration,
        calibrations,
        list_mechanic,
        mechanics,
        name_wrench,
        wrench_id,
    )
    from slipset.fleet._implements import (
        Implement,
        assign,
        find_implement,
        implements,
        retire_implement,
        sell,
        store,
    )
    from slipset.fleet._jobs import describe_job
    from slipset.fleet._merging import Merged, merge
    from slipset.fleet._moving import move_jobs, void_jobs
    from slipset.fleet._restoring import Restored, restore
else:
    __getattr__ = names_later(
        __name__,
        {
            "_conflicts": ("Conflict", "accept_conflicts", "conflicts"),
            "_crew": (
                "Calibration",
                "add_calibration",
                "calibrations",
                "list_mechanic",
                "mechanics",
                "name_wrench",
                "wrench_id",
            ),
            "_implements": (
                "Implement",
                "assign",
                "find_implement",
                "implements",
                "retire_implement",
                "sell",
                "store",
            ),
            "_jobs": ("describe_job",),
            "_merging": ("Merged", "merge"),
            "_moving": ("move_jobs", "void_jobs"),
            "_restoring": ("Restored", "restore"),
        },
    )

__all__ = [
    "Calibration",
    "Conflict",
    "Implement",
    "Merged",
    "Restored",
    "accept_conflicts",
    "add_calibration",
    "assign",
    "calibrations",
    "conflicts",
    "describe_job",
    "find_implement",
    "implements",
    "list_mechanic",
    "mechanics",
    "merge",
    "move_jobs",
    "name_wrench",
    "restore",
    "retire_implement",
    "sell",
    "store",
    "void_jobs",
    "wrench_id",
]
