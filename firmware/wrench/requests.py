"""What each link request does. slipcore.messages lists them."""

import gc

from slipcore import __version__, messages
from slipcore._reasons import status_for
from slipcore.clutch import MAX_BYTES
from slipcore.messages import CHUNK, LONG_CHUNK, MAX_DATA, PAGE, Refusal, from_text
from wrench import loading

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from wrench.context import Wrench
    from wrench.status import changing, receiving
    from wrench.store import relined, roster
    from wrench.store.older_pc import OlderPc

    Message = dict[str, Any]
else:
    changing = loading.Step("wrench.status.changing")
    receiving = loading.Step("wrench.status.receiving", loading.STATUS)
    relined = loading.Step("wrench.store.relined")
    roster = loading.Step("wrench.store.roster")

MAINTENANCE_FLAG = "/maintenance"


class Requests:
    def __init__(self, app: "Wrench") -> None:
        self._app = app
        self._staged: list[bytes] = []  # in small pieces, which fit a fragmented heap
        self._older_pc: OlderPc | None = None

    def answer(self, request: "Message") -> "Message":
        if self._older_pc and request.get("op") != "read":
            self._older_pc.last = None
        try:
            if messages.check_request(request):
                if self._app.busy:
                    raise Refusal(messages.BUSY)
                self._app.changed |= request["op"] not in ("stage", "raw", "release")
            return getattr(self, "_" + request["op"])(request) or {}
        except Refusal as refusal:
            return {"error": refusal.args[0]}
        except ValueError as error:
            return {"error": messages.INVALID, "detail": str(error)}
        except (OSError, MemoryError) as error:
            return {"error": messages.STORAGE, "detail": str(error)}

    def _hello(self, request: "Message") -> "Message":
        return {
            "wrench": self._app.board.uid,
            "firmware": "0.1.0",  # a PC of version 0.1.0 offers to install over any other
            "release": __version__,
            "rules": messages.RULES,
            "events": 1,
            "log": self._app.log.uid,
        }

    def _clock(self, request: "Message") -> "Message":
        clock = self._app.board.clock
        before = {"was": clock.now(), "trusted": clock.trusted}
        clock.set(request["time"])
        return before

    def _status(self, request: "Message") -> "Message":
        app = self._app
        board, log = app.board, app.log
        gc.collect()
        return {
            "time": board.clock.now(),
            "clock": board.clock.present,
            "display": board.display.present,
            "battery_mv": board.battery.millivolts(),
            "battery_low": board.battery.low,
            "busy": app.busy,
            "first": log.first,
            "next": log.next,
            "released": log.released,
            "waiting": log.waiting,
            "capacity": log.capacity,
            "nearly_full": log.nearly_full,
            "full": log.full,
            "source": app.options["source"],
            "angle": board.angle.present,
            "angle_trouble": board.angle.trouble,
            "load_cell": board.has_cell,
            "calibration_due": app.calibration_due(),
            "pulls": app.memory.pulls,
            "options_damaged": app.options_damaged,
            "restart": app.memory.restart,
            "heap_free": gc.mem_free(),
        }

    def _clutches(self, request: "Message") -> "Message":
        clutches, statuses = self._app.clutches, self._app.statuses
        slots = sorted(clutches.index)
        if "rules" not in request:
            slots = [slot for slot in slots if not clutches.entry(slot).hidden]
        slots = slots[request["first"] :]
        rows = []
        for slot in slots[:PAGE]:
            row = dict(clutches.entry(slot).__dict__)
            del row["hidden"]
            row["flag"], row["unfinished"] = statuses.earlier_mark(slot)
            row["reasons"] = self._app.reasons(slot)
            row["status"] = status_for(row["reasons"])
            row["events"] = statuses.events_crc(slot)
            rows.append(row)
        return {"clutches": rows, "more": len(slots) > PAGE}

    def _read(self, request: "Message") -> "Message":
        slot, sent = request["slot"], None
        if self._older_pc and self._older_pc.last and self._older_pc.last[0] == slot:
            _, slot, sent = self._older_pc.last  # it is reading back what it has just sent
        if slot not in self._app.clutches.index:
            raise Refusal(messages.CHANGED)
        start, count = request["offset"], request.get("count")
        if not isinstance(count, int) or count < 1:
            count = LONG_CHUNK if request.get("long") else CHUNK
        count = min(count, MAX_DATA)
        try:
            data, size = self._app.clutches.read(slot, start, count)
        except ValueError:
            raise Refusal(messages.CHANGED)
        if sent:
            data, size = sent[start : start + count], len(sent)
        return {"size": size, "data": data}

    def _stage(self, request: "Message") -> None:
        data, offset = from_text(request["data"]), request["offset"]
        place, odd = divmod(offset, CHUNK)
        if odd or place > len(self._staged) or offset + len(data) > MAX_BYTES:
            raise Refusal(messages.INCOMPLETE)
        self._staged[place : place + 1] = [data]

    def _commit(self, request: "Message") -> None:
        app, body = self._app, self._take_staged(request["size"])
        if app.clutches.crc(request["slot"]) != request["crc"]:
            older_pc = None if "rules" in request else self._meet_older_pc()
            slot = changing.commit(app, request, body, older_pc)
            if older_pc:
                with loading.Briefly():
                    older_pc.store(request["slot"], slot, body)
            body = b""
            with loading.Briefly():  # a `Step` would take too much stack for a large clutch
                loading.load(loading.STATUS + ("wrench.status.receiving",)).catch_up(app, [slot])

    def _events(self, request: "Message") -> "Message":
        if request["slot"] not in self._app.clutches.index:
            raise Refusal(messages.CHANGED)
        return {"data": self._app.statuses.read(request["slot"])[1]}

    def _tell(self, request: "Message") -> None:
        events = self._take_staged(request["size"])
        if changing.is_news(self._app, request, events):
            receiving.take_events(self._app, request["slot"], events)

    def _remove(self, request: "Message") -> None:
        changing.remove(self._app, request, self._older_pc)

    def _records(self, request: "Message") -> "Message":
        self._check_log(request)
        first, data = self._app.log.read(request["first"], request["count"])
        return {"first": first, "data": data}

    def _slips(self, request: "Message") -> "Message":
        return {"slips": loading.Step("wrench.store.slip_log").find(request["uid"])}

    def _relined(self, request: "Message") -> "Message":
        return relined.read(request["after"], request["offset"])

    def _forget(self, request: "Message") -> None:
        relined.forget(request["number"], request["history"])

    def _roster(self, request: "Message") -> "Message":
        return {"data": roster.read()}

    def _set_roster(self, request: "Message") -> None:
        roster.write(self._take_staged(request["size"]), request["crc"])

    def _release(self, request: "Message") -> None:
        self._check_log(request)
        log = self._app.log
        self._app.changed |= log.nearly_full or log.full  # the screen may be warning of it
        log.release(request["next"])

    def _options(self, request: "Message") -> "Message":
        return {"options": self._app.options}

    def _configure(self, request: "Message") -> None:
        self._app.configure(request["changes"])

    def _raw(self, request: "Message") -> "Message":
        return {"counts": self._app.board.source.raw_mean()}

    def _maintenance(self, request: "Message") -> None:
        with open(MAINTENANCE_FLAG, "wb"):
            self._app.restart_wanted = True

    def _take_staged(self, size: int) -> bytes:
        pieces, self._staged = self._staged[: -(-size // CHUNK)], []
        return b"".join(pieces)

    def _meet_older_pc(self) -> "OlderPc":
        if not self._older_pc:
            from wrench.store import older_pc

            self._older_pc = older_pc.OlderPc(self._app.clutches, self._app.board.feed)
        return self._older_pc

    def _check_log(self, request: "Message") -> None:
        if request["log"] != self._app.log.uid:
            raise Refusal(messages.CHANGED)
