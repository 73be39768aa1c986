"""Every screen against its picture in docs/screens. `make screens` redraws them."""

import ast
import json
import os
import re
from itertools import chain
from pathlib import Path

from PIL import Image, ImageOps

from benchmarks.shop import bring_to
from slipcore._reasons import REASONS, status_for
from slipcore._warnings import WARNINGS
from slipcore.units import FROM_FREE, SETTINGS
from slipset.resources import FIRMWARE
from tests.rig import KEYED

PICTURES = Path(__file__).parents[2] / "docs" / "screens"
TEXTS = FIRMWARE / "wrench" / "ui" / "texts.txt"
BY_NAME = ("tell", "ask", "agrees", "pick", "figure", "number", "show", "word", "words", "Text")
# Lines that are shown under another entry's title.
SHOWN_UNDER = {
    "reason.none": "status.ready",
    **{f"reason.{each}": f"status.{status_for([each])}" for each in REASONS},
    "reason.resumable": "status.do_not_use",
    "reason.": "status.check_first",
    "fault.": "sensor_fault",
    "angle.": "angle_lost",
    "narrowing.": "before_use",
}
FIELDS = {
    **dict.fromkeys(["nut", "nuts", "round", "pull", "count"], "4"),
    **dict.fromkeys(["slip", "target", "most"], "1250 Nm"),
    **dict.fromkeys(["torque", "amount", "force"], "5.97 Nm"),
    **dict.fromkeys(["length", "depth"], "60.0 mm"),
    **dict.fromkeys(["turns", "total", "volts"], "1.25"),
    **dict.fromkeys(["days", "degrees"], "180"),
    **dict.fromkeys(["title", "heading", "button"], "BACK"),
    "by": "1.0 mm short",
    "output": "2.00",
    "said": "Last: 603 Nm",
    "way": "down",
    "band": "95%: 540-660",
    "change": "Was 1.2% low",
    "clutch": "mower",
    "counts": "-1200345",
    "date": "2026-05-28",
    "direction": "tighter = WEAKER",
    "flats": "4 flats",
    "machine": "baler",
    "percent": "1.2",
    "setting": "Turns",
    "span": "540-660",
    "tag": "K7M3",
    "time": "09:30",
    "top": "max 1200 Nm",
    "want": "want 600 Nm",
    "what": "4 nuts 5.97 Nm",
}


