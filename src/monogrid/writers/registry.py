"""The registry of output formats."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from monogrid.model.errors import InputError, quoted
from monogrid.picture.scene import Scene
from monogrid.writers.csv_table import write_csv
from monogrid.writers.dot import write_dot
from monogrid.writers.files import Chunks
from monogrid.writers.gml import write_gml
from monogrid.writers.graphml import write_graphml
from monogrid.writers.html import write_html
from monogrid.writers.ipe import write_ipe
from monogrid.writers.job import Job
from monogrid.writers.json_drawing import write_json
from monogrid.writers.matplotlib_figure import require_matplotlib, write_pdf, write_png
from monogrid.writers.svg import write_svg
from monogrid.writers.tikz import write_tex, write_tikz


class Writer(NamedTuple):
    write: Callable[[Job], Chunks]
    paint: Callable[[Scene], Chunks] | None = None  # For formats that show any scene
    styled: bool = False  # Whether labels, colour and route mean anything to it
    binary: bool = False


def _picture(paint: Callable[[Scene], Chunks], *, binary: bool = False) -> Writer:
    return Writer(lambda job: paint(job.scene), paint, True, binary)


# A format's name is also its extension.
WRITERS = {
    "json": Writer(write_json),
    "svg": _picture(write_svg),
    "html": Writer(write_html, styled=True),
    "png": _picture(write_png, binary=True),
    "pdf": _picture(write_pdf, binary=True),
    "csv": Writer(write_csv),
    "graphml": Writer(write_graphml),
    "gml": Writer(write_gml),
    "dot": Writer(write_dot),
    "tikz": _picture(write_tikz),
    "tex": _picture(write_tex),
    "ipe": _picture(write_ipe),
}
_OTHER_EXTENSIONS = {"gv": "dot", "htm": "html"}


def find_writer(path: str, format: str | None) -> Writer:
    """Return the writer of a format, or else of the path's extension."""
    name = (format or Path(path).suffix.removeprefix(".")).lower()
    writer = WRITERS.get(_OTHER_EXTENSIONS.get(name, name))
    if writer is None:
        problem = (
            f"no format is called {quoted(format)}" if format else f"cannot tell {path}'s format"
        )
        raise InputError(f"{problem}; the formats and extensions are {', '.join(WRITERS)}")
    if writer.binary:
        require_matplotlib()
    return writer
