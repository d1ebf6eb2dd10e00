"""``fsmxml validate``."""

import sys
from collections.abc import Generator
from contextlib import closing
from dataclasses import dataclass, replace
from typing import IO, TYPE_CHECKING, Any, Literal, assert_never, get_args

import click

import fsmxml
from fsmxml._core.base.quoting import printable
from fsmxml._core.io.file_identity import is_replaceable
from fsmxml._core.io.many_files import UNREADABLE, validate_many
from fsmxml._core.io.validation import validate
from fsmxml._toolkit.compatibility import TOOLS
from fsmxml.cli import completion, console
from fsmxml.cli.flags import input_options
from fsmxml.cli.reports import github, terminal
from fsmxml.cli.reports.diffs import show_diff
from fsmxml.cli.reports.outcomes import Outcome, passes
from fsmxml.cli.selection import PathsCommand, selected, selection_options
from fsmxml.cli.workers import executor_for
from fsmxml.diagnostics import Report
from fsmxml.errors import UsageError

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from fsmxml._toolkit.repair.rounds import Fixed

_Style = Literal["text", "json", "github", "sarif"]


def _ignorable(ctx: click.Context, param: click.Parameter, given: tuple[str, ...]) -> set[str]:
    codes = {code.strip() for each in given for code in each.split(",")}
    if codes:
        from fsmxml._toolkit.rule_catalog import ends_reading, rule_named

        for code in sorted(codes):
            if ends_reading(rule_named(code)):
                raise click.BadParameter(f"{code} cannot be ignored: it leaves the file unchecked")
    return codes


@click.command("validate", cls=PathsCommand)
@click.argument(
    "paths", metavar="PATH...", nargs=-1, required=True, shell_complete=completion.files
)
@click.option("--fix", is_flag=True, help="Mend in place what has only one possible meaning.")
@click.option("--unsafe-fixes", is_flag=True, help="With --fix or --diff, also mend by guessing.")
@click.option(
    "--diff", is_flag=True, help="Print what --fix would change, and fail if there is any."
)
@click.option(
    "--for",
    "for_tool",
    type=click.Choice(TOOLS, case_sensitive=False),
    help="Also warn of what this program would refuse or misread.",
)
@click.option("--strict", is_flag=True, help="Fail on warnings too.")
@click.option(
    "--ignore",
    metavar="CODE",
    multiple=True,
    callback=_ignorable,
    shell_complete=completion.ignorable_codes,
    help="Neither report nor mend the faults of this rule. It may be repeated. Other commands "
    "still refuse a file for an error that is ignored here.",
)
@click.option(
    "--format",
    "style",
    type=click.Choice(get_args(_Style)),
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
    help="Check N files at a time, and keep the output in order. 0 uses every processor.",
)
@selection_options
@input_options
def command(
    paths: tuple[str, ...],
    fix: bool,
    unsafe_fixes: bool,
    diff: bool,
    for_tool: str | None,
    strict: bool,
    ignore: set[str],
    style: _Style,
    jobs: int,
    exclude: tuple[str, ...],
    skip_foreign: bool,
    **reading: Any,
) -> None:
    """Check files against every rule, and mend them if asked.

    A PATH is a file, a folder, or - for standard input. A folder is searched for *.xml and
    *.fsmxml, gzipped or not, and its hidden entries are skipped. One bad file does not stop the
    rest.

    With --fix, the exit status is that of the mended files, and mended standard input goes to
    standard output. The report then goes to standard error, as it does with --diff. Colour and
    the progress bar appear only on a terminal, and NO_COLOR turns colour off.
    """
    if unsafe_fixes and not (fix or diff):
        raise UsageError("--unsafe-fixes needs --fix or --diff")
    if diff and style != "text":
        raise UsageError(f"--diff prints a diff, so it does not go with --format {style}")
    files = selected(paths, exclude, skip_foreign, **reading)
    run = _Run(fix or diff, unsafe_fixes, diff, ignore, {**reading, "for_tool": for_tool})
    if run.fixing and (
        pipe := next((x for x in files if x != "-" and not is_replaceable(x)), None)
    ):
        raise UsageError(f"{printable(pipe)} is not a regular file; give - for standard input")
    # A diff or a mended file keeps standard output to itself.
    stream = sys.stderr if diff or (fix and "-" in files) else sys.stdout
    verb = "would fix" if diff else "fixed"
    progress, tally = console.Progress(len(files)), terminal.Tally(verb)
    kept = []
    with (
        executor_for(jobs, len(files)) as executor,
        closing(run.outcomes(files, executor, progress)) as outcomes,
    ):
        for outcome in outcomes:
            report = outcome.report
            valid = passes(report, strict)
            if not valid or (diff and outcome.fixed):
                run.status = max(run.status, console.INVALID)
            tally.add(outcome, valid)
            fixed = terminal.render_fixed(report.file, outcome.fixed, verb)
            if style == "text":
                stream.write(fixed + terminal.render(report, console.has_colour(stream)))
            else:
                sys.stderr.write(fixed)
                kept.append(outcome)
            progress.advance()
    progress.clear()
    if style == "text":
        print(tally, file=stream)
    else:
        console.write_bytes(stream, _for_programs(style, kept, strict, fix).encode())
    raise click.exceptions.Exit(run.status)


