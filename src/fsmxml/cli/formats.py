"""``fsmxml formats``."""

import click

from fsmxml._core.io.registry import FORMATS


@click.command("formats")
def command() -> None:
    """List the formats that convert reads and writes."""
    rows = [("name", "read", "write", "extensions", "what it is")]
    for file_format in FORMATS:
        summary = file_format.summary
        if file_format.aliases:
            summary += f" (also called {', '.join(file_format.aliases)})"
        can_read = "yes" if file_format.read else "-"
        can_write = "yes" if file_format.write else "-"
        extensions = " ".join(file_format.extensions)
        rows.append((file_format.name, can_read, can_write, extensions, summary))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = [cell.ljust(width) for cell, width in zip(row, widths, strict=True)]
        print("  ".join(cells).rstrip())
