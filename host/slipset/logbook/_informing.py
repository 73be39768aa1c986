"""Gives a clutch that is read the summary from which its line starts. None of it is stored."""

from typing import Any

from slipcore._estimator.account import Account
from slipcore._findings import WORKED
from slipcore.clutch import Clutch
from slipcore.history import usable
from slipcore.measurement import Measurement
from slipset.logbook._keeping import EventStore
from slipset.logbook.clutches import SavedClutch

_LONG = 200  # adopted measurements, past which all but the newest are folded into the summary
_STEP = 20  # they are folded so many at a time, so one more measurement seldom changes it


class InformedStore(EventStore):
    _changes: object = None  # how far the logbook had come when `_starts` was begun
    _starts: dict[tuple[str, str], dict[str, Any] | None]  # by model and design
    _last_folded: tuple[object, dict[str, Any]] | None = None

    def _informed(self, saved: SavedClutch) -> SavedClutch:
        """Its own check outweighs its siblings: from then on they have no say.

        That is unless it had worked since it was set, for wear then hides its friction.
        """
        clutch = saved.clutch
        own = usable(clutch.design, clutch.measurements)
        if len(own) > _LONG:
            clutch.design.summary = self._folded(clutch, own[: len(own) // _STEP * _STEP - _STEP])
        elif clutch.design.adjustable and not clutch.design.summary:
            is_checked = any(each.slip and WORKED not in each.findings for each in own)
            if not is_checked and (model := self.particulars(saved.id).model):
                clutch.design.summary = self._from_siblings(model, clutch)
        return saved

    def _folded(self, clutch: Clutch, old: list[Measurement]) -> dict[str, Any]:
        """A command reads its clutch many times, and fits many lines to it."""
        key = repr(clutch.design.to_plain()), [each.uid for each in old]
        if self._last_folded is None or self._last_folded[0] != key:
            self._last_folded = key, Account(clutch.design, old).summary()
        return self._last_folded[1]

    def _from_siblings(self, model: str, clutch: Clutch) -> dict[str, Any] | None:
        changes = self._connection.total_changes, self.sql("PRAGMA data_version").fetchone()[0]
        if changes != self._changes:
            self._changes, self._starts = changes, {}
        key = model, repr(clutch.design.to_plain())
        if key not in self._starts:
            from slipset.logbook._siblings import starting_point  # numpy is slow to import

            self._starts[key] = starting_point(self, model, clutch.design)
        return self._starts[key]
