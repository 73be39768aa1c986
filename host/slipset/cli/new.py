import sys
from pathlib import Path

import click

from slipset.advice import shell_word
from slipset.advice.words import _units_in, _units_of_file
from slipset.cli import calibrate
from slipset.cli.output import _chosen_units, emit, json_option, prose, unit_system, warn
from slipset.design._file.templates import TEMPLATES, require_new, write_new, write_template
from slipset.design.questions import interview
from slipset.design.questions.asking import ask
from slipset.errors import InputError
from slipset.logbook import Logbook
from slipset.outfile import is_report, require_replaceable
from slipset.quantities import parse, to_fixed


class _Terminal:
    """The owner at the keyboard."""

    def choose(self, question: str, choices: list[str]) -> int:
        self.tell("", question)
        for number, choice in enumerate(choices, 1):
            first, *rest = prose(choice, indent=" " * 5)
            emit(False, None, [f"  {number}  {first.lstrip()}", *rest])
        while True:
            typed = self._read("Number").strip(" .)").casefold()
            numbers = [str(number + 1) for number in range(len(choices))]
            if typed in numbers:
                return numbers.index(typed)
            meant = [each for each in choices if typed and each.casefold().startswith(typed)]
            if len(meant) == 1:
                return choices.index(meant[0])
            self.tell(f"Type a number from 1 to {len(choices)}.")

    def answer(self, question: str, default: str | None = None) -> str:
        self.tell("", question)
        return self._read("Answer", default)

    def tell(self, *paragraphs: str) -> None:
        emit(False, None, prose(*paragraphs))

    def agrees(self, question: str) -> bool:
        """Enter is yes. The end of input is no."""
        self.tell("", question)
        try:
            return click.confirm("Answer", default=True)
        except click.Abort:
            self.tell("")
            return False

    def _read(self, label: str, default: str | None = None) -> str:
        return str(click.prompt(label, default=default, show_default=bool(default)))


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option(
    "--kind",
    type=click.Choice(TEMPLATES, case_sensitive=False),
    help="Ask nothing, and write this example to fill in.",
)
@click.option("--name", help="The clutch's name, if not the file's.")
@json_option
def command(file: Path, kind: str | None, name: str | None, as_json: bool) -> None:
    """Ask plain questions about a clutch, and write its design file.

    It then offers to save the clutch, and to write its sheet for printing. The questions need a
    terminal: a script must give --kind instead. An existing file is never overwritten.

    \b
    Kinds:
      manual      a bought clutch, known from its manual
      clamp       nuts press coil springs on: tightening raises the slip torque
      clamp-disc  the same, with disc springs
      relief      nuts take load off a disc spring: tightening lowers it
      hydraulic   grease behind a piston presses the plates
      ratchet     sprung pawls or balls: can be set only if it has nuts
      shear       a shear bolt: checked, not set

    \b
    Examples:
      slipset new mower.toml
      slipset new mower.toml --kind manual
    """
    word = shell_word(str(file))
    if kind is None:
        _ask_and_write(file, word, name, as_json)
        return
    name = write_template(file, kind, name)
    lines = prose(
        f"Wrote {file}. Its values are an example: replace them with your own clutch's.",
        f"Then run `slipset design {word}` to check it, and `slipset calibrate {word}` to save it.",
    )
    emit(as_json, {"file": str(file), "clutch": name, "kind": kind}, lines)


def _ask_and_write(file: Path, word: str, name: str | None, as_json: bool) -> None:
    if as_json or not all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout)):
        raise InputError(
            "Without --kind, `slipset new` asks questions, and it never asks a script or a pipe.",
            f"Run it in a terminal, without --json; or add --kind: {', '.join(TEMPLATES)}.",
        )
    require_new(file)
    system, terminal = unit_system(), _Terminal()
    terminal.tell("A few questions about your clutch. Nothing is written until the last one.")
    chosen, called = _chosen_units(), file.stem if name is None else name
    draft = interview(terminal, called, name is None, system, his_units=not chosen)
    system = chosen or _units_of_file(draft.text()) or system
    write_new(file, draft.text())
    terminal.tell("")
    derived = draft.derive(system)
    for check in derived.failed:
        warn(check["advice"])
    terminal.tell(f"Wrote {file}.")
    wanted, taken = terminal.agrees("Save the clutch in the logbook?"), _is_taken(derived.name)
    if wanted and not taken:
        calibrate._save(file, system, sheet_follows=True)  # it gives the warnings
        _offer_sheet(terminal, derived.name, system)
        return
    for warning in derived.warnings:
        warn(warning)
    if taken:
        terminal.tell(
            f"Not saved: the logbook already has a clutch named {derived.name}, which these "
            "answers would replace. If this is another clutch, save it under another name: "
            f"change the name in {file}, and only then calibrate that file.",
            "Only if it is the same clutch, calibrate the file with --replace.",
        )
    else:
        terminal.tell(f"Run `slipset calibrate {word}` to save the clutch.")


def _is_taken(name: str) -> bool:
    with Logbook.open() as logbook:
        return logbook.find(name) is not None


def _offer_sheet(terminal: _Terminal, name: str, system: str) -> None:
    from slipset.report.page import _contents, default_name, write_report  # slow to import

    later = f"`slipset report {shell_word(name)}"
    with Logbook.open() as logbook:
        contents = _contents(logbook, name, (), system, machine=None)
    if why := contents.no_worksheet:
        terminal.tell("", f"{why.cause} {why.next_step}")
    what = "sheet" if contents.worksheet else "card"
    if not terminal.agrees(f"Write its {what}, to print and take to the machine?"):
        terminal.tell(f"{later}` writes the {what} when you want it.")
        return
    scale = None
    if contents.worksheet and (answer := _ask_scale(terminal, name, system)):
        scale, system = _scale_in(answer, system)
    path = default_name(name)
    try:
        require_replaceable(path, is_report, force=False)
        with Logbook.open() as logbook:
            write_report(logbook, path, name, system=system, scale=scale)
    except InputError as error:
        raise InputError(error.cause, f"The clutch is saved. Run {later} -o FILE.html`.") from None
    terminal.tell(f"Wrote {path}. Open it in a browser, and print it.")
    if contents.worksheet:
        terminal.tell(f"If its lever does not suit you, run {later} --lever LENGTH`.")


def _ask_scale(terminal: _Terminal, name: str, system: str) -> str:
    from slipset.report import worksheet_for

    def check(answer: str) -> None:
        scale, its_system = _scale_in(answer, system)
        with Logbook.open() as logbook:
            worksheet_for(logbook, name, scale=scale, system=its_system)

    question = (
        "What does your scale read up to (such as 50 kg or 110 lb)? The sheet will be in "
        "its units. Enter for an ordinary luggage scale."
    )
    return ask(terminal, question, check, "")


def _scale_in(answer: str, system: str) -> tuple[int, str]:
    """Its capacity, and the units that it reads in."""
    return to_fixed(parse(answer, "force", "The scale")), _units_in([answer]) or system
