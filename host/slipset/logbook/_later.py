"""Modules that are imported when they are first used, so that a short command starts sooner."""

from importlib import import_module


class Later:
    """Stands for a module. Import that under TYPE_CHECKING too, for mypy and import-linter."""

    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> object:
        return getattr(import_module(self._module), name)
