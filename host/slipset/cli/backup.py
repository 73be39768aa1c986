import time
from pathlib import Path

import click

from slipset.cli.output import emit, json_option, progress, prose
from slipset.errors import InputError
from slipset.logbook import Logbook, logbook_path


@click.command()
@click.argument("file", required=False, type=click.Path(path_type=Path))
@click.option("--force", is_flag=True, help="Replace FILE if it exists.")
@json_option
def command(file: Path | None, force: bool, as_json: bool) -> None:
    """Copy the logbook to FILE, and check the copy. Other commands may run meanwhile.

    Given a folder, or nothing, it names the copy by the date and time.

    \b
    Examples:
      slipset backup
      slipset backup workshop.sqlite3
    """
    if not logbook_path().exists():
        raise InputError(
            f"There is no logbook at {logbook_path()} to copy.",
            "If it is kept elsewhere, set SLIPSET_HOME to that folder.",
        )
    file = file or Path()
    if file.is_dir():
        file /= time.strftime("slipset-%Y-%m-%d-%H%M%S.sqlite3")
    if file.exists() and not force:
        raise InputError(f"{file} already exists.", "Give another name, or add --force.")
    with Logbook.open() as logbook, progress("Copying the logbook"):
        logbook.backup(file)
    lines = prose(
        f"Copied the logbook to {file}.",
        "`slipset restore` puts it back, and `slipset merge` on another PC takes it in there.",
    )
    data = {"file": str(file), "logbook": str(logbook.path), "bytes": file.stat().st_size}
    emit(as_json, data, lines)
