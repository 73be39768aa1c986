"""The name that an engineer would give each figure. It stands under the heading of its part."""

import re

from slipset.design._deriving.amounts import label_of

_CASES = {"service": ", in service", "assembly": ", at assembly"}
# By the words of the figure's key, without its unit, its load case, or `coil` or `latch`.
_TITLES = {
    "max slip": "greatest slip torque",
    "wear": "lining wear",
    "slip after wear": "slip torque after that wear",
    "assembly nut torque": "nut torque at assembly",
    "free slip nut torque": "nut torque at free slip",
    "free slip turns": "turns to free slip",
    "most nut torque": "greatest nut torque allowed",
    "top nut torque": "nut torque for the greatest slip torque",
    "top turns": "turns for the greatest slip torque",
    "top pressure": "pressure for the greatest slip torque",
    "largest miss": "largest miss of a manual's point",
    "locking angle": "flank angle at which it locks solid",
    "makers gap": "maker's gap",
    "makers turns": "maker's turns",
    "makers spring length": "maker's spring length",
    "makers nut torque": "maker's nut torque",
    "makers pressure": "maker's pressure",
    "disc spring travel": "travel to flat",
    "disc spring deflection": "working deflection",
    "disc spring stress": "stress at the middle of the top face",
    "disc spring edge stress": "compressive stress at the inner edge",
    "disc spring tensile stress": "tensile stress at the worse lower edge",
    "disc spring lower stress": "least stress of a load cycle",
    "disc spring stress range": "stress range of a load cycle",
    "disc spring stress at holes": "stress at the studs' holes",
    "disc spring hump": "deflection at the peak of its force",
    "lead angle": "lead angle of the thread",
    "friction angle": "friction angle of the thread",
    "nut arm": "nut torque divided by stud force",
    "stud force": "force on one stud",
    "thread torque": "torque in the thread",
    "stud tension": "tensile stress",
    "stud torsion": "torsional stress",
    "stud safety": "safety factor against yield",
    "stud core": "core diameter",
    "stud core needed": "core diameter needed for tension alone",
    "thread pressure": "pressure on the thread's flanks",
    "rate": "spring rate",
    "formula rate": "spring rate by the formula",
    "rate wanted": "spring rate for an easy range of turns",
    "index": "spring index",
    "curvature factor": "stress correction factor",
    "stress": "shear stress",
    "length": "loaded length",
    "wire needed": "wire diameter needed, as a first guess",
    "active coils wanted": "active coils for that rate",
    "slenderness": "slenderness ratio",
    "buckling slenderness": "critical slenderness ratio",
    "stress range": "stress range of a load cycle",
    "fatigue limit": "stress range allowed above 10,000 cycles",
    "friction radius": "friction radius, worn in",
    "face force": "friction force on one face",
    "lining pressure": "mean pressure",
    "lining peak pressure": "peak pressure, at the inner edge",
    "even pressure radius": "friction radius, new",
    "even pressure slip": "slip torque with new linings",
    "lining speed": "rubbing speed at the rim",
    "largest lining by speed": "largest diameter that the speed allows",
    "slip heat": "slip power",
    "slip heat per area": "heat flux while it slips",
    "new lining": "thickness when new",
    "least lining": "least thickness",
    "lining life left": "life left",
    "speeds": "PTO speeds",
    "power": "power at the greatest slip torque",
    "shaft shear": "shear stress in the shaft",
    "shaft yield needed": "yield strength that the shaft needs",
    "weld allowed shear": "shear stress allowed in the weld",
    "teeth length needed": "tooth length needed",
    "teeth width needed": "tooth width needed",
    "pin force": "force that cuts one pin",
}


def title_of(name: str) -> str:
    """
    >>> title_of("coil_stress_assembly_mpa"), title_of("disc_spring_force_025_n")
    ('shear stress, at assembly', 'force at 25 % travel')
    """
    words = re.sub("^(coil|latch) ", "", label_of(name))
    figure, _, last = words.rpartition(" ")
    if last in _CASES:
        return _TITLES.get(figure, figure) + _CASES[last]
    return _TITLES.get(words, words.removeprefix("disc spring "))
