"""Design files and the mechanics behind them: `derive(load(path))` does it all."""

from typing import TYPE_CHECKING

from slipset._forwards import forwarding
from slipset.design._deriving.derived import Derived, derive
from slipset.design._file.file import DesignFile
from slipset.design._file.reading import load, loads

__all__ = ["Derived", "DesignFile", "derive", "load", "loads"]

if not TYPE_CHECKING:
    __getattr__ = forwarding(__name__)
