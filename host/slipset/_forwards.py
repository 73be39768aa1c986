"""Keeps a released module importable by its old name, after it has moved.

A package that has lost modules sets `__getattr__ = forwarding(__name__)`.
"""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# Each old name, with the modules that now hold what it held. `make lint` reads this table too.
MOVED = {
    "slipset.design.amounts": ("slipset.design._deriving.amounts",),
    "slipset.design.assumptions": ("slipset.design._deriving.assumptions",),
    "slipset.design.bolts": ("slipset.design._deriving.bolts",),
    "slipset.design.catalogue": ("slipset.design._parts.catalogue",),
    "slipset.design.derived": ("slipset.design._deriving.derived",),
    "slipset.design.dimensions": ("slipset.design._parts.dimensions",),
    "slipset.design.direction": ("slipset.design._file.direction",),
    "slipset.design.doubts": ("slipset.design._deriving.doubts",),
    "slipset.design.fields": ("slipset.design._file.fields",),
    "slipset.design.file": ("slipset.design._file.file",),
    "slipset.design.fit": ("slipset.design._parts.fit",),
    "slipset.design.layout": ("slipset.design._parts.layout",),
    "slipset.design.machines": ("slipset.design._deriving.machines",),
    "slipset.design.maker": ("slipset.design._deriving.maker",),
    "slipset.design.problem": ("slipset.design._file.problem",),
    "slipset.design.reading": ("slipset.design._file.reading",),
    "slipset.design.release_sections": ("slipset.design._file.release_sections",),
    "slipset.design.scatter": ("slipset.design._deriving.scatter",),
    "slipset.design.section_base": ("slipset.design._file.section_base",),
    "slipset.design.sections": ("slipset.design._file.sections",),
    "slipset.design.solve": ("slipset.design._deriving.solve",),
    "slipset.design.spelling": ("slipset.design._file.spelling",),
    "slipset.design.stated": ("slipset.design._deriving.stated",),
    "slipset.design.stiffness": ("slipset.design._springs.stiffness",),
    "slipset.design.strength_sections": ("slipset.design._file.strength_sections",),
    "slipset.design.templates": ("slipset.design._file.templates",),
    "slipset.design.torsion": ("slipset.design._springs.torsion",),
    "slipset.design.use_sections": ("slipset.design._file.use_sections",),
    "slipset.design.worksheet": ("slipset.design._deriving.worksheet", "slipset._design_checks"),
    "slipset.device.sync": (
        "slipset.device.downloading",
        "slipset.device.flashing",
        "slipset.device.status",
    ),
    "slipset.sheets.atomic": ("slipset.outfile",),
    "slipset.sheets.csvfile": ("slipset.tables.csvfile",),
    "slipset.sheets.dates": ("slipset.tables.dates",),
    "slipset.sheets.header": ("slipset.tables.header",),
    "slipset.sheets.limits": ("slipset.tables.limits",),
    "slipset.sheets.reader": ("slipset.tables.reader",),
    "slipset.sheets.table": ("slipset.tables.table",),
    "slipset.sheets.xlsxfile": ("slipset.tables.xlsxfile",),
}


class _Importer:
    """Python asks it for a module that no file holds."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        if name not in MOVED:
            return None
        return ModuleSpec(name, self)  # type: ignore[arg-type]  # importlib.abc is slow to import

    def create_module(self, spec: ModuleSpec) -> None:
        return None  # an ordinary module will do

    def exec_module(self, module: ModuleType) -> None:
        homes = [import_module(each) for each in MOVED[module.__name__]]
        if len(homes) == 1:
            sys.modules[module.__name__] = homes[0]  # so a patch of either name reaches both
            return
        for home in homes:
            public = {name: each for name, each in vars(home).items() if not name.startswith("_")}
            vars(module).update(public)


sys.meta_path.append(_Importer())


def forwarding(package: str) -> Callable[[str], ModuleType]:
    """For a program that reaches a moved module through its package, with no import of its own."""

    def find(name: str) -> ModuleType:
        if f"{package}.{name}" not in MOVED:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return import_module(f"{package}.{name}")

    return find
