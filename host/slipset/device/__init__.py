"""The PC's side of the cable: finding the wrench, talking to it, installing its firmware."""

from typing import TYPE_CHECKING

from slipset._forwards import forwarding

if not TYPE_CHECKING:
    __getattr__ = forwarding(__name__)
