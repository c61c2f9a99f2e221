"""monogrid draw"""

import sys
from contextlib import nullcontext
from typing import Any

import click

from monogrid.checks.coordinates import from_grid
from monogrid.checks.report import check_drawing, verdict
from monogrid.cli.layout import algorithm_list, color_option, draw_input, layout_options
from monogrid.cli.reading import read_input, reading_options
from monogrid.cli.terminal import progress, say, say_notes, write_outputs
from monogrid.model.errors import InputError, counted
from monogrid.model.graph import chord_count
from monogrid.picture.compose import LABEL_CHOICES, Style
from monogrid.readers.registry import file_behind
from monogrid.writers.files import check_target
from monogrid.writers.job import Job
from monogrid.writers.registry import WRITERS, Writer, find_writer


@click.command(epilog=algorithm_list())
@click.argument("path", metavar="INPUT")
@click.option(
    "-o",
    "--output",
    "outputs",
    multiple=True,
    metavar="FILE",
    help=f"A file to write; may be repeated. Extensions: {', '.join(WRITERS)}.",
)
@click.option("--to", metavar="FORMAT", help="The output's format, whatever its extension.")
@layout_options
@click.option("--labels", type=click.Choice(LABEL_CHOICES), default="all", help="Which to show.")
@color_option
@click.option("--route", nargs=2, metavar="FROM TO", help="Highlight the route between these.")
@reading_options
def draw(
    path: str,
    outputs: tuple[str, ...],
    to: str | None,
    labels: str,
    color: str | None,
    route: tuple[str, str] | None,
    **options: Any,
) -> None:
    """Draw a tree or graph, check the drawing exactly, and write it.

    INPUT is a file, or - for standard input. Without -o, JSON goes to standard output.

    \b
    Example:
      monogrid generate yule 99 | monogrid draw - -a radial --color branch -o tree.svg
    """
    style = Style(labels, color, route)
    writers = _writers(outputs or ("-",), to, path, style)
    placed = draw_input(read_input(path, options), options)._placed
    with progress("checking"):
        report = check_drawing(placed.drawn_graph, from_grid(placed.positions), count=False)
    if not report:
        say(f"error: nothing was written, because of a bug in monogrid: the drawing is {report}")
        sys.exit(1)

    job = Job(placed, style)
    with progress("writing") if "-" not in writers else nullcontext():
        write_outputs([(name, writer.write(job)) for name, writer in writers.items()])
    say_notes(job.notes)
    chords = chord_count(placed.graph)
    aside = f"; {counted(chords, 'edge')} outside the spanning tree, so crossings are possible"
    say(f"{placed.summary}, {verdict(report)}{aside if chords else ''}")


def _writers(
    outputs: tuple[str, ...], to: str | None, path: str, style: Style
) -> dict[str, Writer]:
    """Settle every output before the work starts."""
    writers = {}
    for name in outputs:
        writers[name] = find_writer(name, to or ("json" if name == "-" else None))
        if name != "-":
            check_target(name, file_behind(path))
        elif writers[name].binary and sys.stdout.isatty():
            raise InputError(f"{to} is not text; name a file with -o")
    if style != Style() and not any(writer.styled for writer in writers.values()):
        able = ", ".join(name for name, writer in WRITERS.items() if writer.styled)
        raise InputError(f"--labels, --color and --route are for pictures: {able}")
    return writers
