"""The workshop's logbook: one SQLite file with every clutch, measurement and record.

>>> with Logbook.open() as logbook:  # doctest: +SKIP
...     for entry in logbook.log(Filter(clutch_id=logbook.clutch_id("mower"))):
...         print(entry.to_json())
"""

from slipset.logbook._informing import InformedStore
from slipset.logbook._particulars import Particulars
from slipset.logbook.clutches import History, SavedClutch
from slipset.logbook.database import logbook_path
from slipset.logbook.jobs import Filter, Job, SavedRecord
from slipset.logbook.measurements import IMPORT, PC, SavedMeasurement

__all__ = [
    "IMPORT",
    "PC",
    "Filter",
    "History",
    "Job",
    "Logbook",
    "Particulars",
    "SavedClutch",
    "SavedMeasurement",
    "SavedRecord",
    "logbook_path",
]


class Logbook(InformedStore):
    """Each module of this package adds one layer of methods to the one before:

    database (open, transaction, backup), measurements, histories, _particulars (customers and
    implements), clutches, wrenches (what a download brings), jobs (reading the log), _keeping (each
    clutch's events and status) and _informing (what its siblings say of it).
    """