def _for_programs(
    style: Literal["json", "github", "sarif"], outcomes: list[Outcome], strict: bool, fix: bool
) -> str:
    match style:
        case "json":
            from fsmxml.cli.reports import json

            return json.render(outcomes, strict, fix)
        case "github":
            return "".join(github.render(each.report) for each in outcomes)
        case "sarif":
            from fsmxml.cli.reports import sarif

            return sarif.render((each.report for each in outcomes), fsmxml.__version__)
        case _:
            assert_never(style)


@dataclass
class _Run:
    """Checks the files, and mends them."""

    fixing: bool
    unsafe: bool
    only_shows: bool
    ignore: set[str]
    options: dict[str, Any]
    status: int = 0

    def outcomes(
        self, files: list[str], executor: "Executor | None", progress: console.Progress
    ) -> Generator[Outcome]:
        named = validate_many([x for x in files if x != "-"], executor=executor, **self.options)
        # Mending checks a file too, so a check before it pays only if other processes make it.
        checks_first = not self.fixing or executor is not None
        for file in files:
            report = next(named).without(self.ignore) if checks_first and file != "-" else None
            progress.clear()
            yield self._of_standard_input() if file == "-" else self._of_file(file, report)

    def _of_standard_input(self) -> Outcome:
        if not self.fixing:
            report = validate(sys.stdin.buffer, **self.options).without(self.ignore)
            return Outcome(replace(report, file="<stdin>"))
        fixed = self._fixed(sys.stdin.buffer, "<stdin>", in_place=False)
        if not self.only_shows:
            console.write_bytes(sys.stdout, fixed.after)
        return Outcome(fixed.report, fixed.applied)

    def _of_file(self, file: str, report: Report | None) -> Outcome:
        failure = None
        if self.fixing and (report is None or report.diagnostics):
            try:
                fixed = self._fixed(file, file, in_place=not self.only_shows)
            except BrokenPipeError:
                raise
            except OSError as error:
                failure = error
            else:
                return Outcome(fixed.report, fixed.applied)
        if report is None:
            report = next(validate_many([file], **self.options)).without(self.ignore)
        if any(each.code == UNREADABLE.code for each in report.diagnostics):
            self.status = console.UNUSABLE
        elif failure:
            console.say(f"fsmxml: {console.explain_os_error(failure)}")
            self.status = console.UNUSABLE
        return Outcome(report)

    def _fixed(self, source: str | IO[bytes], name: str, in_place: bool) -> "Fixed":
        from fsmxml._toolkit.repair.rounds import fix

        fixed = fix(
            source, unsafe=self.unsafe, in_place=in_place, ignore=self.ignore, **self.options
        )
        fixed = replace(fixed, report=replace(fixed.report, file=name))
        if self.only_shows and fixed.applied:
            show_diff(fixed, source if isinstance(source, str) else None)
        return fixed
