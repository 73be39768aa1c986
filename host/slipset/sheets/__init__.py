"""Field checks in from spreadsheets, and the logbook out to them."""

from typing import TYPE_CHECKING

from slipset._forwards import forwarding
from slipset.tables import DECIMAL_MARKS, Row, Table, read_table, read_tables

__all__ = ["DECIMAL_MARKS", "Row", "Table", "read_table", "read_tables"]

if not TYPE_CHECKING:
    __getattr__ = forwarding(__name__)
