"""The `slipset` command. Each subcommand is a module here, imported only when it is run."""

from __future__ import annotations

import gc
from importlib import import_module
from typing import TYPE_CHECKING, Any

import click

from slipcore import __version__
from slipset.cli import failures, output
from slipset.errors import InputError

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem

# slipset speaks only English, and click's search for a translation of --help delays every command.
vars(click.decorators)["_"] = str

# The summaries stand here so that --help and completion import no command.
SECTIONS = {
    "Try it": {
        "demo": "Run the whole job on a simulated wrench.",
        "sim": "Work the simulated wrench in the terminal.",
    },
    "Describe a clutch": {
        "new": "Ask about a clutch, and write its design file.",
        "design": "Show every figure and check of a design file.",
        "spring-rate": "Find a spring's stiffness from measured points.",
        "calibrate": "Save a design file's clutch in the logbook.",
        "design-file": "Give a clutch's design file back from the logbook.",
    },
    "Design a clutch": {
        "size": "Design a clutch from a torque and a speed.",
        "draw": "Draw a clutch as SVG or DXF, or write its solid model.",
        "fixture": "Check a test fixture for torsion springs.",
    },
    "Set and measure": {
        "setting": "Say what to set for a slip torque.",
        "recalibrate": "Enter the setting at which it just turns by hand.",
        "check": "Log a lever check, and say if the machine may work.",
        "record": "Log work done by hand: freed, set or relined.",
        "history": "List a clutch's measurements.",
        "adopt": "Use a logged measurement for later settings.",
        "withdraw": "Take back a mistaken measurement or record.",
    },
    "The wrench": {
        "install": "Put the firmware on a board.",
        "configure": "Show or change the wrench's options.",
        "span": "Calibrate the torque sensor with a mass on a lever.",
        "flash": "Put clutches on the wrench.",
        "status": "Show the wrench's clock, storage and clutches.",
        "download": "Bring the wrench's new records into the logbook.",
    },
    "The logbook": {
        "due": "List what needs attention, and why.",
        "log": "List jobs and field checks.",
        "report": "Write a report, a setting card or a service record.",
        "clutches": "List the clutches.",
        "rename": "Give a clutch another name.",
        "join": "Join a clutch that a wrench started to one already known.",
        "retire": "Take a clutch out of use, keeping its records.",
        "import": "Read field checks, or a fleet, from CSV, XLSX or ODS.",
        "export": "Write the logs as CSV, XLSX or JSON.",
        "backup": "Copy the logbook to a file.",
        "merge": "Take in a backup of another PC's logbook.",
        "conflicts": "List or settle what two merged logbooks disagreed on.",
        "restore": "Replace the logbook with a backup.",
    },
    "A dealer's fleet": {
        "implements": "List the customers' implements, or show one.",
        "assign": "Say whose a clutch is, and where it sits.",
        "sell": "Give an implement to another customer.",
        "store": "Put an implement away for a season.",
        "models": "List the clutch models.",
        "job": "Give a job a work order, move it or void it.",
        "mechanics": "List the mechanics, who pick their names on the wrench.",
        "wrenches": "Name the wrenches, and list their calibrations.",
    },
    "Preferences": {
        "units": "Show or choose metric or US units.",
        "completion": "Print the tab completion script for a shell.",
    },
}
SUMMARIES = {name: text for section in SECTIONS.values() for name, text in section.items()}

_DIMENSIONS = {"--force": "force", "--lever-weight": "force", "--lever": "length"}

_EPILOG = """\b
Examples:
  slipset new mower.toml
  slipset setting mower 50hp@540
  slipset check mower --at "1.5 turns" --force 20kg --lever 3m

\b
`slipset COMMAND --help` says more. Every command takes --json.
Exit codes: 0 done, 1 a check failed, 2 bad input, 3 wrench or link trouble,
70 a fault in slipset.
"""


