"""``fsmxml formats``."""

import click

from fsmxml._core.io.registry import FORMATS


@click.command("formats")
def command() -> None:
    """List the formats that convert reads and writes."""
    rows = [("name", "read", "write", "extensions", "what it is")]
    for each in FORMATS:
        also = f" (also called {', '.join(each.aliases)})" if each.aliases else ""
        can = ["yes" if function else "-" for function in (each.read, each.write)]
        rows.append((each.name, can[0], can[1], " ".join(each.extensions), each.summary + also))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())
