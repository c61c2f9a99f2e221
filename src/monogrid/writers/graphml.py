"""GraphML, with the grid's x and y for Gephi and scaled shapes for yEd."""

from collections.abc import Iterator

from monogrid.model.names import display_names
from monogrid.writers.escaping import xml_text
from monogrid.writers.job import Job
from monogrid.writers.rows import display_step, edge_rows, frame_attributes, text_ids, vertex_rows

_DIAMETER = 10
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
    ids, names, step = text_ids(placed, xml_text), display_names(placed.graph), display_step(placed)
    frame = frame_attributes(placed)
    yield _HEAD
    for key in frame:
        yield f'<key id="{key}" for="graph" attr.name="{key}" attr.type="double"/>\n'
    yield '<graph edgedefault="undirected">\n'
    for key, number in frame.items():
        yield f'<data key="{key}">{number}</data>\n'
    for v, x, y in vertex_rows(placed):
        name = xml_text(names[v] or "")
        # yEd wants the top-left corner, with y growing downward. The shape comes first because
        # networkx lets whichever x and y it reads last win.
        left, top = x * step - _DIAMETER / 2, -y * step - _DIAMETER / 2
        yield (
            f'<node id="{ids[v]}"><data key="shape"><y:ShapeNode>'
            f'<y:Geometry x="{left}" y="{top}" width="{_DIAMETER}" height="{_DIAMETER}"/>'
            + (
                f'<y:NodeLabel modelName="sides" modelPosition="s">{name}</y:NodeLabel>'
                * bool(name)
            )
            + '<y:Shape type="ellipse"/></y:ShapeNode></data>'
            + (f'<data key="label">{name}</data>' * bool(name))
            + f'<data key="x">{x}</data><data key="y">{y}</data></node>\n'
        )
    for source, target, is_chord in edge_rows(placed):
        rest = '><data key="tree">false</data></edge>' if is_chord else "/>"
        yield f'<edge source="{ids[source]}" target="{ids[target]}"{rest}\n'
    yield "</graph>\n</graphml>\n"
