import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from slipcore.band import Belief
from slipcore.clutch import MAX_BYTES, Clutch
from slipset.design import DesignFile, derive, load, loads
from slipset.design._file.reading import section_named
from slipset.design._file.templates import TEMPLATES
from slipset.errors import InputError
from slipset.resources import EXAMPLES

TEXTS = {path.stem: path.read_text(encoding="utf-8") for path in sorted(EXAMPLES.glob("*.toml"))}
TEXTS.pop("fixture", None)  # not a clutch
REFERENCE = TEXTS["reference"]


@pytest.mark.parametrize(
    ("old", "new", "cause", "next_step"),
    [
        ("static_friction", "static_fricton", "linings.static_fricton", "mean static_friction?"),
        ("[studs]", "[Stud]", "Stud", "Did you mean studs?"),
        ('"170 mm"', "170", 'linings.outer_diameter: "170" has no unit', "32 mm"),
        ('"170 mm"', "170 mm", "line 8", "in quotes"),
        ('"170 mm"', "“170 mm”", "line 8", "straight quotes"),
        ('"170 mm"', '"6 11/16""', "line 8", "inches"),
        ("0.42", "0,42", "line 11", "decimal point"),
        ('"100 mm"', '"200 mm"', "inner_diameter (200 mm) is not below outer", "swapped"),
        ('"1200 Nm"', '"885 lbs"', "ambiguous", "885 ft-lb or 885 in-lb"),
        ('"1200 Nm"', '"200000 Nm"', "outside 1 to 100000 N·m", "unit"),
        ("0.42", "nan", "static_friction", "Check"),
        ("0.42", "inf", "static_friction", "Check"),
        ("faces = 2", "faces = true", "not a plain number", "number"),
        ("faces = 2", "faces = 2.5", "whole", "Count"),
        ("faces = 2", "", "linings.faces is missing", "under [linings]"),
        ("faces = 2", "faces = 2\nfaces = 4", "line 11", "twice"),
        ("faces = 2", 'faces = 2\ntolerance = "5 %"', "tolerance", "above the first section"),
        ("count = 4\nthread", "count = 25\nthread", "outside 1 to 24", "Check"),
        ('"relief"', '"releif"', "releif", "relief, clamp"),
        ('"relief"', '"hydraulic"', "belongs to a relief or clamp clutch", "Correct the kind"),
        ('"reference"', '"a\\u001b[2Jb"', "cannot be a name", "printable"),
        ("name =", "format = 2\nnovel = 1\nname =", "reads format 1", "Update"),
        ("[weld]", "[machines]\n[weld]", "machines has the wrong form", "[[machines]]"),
        ("[weld]", "[[weld]]", "weld has the wrong form", "[weld]"),
        ("name =", "#" * 40_000 + "\nname =", "larger than the limit", "shorter"),
        ("name =", "a = " + "[" * 5000 + "\nname =", "not TOML", ""),
    ],
    ids=lambda value: value[:20],
)
def test_a_fault_gets_its_cause_and_next_step(tmp_path, old, new, cause, next_step):
    (tmp_path / "f.toml").write_text(REFERENCE.replace(old, new, 1), encoding="utf-8")
    with pytest.raises(InputError) as refused:
        load(tmp_path / "f.toml")
    assert cause in refused.value.cause and refused.value.cause.isprintable()
    assert next_step in refused.value.next_step


