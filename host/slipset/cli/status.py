"""`slipset status`."""

from collections.abc import Iterator
from typing import Any

import click

from slipset.advice._status import in_short, status_words
from slipset.cli.output import emit, json_option, paint, port_option, prose, table
from slipset.device.discover import connect
from slipset.device.status import _about_version, status
from slipset.logbook import Logbook

_LINES = {
    "current": "same as the logbook's",
    "differs": "differs from the logbook's: run `slipset flash`",
    "unknown": "not in this logbook: run `slipset download`",
    "damaged": "damaged: run `slipset flash`",
}
_ANGLE_TROUBLES = {
    "unplugged": "The angle sensor has stopped answering. Check its wires in the box.",
    "stuck": "The angle sensor's reading is stuck. Check its wires and its power.",
    "overrun": "Some angle readings were missed just now. If it lasts, run the Self-test.",
    "too_fast": "The wrench was knocked just now, and lost its angle. It recovers by itself.",
}


@click.command(epilog="\b\nExample:\n  slipset status --port COM3")
@port_option
@json_option
def command(port: str | None, as_json: bool) -> None:
    """Show the wrench's firmware, clock, sensors, storage and clutches.

    For each clutch's status with no wrench plugged in, use `slipset clutches`.
    """
    with Logbook.open() as logbook, connect(port) as wrench:
        state = status(wrench, logbook)
    emit(as_json, state, _lines(state))


def _lines(state: dict[str, Any]) -> Iterator[str]:
    storage, error = state["storage"], state["clock"]["error_s"]
    was = "had lost the time" if error is None else f"was {error:+d} s off"
    called = f"{state['name']} ({state['wrench']})" if state.get("name") else state["wrench"]
    yield from table(
        ["", ""],
        [
            ("Wrench", f"{called}, firmware {state['firmware']}"),
            ("Clock", f"{state['clock']['time']}, set just now ({was})"),
            ("Battery", f"{state['battery']['volts']:.2f} V"),
            ("Torque source", state["sensor"]["source"]),
            ("Angle sensor", _angle_sensor(state)),
            ("Load cell", "fitted" if state["load_cell"] else "none: a scale is keyed in"),
            ("Log", f"{storage['waiting']} records to download, room for {storage['capacity']}"),
        ],
    )
    yield ""
    if state["clutches"]:
        yield from _clutches(state)
    else:
        yield "It holds no clutches yet: run `slipset flash`."
    for trouble in _troubles(state):
        yield from (paint(line, "yellow") for line in prose(trouble))


def _clutches(state: dict[str, Any]) -> Iterator[str]:
    clutches = state["clutches"]
    rows = [
        (each["name"], _LINES[each["line"]], in_short(each["status"], each["reasons"]))
        for each in clutches
    ]
    header, *lines = table(["Clutch", "Calibration", "Status"], rows)
    yield header
    for each, line in zip(clutches, lines, strict=True):
        yield paint(line, status_words(each["status"]).colour)
    if state["storage"]["waiting"] and not state["events"]:
        late = "These statuses lack the jobs that are still on the wrench: run `slipset download`."
        yield from (paint(line, "yellow") for line in prose(late))


def _angle_sensor(state: dict[str, Any]) -> str:
    if state["first_release"]:
        return "not used by this firmware"
    if not state["angle_sensor"]["present"]:
        return "none: turns are counted by eye"
    return "fitted, but not working" if state["angle_sensor"]["trouble"] else "fitted"


def _troubles(state: dict[str, Any]) -> Iterator[str]:
    for each in state["clutches"]:
        if each["unfinished"]:
            yield f"{each['name']} is NOT SET: its job was left unfinished. Set it before use."
    yield from state["warnings"]
    if state["storage"]["full"]:
        yield "The log is full and pulls are not being logged: run `slipset download`."
    elif state["storage"]["nearly_full"]:
        yield "The log is nearly full: run `slipset download`."
    if state["reformatted"]:
        yield "The wrench was reformatted since this logbook last saw it, and has a new log."
    if state["options_damaged"]:
        yield "Its options were damaged and are back at their defaults: run `slipset configure`."
    if state["calibration_due"]:
        yield f"The wrench needs calibrating: {state['calibration_due']}. Run `slipset span`."
    if trouble := state["angle_sensor"]["trouble"]:
        yield _ANGLE_TROUBLES.get(trouble, f"The angle sensor reports a fault ({trouble}).")
    if state["battery"]["low"]:
        yield "The battery is low."
    if not state["clock"]["present"]:
        yield "No clock chip answers, so the time is lost at every power-off. Check its wiring."
    if not state["display"]:
        yield "No display answers. Check its wiring."
    if state["rules"] == "current":  # or a warning has said it
        yield from _about_version(state["firmware"])
    if restart := state["restart"]:
        what = "crashed" if restart["cause"] == "crash" else "hung, and the watchdog restarted it"
        yield f"Last unplanned restart, {restart['time']}: the program {what}."
        yield from restart["detail"].splitlines()[-2:]
