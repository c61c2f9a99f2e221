"""monogrid check"""

import json
import sys
from dataclasses import asdict
from typing import Any

import click

from monogrid import api
from monogrid.cli.reading import read_input, reading_options
from monogrid.cli.terminal import emit, progress
from monogrid.model.errors import InputError


@click.command()
@click.argument("path", metavar="DRAWING")
@click.option("--json", "as_json", is_flag=True, help="Print the report as JSON.")
@click.option("--strong", is_flag=True, help="Ask that each path advances toward its own far end.")
@reading_options
def check(path: str, as_json: bool, strong: bool, **options: Any) -> None:
    """Decide exactly whether a drawing is monotone, and if not, say why.

    DRAWING is anyone's JSON, GraphML, GML, GEXF or DOT file with positions. The exit status is 1 if
    it is not monotone.

    \b
    Example:
      monogrid generate random 50 | monogrid draw - | monogrid check -
    """
    graph = read_input(path, options)
    try:
        with progress("checking"):
            report = api.check(graph, strong=strong)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    emit([json.dumps(asdict(report)) if as_json else str(report), "\n"])
    sys.exit(0 if report else 1)
