"""The plain questions of `slipset new`, which end in a design file that is known to work."""

from slipcore.units import METRIC
from slipset.design._file.fields import clean_name
from slipset.design.questions.asking import Owner, ask, until_sound
from slipset.design.questions.clutch import ask_figures, ask_sort
from slipset.design.questions.draft import Draft
from slipset.design.questions.machine import ask_machine


def interview(
    owner: Owner, name: str, ask_name: bool = True, system: str = METRIC, *, his_units: bool = False
) -> Draft:
    """With `his_units`, `system` holds only until the answers show which units the owner uses."""
    if ask_name:
        name = ask(owner, "What do you call this clutch?", clean_name, name)
    sort = ask_sort(owner, Draft({"name": clean_name(name)}))
    clutch = until_sound(owner, system, lambda: ask_figures(owner, sort))
    return until_sound(
        owner, system, lambda: ask_machine(owner, clutch, system, his_units=his_units)
    )
