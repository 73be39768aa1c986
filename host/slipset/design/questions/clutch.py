"""Questions about the clutch, and about what its manual says."""

from slipcore.design import CLAMP, CONTACT, FACTORY, HYDRAULIC, RATCHET, RELIEF, SHEAR, SOLID
from slipcore.units import NUT_TORQUE, PRESSURE, SPRING_LENGTH, TURNS
from slipset.design._deriving.gap import IF_IT_OPENS
from slipset.design._file import fields as f
from slipset.design._file.direction import HAND_TEST
from slipset.design._file.file import FRICTION, LOWERS
from slipset.design._file.problem import Problem
from slipset.design._file.spelling import _share_in
from slipset.design._file.use_sections import _GAP
from slipset.design.elements.bolt import Bolt
from slipset.design.elements.thread import Thread
from slipset.design.questions.asking import Owner, ask, read_torque
from slipset.design.questions.draft import Draft
from slipset.quantities import SETTING_DIMENSIONS, parse, parse_middle
from slipset.quantities.phrases import in_figures

_TORQUE = "such as 900 Nm, 540-680 Nm, at least 170 ft-lb or 30 hp at 540"
# What a manual may tell: the setting, what its turns count from, and how to ask for it.
_TOLD = {
    "A length for the springs": (
        SPRING_LENGTH,
        "",
        "What spring length (such as 1.12 in or 33 mm)?",
    ),
    "Turns past where the nuts first touch the springs": (
        TURNS,
        CONTACT,
        "How many turns past touching (such as 1 1/2)?",
    ),
    "Turns from the setting it was delivered with": (
        TURNS,
        FACTORY,
        "How many turns from the delivered setting (0 for that setting, -1/3 for looser)?",
    ),
    "Tighten until the springs are flat, then back off some turns": (
        TURNS,
        SOLID,
        "How many turns back from flat (such as 2)?",
    ),
    "A torque to tighten the nuts to": (NUT_TORQUE, "", "What torque on each nut (such as 12 Nm)?"),
}
_TOLD_OF_GREASE = {"A pressure": (PRESSURE, "", "What pressure (such as 80 bar)?")}
_TOLD_OF_A_GAP = {
    "A gap between the spring and the plate": (_GAP, "", "What gap (such as 4 mm or 1/8 in)?")
}
_DIMENSIONS = SETTING_DIMENSIONS | {_GAP: "length"}
_STEP_EXAMPLES = {
    TURNS: "1/3 turn",
    SPRING_LENGTH: "1 mm",
    NUT_TORQUE: "2 Nm",
    PRESSURE: "10 bar",
    _GAP: "0.5 mm",
}
_ONLY_TORQUE = "Only the torque at which it slips"
_NOTHING = "Nothing, or I have no manual"


def ask_sort(owner: Owner, draft: Draft) -> Draft:
    sorts = {
        "Friction plates, with nuts or bolts that press on springs (most slip clutches)": "",
        "Friction plates, with nothing to adjust": FRICTION,
        "Friction plates, pressed by grease or oil from a gun or pump": HYDRAULIC,
        "A ratchet: it clatters when it lets go": RATCHET,
        "A shear bolt, which breaks and is replaced": SHEAR,
    }
    if kind := list(sorts.values())[owner.choose("What protects the drive?", list(sorts))]:
        return draft.with_keys(kind=kind)
    acts = {
        "It grips harder (most do)": CLAMP,
        "It grips less, a little less with each turn, and is set that way": RELIEF,
        "It lets go altogether: the nuts only free it, and are backed right out to work": FRICTION,
        "I don't know": "",
    }
    while not kind:
        kind = list(acts.values())[owner.choose("What does tightening the nuts do?", list(acts))]
        if not kind:
            owner.tell(HAND_TEST, "Press Ctrl-C to stop here and come back when you know.")
        elif kind == RELIEF:
            owner.tell("Few clutches do, and the wrong way round breaks a gearbox.", HAND_TEST)
            sure = ["Yes: tightening frees it", "No, or I have not tried"]
            kind = "" if owner.choose("Is that what you found?", sure) else RELIEF
    nuts = _count(owner, "How many of those nuts are there (1 for a single large one)?")
    if kind == FRICTION:
        return draft.with_keys(kind=kind, release_nuts=nuts)
    return draft.with_keys(kind=kind, tightening=LOWERS if kind == RELIEF else "", nuts=nuts)


