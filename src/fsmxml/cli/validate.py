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
from fsmxml.cli.reports.outcomes import Outcome, failures_only, passes
from fsmxml.cli.reports.statistics import Statistics
from fsmxml.cli.selection import PathsCommand, select_files, selection_options
from fsmxml.cli.workers import executor_for
from fsmxml.diagnostics import Report
from fsmxml.errors import UsageError

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from fsmxml._toolkit.repair.rounds import Fixed

_Style = Literal["text", "json", "github", "sarif"]


def _parse_ignored_codes(
    ctx: click.Context, param: click.Parameter, values: tuple[str, ...]
) -> set[str]:
    codes = {code.strip() for value in values for code in value.split(",")}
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
    "--quiet",
    "-q",
    is_flag=True,
    help="Report only errors, and with --strict also warnings. Print no totals.",
)
@click.option(
    "--statistics", is_flag=True, help="Print a count for each rule, in place of the diagnostics."
)
@click.option(
    "--ignore",
    metavar="CODE",
    multiple=True,
    callback=_parse_ignored_codes,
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
    quiet: bool,
    statistics: bool,
    ignore: set[str],
    style: _Style,
    jobs: int,
    exclude: tuple[str, ...],
    skip_foreign: bool,
    **input_settings: Any,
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
    if statistics and style != "text":
        raise UsageError(f"--statistics prints a table, so it does not go with --format {style}")
    files = select_files(paths, exclude, skip_foreign, **input_settings)
    run = _ValidationRun(
        finds_fixes=fix or diff,
        unsafe_fixes=unsafe_fixes,
        diff_only=diff,
        ignored_codes=ignore,
        options={**input_settings, "for_tool": for_tool},
    )
    if run.finds_fixes:
        _require_regular_files(files)

    # If standard output gets a diff or a fixed file, it must get nothing else.
    stream = sys.stderr if diff or (fix and "-" in files) else sys.stdout
    verb = "would fix" if diff else "fixed"
    progress = console.Progress(len(files))
    summary = terminal.Summary(verb)
    counts = Statistics()
    outcomes_to_render = []
    with (
        executor_for(jobs, len(files)) as executor,
        closing(run.check_files(files, executor, progress)) as outcomes,
    ):
        for outcome in outcomes:
            if quiet:
                outcome = outcome._replace(report=failures_only(outcome.report, strict))
            report = outcome.report
            is_valid = passes(report, strict)
            if not is_valid or (diff and outcome.fixed):
                run.exit_status = max(run.exit_status, console.EXIT_INVALID)
            summary.add(outcome, is_valid)
            fixes_text = terminal.render_fixed(report.file, outcome.fixed, verb)
            if statistics:
                stream.write(fixes_text)
                counts.add(report)
            elif style == "text":
                stream.write(fixes_text + terminal.render(report, console.has_colour(stream)))
            else:
                sys.stderr.write(fixes_text)
                outcomes_to_render.append(outcome)
            progress.advance()
    progress.clear()
    if style == "text":
        stream.write(counts.render())
        if not quiet:
            print(summary, file=stream)
    else:
        text = _render_for_programs(style, outcomes_to_render, strict, fix)
        console.write_bytes(stream, text.encode())
    raise click.exceptions.Exit(run.exit_status)


def _require_regular_files(files: list[str]) -> None:
    for file in files:
        if file != "-" and not is_replaceable(file):
            raise UsageError(f"{printable(file)} is not a regular file; give - for standard input")


def _render_for_programs(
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
class _ValidationRun:
    """Checks the files, and fixes them if asked. ``options`` go to ``validate`` and ``fix``."""

    finds_fixes: bool
    unsafe_fixes: bool
    diff_only: bool
    ignored_codes: set[str]
    options: dict[str, Any]
    exit_status: int = 0

    def check_files(
        self, files: list[str], executor: "Executor | None", progress: console.Progress
    ) -> Generator[Outcome]:
        paths = [file for file in files if file != "-"]
        reports = validate_many(paths, executor=executor, **self.options)
        # Fixing a file also checks it. A separate check first saves time only if workers do it.
        checks_first = not self.finds_fixes or executor is not None
        for file in files:
            report = None
            if checks_first and file != "-":
                report = next(reports).without(self.ignored_codes)
            progress.clear()
            if file == "-":
                yield self._check_standard_input()
            else:
                yield self._check_file(file, report)

    def _check_standard_input(self) -> Outcome:
        if not self.finds_fixes:
            report = validate(sys.stdin.buffer, **self.options).without(self.ignored_codes)
            return Outcome(replace(report, file="<stdin>"))
        fixed = self._fix(sys.stdin.buffer, "<stdin>", in_place=False)
        if not self.diff_only:
            console.write_bytes(sys.stdout, fixed.after)
        return Outcome(fixed.report, fixed.applied)

    def _check_file(self, file: str, report: Report | None) -> Outcome:
        """``report`` is the result of checking the file, if that has been done already."""
        error_in_fixing = None
        if self.finds_fixes and (report is None or report.diagnostics):
            try:
                fixed = self._fix(file, file, in_place=not self.diff_only)
            except BrokenPipeError:
                raise
            except OSError as error:
                error_in_fixing = error
            else:
                return Outcome(fixed.report, fixed.applied)
        if report is None:
            report = next(validate_many([file], **self.options)).without(self.ignored_codes)
        if any(diagnostic.code == UNREADABLE.code for diagnostic in report.diagnostics):
            self.exit_status = console.EXIT_UNUSABLE
        elif error_in_fixing:
            console.say(f"fsmxml: {console.explain_os_error(error_in_fixing)}")
            self.exit_status = console.EXIT_UNUSABLE
        return Outcome(report)

    def _fix(self, source: str | IO[bytes], name: str, in_place: bool) -> "Fixed":
        from fsmxml._toolkit.repair.rounds import fix

        fixed = fix(
            source,
            unsafe=self.unsafe_fixes,
            in_place=in_place,
            ignore=self.ignored_codes,
            **self.options,
        )
        fixed = replace(fixed, report=replace(fixed.report, file=name))
        if self.diff_only and fixed.applied:
            show_diff(fixed, source if isinstance(source, str) else None)
        return fixed