def picture(screen):
    rows = [screen[y // 8 * 128 + x] >> y % 8 & 1 for y in range(64) for x in range(128)]
    image = Image.frombytes("L", (128, 64), bytes(255 * lit for lit in rows))
    return ImageOps.expand(image, 3).resize((268, 140), Image.NEAREST).convert("1")


def slug(text):
    return "-".join(re.findall(r"[a-z]+", text.lower()))


def compare(folder, pictures):
    folder = PICTURES / folder
    if os.environ.get("SLIPSET_REDRAW"):
        folder.mkdir(parents=True, exist_ok=True)
        for old in folder.glob("*.png"):
            old.unlink()
        for name, each in pictures.items():
            each.save(folder / f"{name}.png", optimize=True)
    assert sorted(path.stem for path in folder.glob("*.png")) == sorted(pictures)
    for name, each in pictures.items():
        with Image.open(folder / f"{name}.png") as golden:
            assert golden.tobytes() == each.tobytes(), f"{name}: see `make screens`"


def entries():
    """The table of texts: each name, and its cells."""
    lines = [line for line in TEXTS.read_text("ascii").splitlines() if not line.startswith("#")]
    rows = [row.split("|") for row in "\n".join(lines).replace("\n ", " ").split("\n") if row]
    assert len({row[0].strip() for row in rows}) == len(rows)
    return {row[0].strip(): [cell.strip() for cell in row[1:]] for row in rows}


def names_in_the_code():
    """Every string in the firmware, and those of them that a dialog or `word` is given first."""
    every, asked = set(), set()
    for path in FIRMWARE.glob("wrench/**/*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                every.add(node.value)
            called = getattr(node, "func", None)
            if getattr(called, "attr", getattr(called, "id", "")) in BY_NAME and node.args:
                first = node.args[0]
                options = [first.body, first.orelse] if isinstance(first, ast.IfExp) else [first]
                asked |= {each.value for each in options if isinstance(each, ast.Constant)}
    return every, asked


def test_the_code_and_the_table_name_the_same_texts():
    table, (every, asked) = entries(), names_in_the_code()
    assert len(asked) > 150 and asked - set(table) == set()
    families = tuple(each for each in every if each.endswith(".") and each.islower())
    assert [name for name in table if name not in every and not name.startswith(families)] == []


def test_every_code_that_ends_a_name_has_its_text():
    sources = "".join(path.read_text("utf-8") for path in FIRMWARE.glob("wrench/sources/*.py"))
    faults = re.findall(r'(?:ValueError\(|fault = |trouble = |_fault\()"(\w+)"', sources)
    wanted = {
        "reason.": [*REASONS, "other"],
        "heading.": [each for each in REASONS if status_for([each]) == "do_not_use"],
        "status.": {status_for([each]) for each in REASONS} | {"ready"},
        "warning.": set(WARNINGS) - {"odd_reading", "other_springs"},  # these have several
        "setting.": [*SETTINGS, FROM_FREE],
        "pull.to.": set(SETTINGS) - {"turns"},
        "grips_at.": set(SETTINGS) - {"nut_torque"},
        "fault.": faults,
        "slip.": ["jerked", "no_slip", "too_fast"],
    }
    names = {family + code for family, codes in wanted.items() for code in codes}
    assert len(faults) > 8 and names - set(entries()) == set()


def test_every_text_fits_the_screen():
    too_long = []
    for name, cells in entries().items():
        lines = [re.sub(r"^!|^\[\w+\] ", "", cell).format(**FIELDS) for cell in cells]
        columns = 11 if name.startswith("pull.") else 16
        too_long += [line for line in lines if len(line.format(place=9, count=13, nut=9)) > columns]
    assert too_long == []


def test_every_text_as_a_picture(micropython, tmp_path):
    """One sheet for each part of the table."""
    table, parts = entries(), {}
    for part in TEXTS.read_text("ascii").split("\n\n")[1:]:
        screens = []
        for name in re.findall(r"(?m)^([a-z][\w.]*) \|", part):
            under = [title for start, title in SHOWN_UNDER.items() if name.startswith(start)]
            if under:
                screens.append((under[0], name))
            elif re.match(r"!?[A-Z\d/]{2,}|{days}", table[name][0]):
                screens.append((name, ""))
        if screens and "beside the ring" not in part:
            parts[slug(part.split(".")[0])[:40]] = screens
    (path := tmp_path / "texts").write_text(json.dumps([FIELDS, [*chain(*parts.values())]]))
    drawn = iter(micropython("tests/on_board/draw_notices.py", path).split())
    pictures = {
        name: sheet([picture(bytes.fromhex(next(drawn))) for _ in screens])
        for name, screens in parts.items()
    }
    compare("texts", pictures)


def sheet(pictures, columns=4):
    page = Image.new("1", (272 * columns, 144 * -(-len(pictures) // columns)), 1)
    for place, each in enumerate(pictures):
        page.paste(each, (2 + 272 * (place % columns), 2 + 144 * (place // columns)))
    return page


class Camera:
    def __init__(self):
        self.screens = {}
        self._fixed = {(cells[0].lstrip("!"), *cells[1:4]) for cells in entries().values()}

    def follow(self, rig, prefix=""):
        def watch(view):
            assert "\ufffd" not in view.text, view
            name = f"{view.rows[0]} {view.rows[1]}" if view.nut is not None else view.title
            if view.digits or (view.title, *filter(None, view.rows)) not in self._fixed:
                self.screens.setdefault(slug(f"{prefix} {name}"), rig.board.screen())

        rig.mechanic.watch = watch
        return rig

    def snap(self, name, rig):
        rig.hands.look()
        self.screens[name] = rig.board.screen()


def the_main_job(camera, rig):
    camera.snap("menu", rig)
    rig.do_until("Round 3 of 3 TIGHTEN 3", "Set", by="Nut torque")
    rig.board.run(400)
    rig.board.run(600, 4.2)
    rig.board.run(300)
    camera.snap("pulling", rig)
    rig.board.run(100, 0)
    rig.ratchet.to_torque(3, 7.5)
    rig.board.run(1500)
    camera.snap("too-far", rig)
    rig.hands.press("ok")
    rig.hands.press("back")
    camera.snap("paused", rig)
    rig.hands.pick("Stop")
    camera.snap("unfinished", rig)
    rig.hands.press("ok")
    camera.snap("menu-not-set", rig)
    camera.follow(rig).do("Recalibrate")
    rig.clutch.lining = 1.14
    rig.do("Check", answers={"CHECK AGAIN?": "Later"})
    for procedure in ("Last set", "Undo", "Units", "Extension"):
        rig.do(procedure)
    rig.do_until("Round 1 of 1 TIGHTEN 3", "Set", target_nm=500)
    rig.ratchet.turn(1, -0.3)
    camera.snap("a-nut-loosened", rig)


def test_screens_with_numbers_and_choices(make_rig):
    camera, clock = Camera(), {"clock": 1_800_000_000}
    the_main_job(camera, make_rig(board=clock, lever_ratio=(0.8, 0.8)))
    rig = camera.follow(make_rig("clamp", board=clock | {"load_cell": True}), "cell")
    bring_to(rig.clutch, 659)
    rig.do("Check", by="Turns")
    rig.do("Check")
    rig = camera.follow(make_rig("tiller", board=KEYED | clock), "by eye")
    rig.do("Set", 900)
    rig = camera.follow(make_rig("owners/no-manual", board=KEYED | clock), "learn")
    rig.clutch.turns = dict.fromkeys(rig.clutch.turns, 1.5)
    rig.do("Learn", 400)
    rig.do_until("NUTS ON SPRINGS", "New clutch")
    camera.snap("nuts-on-springs", rig)
    rig.mechanic.watch = lambda view: view.title == "NEW CLUTCH"
    rig.carry_on()
    camera.snap("new-clutch", rig)
    rig = make_rig("clamp-disc", board=KEYED | clock)
    rig.do_until("SET IT AFRESH", "Service")
    camera.snap("service-begins", rig)
    rig.mechanic.watch = lambda view: view.title == "NOW A CHECK?"
    rig.carry_on()
    camera.snap("now-a-check", rig)
    rig = camera.follow(make_rig("hydraulic", board={"options": {"units": "us"}} | clock), "us")
    rig.do("Set", 0, machine="baler")
    rig.clutch.lining = 1.28
    rig.do("Check", answers={"CORRECT IT?": "Leave"})
    camera.snap("menu-over-limit", rig)
    del camera.screens["it-stands-at"]  # it shows today's date
    compare("steps", {name: picture(each) for name, each in camera.screens.items()})