def _count(owner: Owner, question: str) -> int:
    def read(text: str) -> int:
        return int(f.read_option(f.NutCount, in_figures(text[:80], "turns"), "Nuts"))

    return read(ask(owner, question, read))


def ask_figures(owner: Owner, draft: Draft) -> Draft:
    by_kind = {SHEAR: _bolt, RATCHET: _rating, FRICTION: _rating}
    return by_kind.get(str(draft.top["kind"]), _manual)(owner, draft)


def _manual(owner: Owner, draft: Draft) -> Draft:
    told = _TOLD_OF_GREASE if draft.top["kind"] == HYDRAULIC else _TOLD
    choices = [*told, _ONLY_TORQUE, _NOTHING]
    if draft.top["kind"] == CLAMP:  # last, so that the others have one number on every kind
        choices, told = [*choices, *_TOLD_OF_A_GAP], told | _TOLD_OF_A_GAP
    choice = choices[owner.choose("What does the manual say about setting it?", choices)]
    if choice not in told:
        return draft if choice == _NOTHING else _rating(owner, draft)
    setting, origin, question = told[choice]
    if setting == _GAP:
        ways = ["It closes, until the spring lies flat on the plate", "It opens"]
        if owner.choose("What does the gap do as the nuts are tightened?", ways):
            owner.tell(IF_IT_OPENS)
            return _manual(owner, draft)
        thread = ask(owner, "Which thread have the nuts (such as M10 or 3/8-16)?", Thread.named)
        draft = draft.with_keys(thread=thread)

    def read(text: str) -> float:
        return parse_middle(text, _DIMENSIONS[setting])

    slip_question = f"At what torque does it slip there ({_TORQUE})?"
    value = ask(owner, question, read)
    slip = ask(owner, f"{slip_question} Enter if it does not say.", f.window, "")
    draft = draft.with_keys(turns_from=origin)
    draft = draft.with_section("[[points]]", {setting: value, "slip": slip})
    more = ["No", "Another setting with its torque", "How much the torque changes with each step"]
    while slip and (wanted := owner.choose("Does it say more about this same clutch?", more)):
        if wanted == 2:
            size = ask(owner, f"How large is a step (such as {_STEP_EXAMPLES[setting]})?", read)
            change = ask(owner, "How much torque is that (such as 160 Nm or 15 %)?", _change)
            draft = draft.with_section("[step]", {setting: size, "slip": change})
            break
        value, more = ask(owner, question, read), more[:2]
        slip = ask(owner, slip_question, f.window)
        draft = draft.with_section("[[points]]", {setting: value, "slip": slip})
    if setting == SPRING_LENGTH:
        question = "The shortest that it allows the springs to be? Enter if it does not say."
        draft = draft.with_keys(least_spring_length=ask(owner, question, _length, ""))
    return draft


def _change(text: str) -> float:
    share = _share_in(text)
    return parse(share, "share") if share else read_torque(text)


def _rating(owner: Owner, draft: Draft) -> Draft:
    question = f"At what torque should it slip, by its stamp or manual ({_TORQUE})?"
    torque = ask(owner, f"{question} Enter if you don't know.", f.window, "")
    return draft.with_keys(rated_torque=torque)


def _bolt(owner: Owner, draft: Draft) -> Draft:
    def graded(text: str) -> None:
        if not Bolt.named(text).grade:
            raise Problem(
                "The grade is missing, and it decides when the bolt breaks.",
                "Add the number on its head, such as 8.8. On an inch bolt, no lines on the head is "
                "grade 2, three lines grade 5, and six grade 8.",
            )

    bolt = ask(owner, "Which bolt is it (such as M8 8.8, or 1/2-13 grade 2)?", graded)
    ways = ["Through the shaft, so it is cut twice", "Through two flanges, beside the shaft"]
    if owner.choose("Where does it go?", ways) == 0:
        shaft = ask(owner, "How thick is the shaft there (such as 1 3/8 in)?", _length)
        place: dict[str, str | int] = {"planes": 2, "radius": f"{_length(shaft) / 2:g} mm"}
    else:
        question = "How far is it from the middle of the shaft to the middle of the bolt?"
        place = {"radius": ask(owner, question, _length)}
        place["count"] = _count(owner, "How many shear bolts are there?")
    return draft.with_section("[shear_pins]", {"bolt": bolt} | place)


def _length(text: str) -> float:
    return f.read_option(f.Length, text, "The length")
