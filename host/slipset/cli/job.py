import click

from slipset import fleet
from slipset.advice._status import as_json as status_json
from slipset.cli import _status, describe
from slipset.cli.arguments import complete_clutch
from slipset.cli.output import emit, json_option, prose, table, warn
from slipset.errors import InputError
from slipset.fleet import _jobs
from slipset.logbook import Job, Logbook

_IF_VOID = "Its status is now as if that was never done. If its nuts did move, check it."

_IF_UNDATED = (
    "The wrench had lost the time, so slipset cannot tell all that this job did from what other "
    "jobs did. Anything that it found wrong still counts against the first clutch: check that one."
)


@click.command()
@click.argument("numbers", nargs=-1, required=True, type=click.IntRange(1, 10**9), metavar="N...")
@click.option(
    "--visit", is_flag=True, help="With every other job of the same visit to that clutch."
)
@click.option("--order", metavar="TEXT", help="Its work order.")
@click.option("--by", metavar="NAME", help="Who did it, if the wrench has that wrong.")
@click.option("--note", metavar="TEXT", help="Add a remark, such as why it was voided.")
@click.option(
    "--move", metavar="CLUTCH", shell_complete=complete_clutch, help="It was done on this one."
)
@click.option("--void", is_flag=True, help="It is to count for no clutch.")
@json_option
def command(
    numbers: tuple[int, ...],
    visit: bool,
    order: str | None,
    by: str | None,
    note: str | None,
    move: str | None,
    void: bool,
    as_json: bool,
) -> None:
    """Give job N a work order, move it to the right clutch, or void it. It stays in the log.

    `slipset log` shows the numbers. A Service is several jobs, and --visit takes them all.
    To undo --void, move the job to its own clutch.

    \b
    Examples:
      slipset job 12 --order WO-1041
      slipset job 12 --visit --move "Novak/batwing right wing"
      slipset job 15 --void --note "practice on the bench"
    """
    if move is not None and void:
        raise InputError("A job cannot be both moved and voided.", "Give one of the two.")
    with Logbook.open() as logbook, logbook.transaction():
        asked = [_jobs.job_numbered(logbook, each) for each in numbers]
        visits = {each.id for job in asked for each in _jobs.visit_of(logbook, job)}
        ids = sorted(visits.union(numbers) if visit else set(numbers))
        for number in ids:
            fleet.describe_job(logbook, number, order=order, by=by, note=note)
        if move is not None:
            fleet.move_jobs(logbook, ids, move)
        elif void:
            fleet.void_jobs(logbook, ids)
        jobs = logbook._jobs_among(ids)
        papers = [_jobs.paperwork_of(logbook, job) for job in jobs]
        clutches = dict.fromkeys(job.clutch for job in [*asked, *jobs] if job.clutch)
        statuses = {name: logbook.status(logbook.clutch_id(name)) for name in clutches}
        rows = [_row(logbook, *each) for each in zip(jobs, papers, strict=True)]
    left = sorted(visits.difference(ids))
    lines = table(("Job", "When", "Clutch", "What", "Wrench", "By", "Order", "Note"), rows)
    if move is not None or void:
        if left:
            warn(
                f"The same visit has more jobs, left as they were: {', '.join(map(str, left))}."
                " If they were on the wrong clutch too, run this again with those numbers."
            )
        lines += [line for each in statuses.items() for line in _status.headline(*each)]
        if not all(job.clock_trusted for job in jobs):
            lines += prose(_IF_UNDATED)
        elif void:
            lines += prose(_IF_VOID)
        lines += prose(describe.FLASH_AGAIN)
    data = {
        "jobs": [job.to_json() | each._asdict() for job, each in zip(jobs, papers, strict=True)],
        "clutches": [{"clutch": name} | status_json(each) for name, each in statuses.items()],
    }
    emit(as_json, data, lines)


def _row(logbook: Logbook, job: Job, papers: _jobs.Paperwork) -> tuple[object, ...]:
    what = ", ".join([job.procedure, *describe._corrections(job)])
    when, wrench = describe.local_time(job.time), logbook._called(job.wrench)
    return job.id, when, job.clutch, what, wrench, papers.by, papers.order, papers.note
