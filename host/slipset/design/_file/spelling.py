"""Other ways in which owners write a design file's keys, turned into the one way.

Nothing is guessed: a spelling is taken only where it has one meaning and its key is still free.
Whatever is left over is refused later, by name.
"""

import re
from typing import Any

from slipcore.design import CLAMP, RELIEF, SHEAR
from slipset.design._file.file import FRICTION, LOWERS, RAISES, DesignFile
from slipset.design._file.problem import Problem
from slipset.design._file.use_sections import _SETTING_KEYS as _SETTINGS
from slipset.logbook._particulars import name_by_place
from slipset.quantities import SETTING_DIMENSIONS, quote, size_of, unit_in

_Table = dict[str, Any]


def _words(spellings: dict[str, str]) -> dict[str, str]:
    return {word: meant for meant, words in spellings.items() for word in words.split()}


def _least(*nouns: str) -> str:
    return " ".join(f"{word}_{noun}" for noun in nouns for word in ("least", "min", "minimum"))


_SLIP = "torque slip_torque"
_SETTING_KEYS = {
    "spring_length": "spring_height compressed_length",
    "nut_torque": "bolt_torque",
    "gap": "spring_gap plate_gap clearance",
}
_TOP_KEYS = _words(
    _SETTING_KEYS
    | {
        "kind": "type",
        "customer": "owner client",
        "serial": "serial_number serial_no",
        "notes": "note",
        "nuts": "bolts springs nut_count number_of_nuts",
        "slip": _SLIP,
        "rated_torque": "rating factory_torque",
        "points": "point setting settings maker_setting factory_setting",
        "machines": "machine",
        "step": "steps",
        "turns_from": "counted_from",
        "least_spring_length": _least("spring_length") + " shortest_spring_length",
    }
)
_POINT_KEYS = _words(
    _SETTING_KEYS
    | {
        "spring_length": "length spring_height compressed_length",
        "slip": _SLIP,
        "turns_from": "from counted_from",
        "least_spring_length": _least("spring_length", "length"),
    }
)
_MACHINE_KEYS = _words(
    {
        "gearbox": "gearbox gearbox_rating gearbox_power running_rating",
        "driveline": "driveline driveline_series shaft shaft_series series",
    }
)
_THICKNESS_KEYS = _words(
    {
        "new": "thickness new_thickness thickness_new",
        "least": _least("thickness") + " min minimum thickness_min replace_at",
        "measured": "measured_thickness thickness_measured now",
    }
)
_KINDS = _words(
    {
        CLAMP: "clamp_disc",
        FRICTION: "check_only fixed non_adjustable",
        SHEAR: "shear_bolt shear_pin",
    }
)
_KNOWN = {*DesignFile.model_fields, *_SETTINGS, "slip", *_THICKNESS_KEYS.values()}
_KIND_BY_TIGHTENING = {RAISES: CLAMP, LOWERS: RELIEF}
# What turns count from, said in words around their number.
_ORIGINS = {
    "contact": r"(?:(?:spring |hand )?contact|finger[ -]tight) ?(?:plus|\+) ?(.+)"
    r"|(.+?) (?:from|past|after) (?:(?:spring |hand )?contact|finger[ -]tight)",
    "factory": r"(?:factory(?: setting)?|as delivered) ?(?:plus|\+)? ?(.*)"
    r"|(.+?) (?:from|past) (?:the )?factory(?: setting)?",
    "solid": r"(?:solid|flat) ?(?:minus|less|-) ?(.+)"
    r"|(?:back(?:ed)? off )?(.+?) (?:back(?:ed)? )?(?:off )?from (?:solid|flat)",
}


def respell(written: _Table) -> _Table:
    data = _renamed(written, _TOP_KEYS)
    _name(data)
    _kind(data)
    _loose_point(data)
    for key in ("points", "machines"):
        if isinstance(data.get(key), dict) and data[key]:
            data[key] = [data[key]]
    if isinstance(data.get("step"), list) and len(data["step"]) == 1:
        data["step"] = data["step"][0]
    if isinstance(data.get("step"), str):
        data["step"] = _step_in_words(data["step"])
    if isinstance(data.get("machines"), list):
        data["machines"] = [
            _renamed(each, _MACHINE_KEYS) if isinstance(each, dict) else each
            for each in data["machines"]
        ]
    if isinstance(data.get("points"), list):
        data["points"] = [_setting(data, each) for each in data["points"]]
    for key in data.keys() & {"step", "free_slip"}:
        data[key] = _setting(data, data[key])
    _step_as_a_share(data.get("step"))
    _join_range(data, "rated_torque")
    _lining_thickness(data)
    _bare_hardware(data)
    return data


def _plain(word: object) -> str:
    return re.sub(r"[\s-]+", "_", str(word).strip().lower())


def _renamed(table: _Table, spellings: dict[str, str]) -> _Table:
    renamed: _Table = {}
    for key, value in table.items():
        meant = spellings.get(_plain(key), _plain(key) if _plain(key) in _KNOWN else key)
        renamed[key if meant in table or meant in renamed else meant] = value
    return renamed


def _move(source: _Table, key: str, target: _Table, new_key: str) -> None:
    if key in source and new_key not in target:
        target[new_key] = source.pop(key)


def _name(data: _Table) -> None:
    """A clutch may go by where it sits, and a model's file by its model."""
    said = (str(data.get(key, "")) for key in ("implement", "position"))
    if "name" not in data and (name := name_by_place(*said) or data.get("model")):
        data["name"] = name


