"""Reports as one HTML file that needs nothing else: for a clutch, or for the whole workshop."""

from slipset.report._service_record import ServiceRecord, service_record
from slipset.report._worksheet import Worksheet, worksheet_for
from slipset.report.page import (
    default_name,
    render,
    render_worksheet,
    write_report,
    write_service_record,
    write_worksheet,
)

__all__ = [
    "ServiceRecord",
    "Worksheet",
    "default_name",
    "render",
    "render_worksheet",
    "service_record",
    "worksheet_for",
    "write_report",
    "write_service_record",
    "write_worksheet",
]
