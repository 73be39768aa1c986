"""The parts of a clutch, each in its place."""

from slipset.design._parts.layout import Layout
from slipset.drafting.parts.driven import housing, pack
from slipset.drafting.parts.driving import hub, latch
from slipset.drafting.parts.springs import discs, on_studs
from slipset.drafting.shapes import Part


def parts_of(at: Layout) -> list[Part]:
    return [*hub(at), *latch(at), *pack(at), *housing(at), *discs(at), *on_studs(at)]
