"""GraphML, with the grid's x and y for Gephi and scaled shapes for yEd."""

from collections.abc import Iterator

from monogrid.model.names import display_names
from monogrid.model.placement import Placement
from monogrid.writers.columns import Column, Escape, blocks, interleaved, text_column, wrapped
from monogrid.writers.escaping import xml_text
from monogrid.writers.job import Job
from monogrid.writers.rows import coordinates, display_step, edge_blocks, frame_attributes, text_ids

_DIAMETER = 10
_XML = Escape(xml_text, '&<>"')
_HEAD = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
<key id="shape" for="node" yfiles.type="nodegraphics"/>
<key id="label" for="node" attr.name="label" attr.type="string"/>
<key id="x" for="node" attr.name="x" attr.type="double"/>
<key id="y" for="node" attr.name="y" attr.type="double"/>
<key id="tree" for="edge" attr.name="tree" attr.type="boolean"><default>true</default></key>
"""


def write_graphml(job: Job) -> Iterator[str]:
    placed = job.placed
    ids = text_column(text_ids(placed.graph.ids, _XML))
    frame = frame_attributes(placed)
    yield _HEAD
    for key in frame:
        yield f'<key id="{key}" for="graph" attr.name="{key}" attr.type="double"/>\n'
    yield '<graph edgedefault="undirected">\n'
    for key, number in frame.items():
        yield f'<data key="{key}">{number}</data>\n'
    yield from _nodes(placed, ids)
    chord = '"><data key="tree">false</data></edge>\n'
    for sources, targets, endings in edge_blocks(placed, ids, '"/>\n', chord):
        yield interleaved('<edge source="', sources, '" target="', targets, endings)
    yield "</graph>\n</graphml>\n"


def _nodes(placed: Placement, ids: Column) -> Iterator[str]:
    """The shape comes first because networkx lets whichever x and y it reads last win."""
    names, step, radius = display_names(placed.graph), display_step(placed), _DIAMETER / 2
    # yEd wants the top-left corner, with y growing downward.
    left, top = coordinates(
        placed, lambda x: str(x * step - radius), lambda y: str(-y * step - radius)
    )
    x, y = coordinates(placed)
    for rows in blocks(len(names)):
        texts = _XML.names(names[rows])
        yield interleaved(
            *('<node id="', ids[rows], '"><data key="shape"><y:ShapeNode>'),
            *('<y:Geometry x="', left[rows], '" y="', top[rows]),
            f'" width="{_DIAMETER}" height="{_DIAMETER}"/>',
            wrapped('<y:NodeLabel modelName="sides" modelPosition="s">', texts, "</y:NodeLabel>"),
            '<y:Shape type="ellipse"/></y:ShapeNode></data>',
            wrapped('<data key="label">', texts, "</data>"),
            *('<data key="x">', x[rows], '</data><data key="y">', y[rows], "</data></node>\n"),
        )
