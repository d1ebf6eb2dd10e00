"""``fsmxml validate``."""

import os
import signal
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from typing import Any

import click

import fsmxml
from fsmxml.cli import console
from fsmxml.cli.flags import files_of, input_options
from fsmxml.cli.reports import github, terminal
from fsmxml.cli.reports.verdicts import passes
from fsmxml.validation.many import UNREADABLE


def _ignorable(ctx: click.Context, param: click.Parameter, given: tuple[str, ...]) -> set[str]:
    codes = {code.strip() for each in given for code in each.split(",")}
    if codes:
        from fsmxml.validation.catalog import ends_reading, rule_named

        for code in sorted(codes):
            if ends_reading(rule_named(code)):
                raise click.BadParameter(f"{code} cannot be ignored: it leaves the file unchecked")
    return codes


@click.command("validate")
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@click.option("--strict", is_flag=True, help="Fail on warnings too.")
@click.option(
    "--ignore",
    metavar="CODE",
    multiple=True,
    callback=_ignorable,
    help="Leave out a rule's findings. May be repeated.",
)
@click.option(
    "--format",
    "style",
    type=click.Choice(["text", "json", "github", "sarif"]),
    default="text",
    show_default=True,
    help="How to print the report.",
)
@click.option(
    "--jobs",
    "-j",
    metavar="N",
    type=click.IntRange(min=0),
    default=1,
    help="Check N files at a time; 0 means one for each processor.",
)
@input_options
def command(
    paths: tuple[str, ...], strict: bool, ignore: set[str], style: str, jobs: int, **reading: Any
) -> None:
    """Check files against every rule of the format.

    A PATH is a file, a folder to search for XML files, or - for standard input. Files may be
    gzipped.
    """
    files = files_of(paths)
    progress, tally = console.Progress(len(files)), terminal.Tally()
    reports = []
    status = 0
    with (
        _executor(jobs, len(files)) as executor,
        closing(_reports(files, executor, reading)) as found,
    ):
        for whole in found:
            report = whole.without(ignore)
            valid = passes(report, strict)
            unreadable = any(each.code == UNREADABLE.code for each in report.diagnostics)
            status = max(status, console.UNUSABLE if unreadable else console.INVALID * (not valid))
            tally.add(report, valid)
            progress.clear()
            if style == "text":
                sys.stdout.write(terminal.render(report, console.has_colour(sys.stdout)))
            elif style == "github":
                sys.stdout.write(github.render(report))
            else:
                reports.append(report)
            progress.advance()
    progress.clear()
    if style == "text":
        print(tally)
    elif style == "json":
        from fsmxml.cli.reports import json

        sys.stdout.write(json.render(reports, strict))
    elif style == "sarif":
        from fsmxml.cli.reports import sarif

        sys.stdout.write(sarif.render(reports, fsmxml.__version__))
    raise click.exceptions.Exit(status)


def _reports(files: list[str], executor: Any, reading: dict[str, Any]) -> Any:
    named = fsmxml.validate_many([f for f in files if f != "-"], executor=executor, **reading)
    for file in files:
        if file == "-":
            yield replace(fsmxml.validate(sys.stdin.buffer, **reading), file="<stdin>")
        else:
            yield next(named)


@contextmanager
def _executor(jobs: int, files: int) -> Iterator[Any]:
    if jobs == 1 or files == 1:
        yield None
        return
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    # Ctrl-C reaches the workers too, and each would print a traceback.
    deaf: Any = signal.signal, (signal.SIGINT, signal.SIG_IGN)
    workers = min(jobs or os.cpu_count() or 1, files)
    with ProcessPoolExecutor(workers, None, *deaf) as pool:
        try:
            with _interrupts_held():  # a worker hears them until its first step
                for _ in range(workers):
                    pool.submit(int)
            yield pool
        except BrokenExecutor:
            raise OSError("a worker process was killed; try fewer --jobs") from None
        except BaseException:
            for worker in multiprocessing.active_children():
                worker.terminate()
            pool.shutdown(cancel_futures=True)
            raise


@contextmanager
def _interrupts_held() -> Iterator[None]:
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