def test_all_faults_are_named_at_once(cli, tmp_path):
    text = REFERENCE.replace("faces", "facs").replace('"11.1 mm"', "11.1")
    (tmp_path / "f.toml").write_text(text, encoding="utf-8")
    result = cli("design", tmp_path / "f.toml")
    assert (result.exit_code, result.stdout) == (2, "")
    assert all(each in result.stderr for each in ("2 faults", "mean faces?", "free_height"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_notepad_files_read_the_same(tmp_path, encoding):
    (tmp_path / "f.toml").write_bytes(REFERENCE.replace("\n", "\r\n").encode(encoding))
    assert derive(load(tmp_path / "f.toml")).text == REFERENCE
    assert load(tmp_path / "f.toml").model_dump() == loads(REFERENCE).model_dump()


def test_a_name_in_a_guessed_code_page_is_pointed_out(tmp_path):
    (tmp_path / "f.toml").write_bytes(REFERENCE.replace("reference", "Mäher").encode("cp1252"))
    assert 'read as "Mäher"' in derive(load(tmp_path / "f.toml")).warnings[0]


@pytest.mark.parametrize("kind", TEMPLATES)
def test_a_new_file_works_as_it_stands(cli, tmp_path, kind):
    path = tmp_path / "Mulčovač 2.toml"
    assert cli("new", path, "--kind", kind).exit_code == 0
    result = cli("design", path, "--json")
    data = json.loads(result.stdout)
    assert (result.exit_code, data["clutch"], data["unchecked"]) == (0, "Mulčovač 2", [])
    assert {check["verdict"] for check in data["checks"]} <= {"pass"}
    assert cli("calibrate", path).exit_code == 0


def test_new_never_overwrites_and_quotes_the_name(cli, tmp_path):
    path, name = tmp_path / "a.toml", 'Rhino 72" \\1'
    assert cli("new", path, "--kind", "clamp", "--name", name).exit_code == 0
    again = cli("new", path, "--kind", "shear")
    assert again.exit_code == 2 and "already exists" in again.stderr
    assert (load(path).name, load(path).kind) == (name, "clamp")
    assert cli("new", tmp_path / "no" / "b.toml", "--kind", "clamp").exit_code == 2


def test_design_in_us_units(cli, monkeypatch):
    monkeypatch.setenv("SLIPSET_UNITS", "us")
    text = cli("design", EXAMPLES / "reference.toml").stdout
    assert re.search(r"nut torque at free slip +105\.7 lbf·in", text) and "LOWERS" in text
    assert not re.search(r"\b(mm|MPa|N·m|kW)\b", text)
    data = json.loads(cli("design", EXAMPLES / "reference.toml", "--json").stdout)
    assert data["figures"]["max_slip_nm"] == 1200


def test_the_manual_lists_every_key():
    pages = (EXAMPLES.parent / "docs").glob("**/*.md")
    manual = "".join(page.read_text(encoding="utf-8") for page in pages)
    sections = filter(None, map(section_named, DesignFile.model_fields))
    keys = {key for section in (DesignFile, *sections) for key in section.model_fields}
    assert [key for key in keys if not re.search(rf"`\[*{key}\]*`", manual)] == []


@settings(max_examples=300)
@given(st.sampled_from(sorted(TEXTS)), st.randoms(use_true_random=False))
def test_any_slip_of_the_pen_gives_a_sound_line_or_a_message(example, random):
    lines = TEXTS[example].split("\n")
    for _ in range(random.randint(1, 3)):
        place = random.choice([i for i, line in enumerate(lines) if re.match(r"[a-z\[]", line)])
        factor = random.choice([None, 0, -1, 0.001, 0.1, 0.5, 0.9, 1.1, 2, 10, 1000])
        number = re.search(r"(?<=[ \"])[0-9]+\.?[0-9]*", lines[place])
        scaled = number and factor is not None and f"{float(number[0]) * factor:g}"
        lines[place] = lines[place].replace(number[0], scaled, 1) if scaled else ""
    try:
        derived = derive(loads("\n".join(lines)))
    except InputError as error:
        assert error.cause and error.next_step
        return
    json.dumps([derived.figures, derived.checks], allow_nan=False)
    design = derived.design
    assert len(Clutch("a", 1, design, derived.machines).encode()) < MAX_BYTES // 4
    assert ("nut_torque" in design.curves) == (design.nut_limit > 0)
    belief = Belief(design, [], 0)
    for setting, value in belief.line.settings_for(design.max_slip // 2).items():
        low, high = belief.band(setting, value)
        assert low <= belief.line.slip_at(setting, value) <= high and low < high
