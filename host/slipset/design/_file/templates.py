"""Starts a design file from one of the commented examples."""

import json
import os
import re
from pathlib import Path

from slipcore.design import CLAMP, HYDRAULIC, RATCHET, RELIEF, SHEAR
from slipset.design._file.fields import clean_name
from slipset.errors import InputError
from slipset.outfile import replacing
from slipset.resources import EXAMPLES

TEMPLATES = (RELIEF, CLAMP, HYDRAULIC, RATCHET, SHEAR, "clamp-disc", "manual")


def write_template(path: Path, template: str, name: str | None = None) -> str:
    """Never overwrites. Returns the clutch's name, which is the file's own unless given."""
    if template not in TEMPLATES:
        raise InputError(f"There is no {template} template.", f"Choose {', '.join(TEMPLATES)}.")
    require_new(path)
    name = clean_name(path.stem if name is None else name)
    line = f"name = {toml_text(name)}"
    example = (EXAMPLES / f"{template}.toml").read_text(encoding="utf-8")
    write_new(path, re.sub("^name = .*", lambda _: line, example, count=1, flags=re.MULTILINE))
    return name


def toml_text(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)  # a JSON string is a TOML string


def require_new(path: Path) -> None:
    if path.exists():
        raise _exists(path)
    if not path.parent.is_dir():
        raise InputError(
            f"Cannot write {path}: its folder does not exist.",
            "Make the folder, or choose another.",
        )


def write_new(path: Path, text: str) -> None:
    """Whole, or not at all."""
    if os.path.lexists(path):
        raise _exists(path)
    with replacing(path) as file:
        file.write(text.replace("\n", os.linesep).encode())


def _exists(path: Path) -> InputError:
    return InputError(f"{path} already exists, and was left as it is.", "Choose another name.")
