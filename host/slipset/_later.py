"""Imports that wait until they are first used, so that a short command starts sooner.

Import the same under TYPE_CHECKING too, for mypy and import-linter.
"""

from collections.abc import Callable, Mapping
from importlib import import_module


class Later:
    """Stands for a module."""

    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> object:
        return getattr(import_module(self._module), name)


def names_later(package: str, modules: Mapping[str, tuple[str, ...]]) -> Callable[[str], object]:
    """A package's `__getattr__`. `modules` gives the names that it takes from each of its own."""

    def find(name: str) -> object:
        for module, names in modules.items():
            if name == module:
                return import_module(f"{package}.{module}")
            if name in names:
                return getattr(import_module(f"{package}.{module}"), name)
        raise AttributeError(f"module {package!r} has no attribute {name!r}")

    return find