def _kind(data: _Table) -> None:
    kind = _plain(data.get("kind", ""))
    if kind == "release_only":
        data["kind"] = FRICTION
        _move(data, "nuts", data, "release_nuts")
    elif kind in _KINDS:
        data["kind"] = _KINDS[kind]
    elif kind in ("", FRICTION) and _plain(data.get("tightening")) in _KIND_BY_TIGHTENING:
        data["kind"] = _KIND_BY_TIGHTENING[_plain(data["tightening"])]
    if data.get("adjustable") is False and data.get("kind") in (CLAMP, RELIEF, FRICTION):
        data["kind"] = FRICTION
        del data["adjustable"]


def _loose_point(data: _Table) -> None:
    """A setting above the first section is a point; a torque with no setting is the rating."""
    if data.keys() & set(_SETTINGS) and "points" not in data:
        data["points"] = [{key: data.pop(key) for key in (*_SETTINGS, "slip") if key in data}]
    elif "points" not in data:
        _move(data, "slip", data, "rated_torque")


def _setting(data: _Table, written: object) -> object:
    if not isinstance(written, dict):
        return written
    point = _renamed(written, _POINT_KEYS)
    _move(point, "least_spring_length", data, "least_spring_length")
    _join_range(point, "slip")
    if "turns_from" in point:
        _count_from(data, point.pop("turns_from"))
    for origin, pattern in _ORIGINS.items():
        if found := re.fullmatch(pattern, str(point.get("turns"))[:80].strip(), re.IGNORECASE):
            point["turns"] = found[1] or found[2] or "0"
            _count_from(data, origin)
    return point


def _share_in(change: str) -> str | None:
    """The "15 %" of "15 % more". The kind gives a step its sign."""
    pattern = r"[+±]?(.+?(?:%|per ?cent))(?: more| less)?(?: torque)?"
    found = re.fullmatch(pattern, change[:80].strip(), re.IGNORECASE)
    return found and found[1]


def _step_as_a_share(step: object) -> None:
    if isinstance(step, dict) and "share" not in step:
        share = _share_in(str(step.get("slip")))
        if share:
            step["share"] = share
            del step["slip"]


def _step_in_words(text: str) -> _Table:
    """As in "15 % more for each 0.4 mm", or "160 Nm per flat"."""
    parts = re.split(r" (?:per(?! cent)|(?:for )?(?:each|every)) ", text[:80], flags=re.IGNORECASE)
    if len(parts) == 2:
        change, size = parts
        if size.isalpha():
            size = f"1 {size}"
        for setting, dimension in SETTING_DIMENSIONS.items():
            if size_of(unit_in(size), dimension):
                return {setting: size, "slip": change}
    raise Problem(
        f"step: {quote(text)} cannot be read as a step.",
        'Write it as in "15 % for each 0.4 mm" or "160 Nm for each 1/3 turn".',
    )


def _count_from(data: _Table, origin: object) -> None:
    if _plain(data.setdefault("turns_from", origin)) != _plain(origin):
        raise Problem(
            "the turns count from two different places.",
            "Count all of them from contact, from the factory setting, or back from solid.",
        )


def _join_range(table: _Table, key: str) -> None:
    """A list of two ends, or a key for each end, becomes a range."""
    if isinstance(table.get(key), list) and len(table[key]) == 2:
        table[key] = "{} to {}".format(*table[key])
    for noun in (key, "slip", "torque"):
        for low, high in ((f"min_{noun}", f"max_{noun}"), (f"{noun}_min", f"{noun}_max")):
            if low in table and key not in table:
                least = table.pop(low)
                table[key] = f"{least} to {table.pop(high)}" if high in table else f"min {least}"


def _lining_thickness(data: _Table) -> None:
    written = data.get("lining_thickness", {})
    if not isinstance(written, dict):
        return
    thickness = _renamed(written, _THICKNESS_KEYS)
    if isinstance(linings := data.get("linings"), dict) and linings:
        data["linings"] = linings = dict(linings)
        for key in list(linings):
            meant = _THICKNESS_KEYS.get(_plain(key), _plain(key))
            if meant in _THICKNESS_KEYS.values():
                _move(linings, key, thickness, meant)
        if not linings:
            del data["linings"]
    if thickness:
        data["lining_thickness"] = thickness


def _bare_hardware(data: _Table) -> None:
    """[studs] and [coil_springs] that hold only what an owner can see or is told."""
    studs, coils = data.get("studs"), data.get("coil_springs")
    if isinstance(coils, dict) and coils:
        data["coil_springs"] = coils = _renamed(coils, _POINT_KEYS)
        _move(coils, "least_spring_length", data, "least_spring_length")
        # Springs at their free length press on nothing.
        from_points = data.get("kind") == CLAMP and "points" in data and "free_slip" not in data
        if from_points and list(coils) == ["free_length"]:
            data["free_slip"] = {"spring_length": coils.pop("free_length")}
        if not coils:
            del data["coil_springs"]
    dimensioned = data.keys() & {"linings", "coil_springs", "disc_spring"}
    if (
        isinstance(studs, dict)
        and studs
        and studs.keys() <= {"count", "thread"}
        and not dimensioned
    ):
        data["studs"] = studs = dict(studs)
        if studs.get("count") == data.get("nuts"):
            studs.pop("count", None)
        _move(studs, "count", data, "nuts")
        _move(studs, "thread", data, "thread")
        if not studs:
            del data["studs"]