def _refuse_repeats(command: click.Command, args: list[str]) -> None:
    """Of an option that takes one value and is given two, click would silently keep the last."""
    options = [each for each in command.params if isinstance(each, click.Option)]
    gathering: list[click.Parameter] = [
        click.Option([*each.opts, f"option_{place}"], is_flag=each.is_flag or None, multiple=True)
        for place, each in enumerate(options)
    ]
    gathering += [
        click.Option([*each.secondary_opts, f"opposite_{place}"], is_flag=True, multiple=True)
        for place, each in enumerate(options)
        if each.secondary_opts
    ]
    lenient = {"ignore_unknown_options": True, "allow_extra_args": True}
    twin = click.Command(None, lenient, params=gathering, add_help_option=False)
    given = twin.make_context(None, list(args), resilient_parsing=True).params
    for place, option in enumerate(options):
        if given.get(f"option_{place}") and given.get(f"opposite_{place}"):
            raise InputError(
                f"{option.opts[0]} and {option.secondary_opts[0]} say opposite things.",
                "Give only the one that is meant.",
            )
        if option.is_flag or option.multiple:
            continue
        values = list(dict.fromkeys(given.get(f"option_{place}") or ()))
        if len(values) > 1 and option.opts[0].startswith("--max-"):
            # `size` tells its user to add a wider limit to the command that it refused.
            output.warn(f"{option.opts[0]} is given more than once, and the last one counts.")
        elif len(values) > 1:
            from slipset.quantities import quote

            raise InputError(
                f"{option.opts[0]} is given more than once: {' and '.join(map(quote, values))}.",
                "Give it once, with the value that is meant.",
            )


def _refuse_a_unit_apart(args: list[str]) -> None:
    """In `--force 72 lb`, click would take the unit for another argument."""
    for option, figure, unit in zip(args, args[1:], args[2:], strict=False):
        dimension = _DIMENSIONS.get(option)
        if not (dimension and figure[-1:].isdigit()):
            continue
        from slipset.quantities import size_of  # few commands get this far

        if size_of(unit, dimension):
            raise InputError(
                f"{option} {figure} has a space before its unit.",
                f"Write it as {option} {figure}{unit}.",
            )


class _Commands(click.Group):
    def main(self, *args: Any, **kwargs: Any) -> Any:
        gc.set_threshold(50_000)  # or collecting during the imports takes a tenth of a short run
        output.survive_code_pages()
        # On Windows click would expand * ? ~ and %NAME% in arguments, notes included.
        return super().main(*args, **{"windows_expand_args": False, **kwargs})

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if args[:1] == ["--json"] and args[1:2] and args[1] in SUMMARIES:
            args = [args[1], "--json", *args[2:]]
        with failures.explained(args):
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with failures.explained():
            return super().invoke(ctx)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(SUMMARIES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in SUMMARIES:
            return None
        module = "import_" if cmd_name == "import" else cmd_name.replace("-", "_")
        gc.disable()  # importing makes no garbage, and looking for it delays every command
        try:
            command: click.Command = import_module(f"slipset.cli.{module}").command
        finally:
            gc.enable()
        command.name = cmd_name
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in SUMMARIES and not ctx.resilient_parsing:
            from difflib import get_close_matches

            near = get_close_matches(args[0].lower(), SUMMARIES, n=2)
            hint = f" Did you mean {' or '.join(near)}?" if near else ""
            ctx.fail(f"No such command {args[0]!r}.{hint}")
        name, command, rest = super().resolve_command(ctx, args)
        several_options = sum(each.startswith("-") for each in rest) > 1
        if command and several_options and not ctx.resilient_parsing:
            _refuse_repeats(command, rest)
            _refuse_a_unit_apart(rest)
        return name, command, rest

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, SUMMARIES))
        for title, section in SECTIONS.items():
            with formatter.section(title):
                formatter.write_dl([(name.ljust(width), text) for name, text in section.items()])

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        formatter.write_paragraph()
        formatter.write_text(_EPILOG)

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list[CompletionItem]:
        from click.shell_completion import CompletionItem

        names = [name for name in SUMMARIES if name.startswith(incomplete)]
        options = click.Command.shell_complete(self, ctx, incomplete)
        return [CompletionItem(name, help=SUMMARIES[name]) for name in names] + options


@click.group("slipset", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="slipset %(version)s")
def main() -> None:
    """Set a PTO overload clutch to a known slip torque.

    The slip torque is the torque at which the clutch lets go. For each clutch slipset keeps a
    calibration line, which says how that torque changes as the nuts are turned. To begin with
    your own clutch, run `slipset new`.
    """
