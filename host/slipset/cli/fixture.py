import sys
from pathlib import Path

import click

from slipcore.units import METRIC
from slipset._design_checks import FAIL
from slipset.cli.output import emit, json_option, unit_system
from slipset.cli.worksheets import check_lines, figure_lines, tally
from slipset.design.fixture import check_fixture, load_fixture
from slipset.errors import CHECK_FAILED, InputError
from slipset.outfile import replacing
from slipset.resources import EXAMPLES


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--new", is_flag=True, help="First write the commented example to FILE.")
@json_option
def command(file: Path, new: bool, as_json: bool) -> None:
    """Check a test fixture for torsion springs. Exits with 1 if a check fails.

    \b
    Examples:
      slipset fixture bench.toml --new
      slipset fixture bench.toml
    """
    system = METRIC if as_json else unit_system()
    if new:
        if file.exists():
            raise InputError(
                f"{file} already exists, and was left as it is.", "Leave out --new to check it."
            )
        with replacing(file) as out:
            out.write((EXAMPLES / "fixture.toml").read_bytes())
    fixture = load_fixture(file)
    sheet = check_fixture(fixture, system)
    lines = [
        f"Wrote {file}. Its values are an example: replace them with your own."
        if new
        else fixture.name,
        "",
        *check_lines(sheet.checks, system),
        *figure_lines(sheet.topics, sheet.figures, system),
        tally(sheet.checks),
    ]
    emit(
        as_json, {"fixture": fixture.name, "figures": sheet.figures, "checks": sheet.checks}, lines
    )
    if any(check["verdict"] == FAIL for check in sheet.checks):
        sys.exit(CHECK_FAILED)
