"""XML as a light tree of elements, with no namespaces, no entities and nothing loaded."""

import re
from collections.abc import Iterator

from monogrid.model.errors import InputError


class Element:
    __slots__ = ("attributes", "children", "line", "name", "text")

    def __init__(self, name: str, attributes: dict[str, str], line: int) -> None:
        self.name, self.attributes, self.line = name, attributes, line
        self.children: list[Element] = []
        self.text = ""

    @property
    def place(self) -> str:
        return f"line {self.line}"

    def all(self, name: str) -> list["Element"]:
        return [child for child in self.children if child.name == name]

    def text_of(self, name: str) -> str | None:
        """Return the text of the first child of this name that has any."""
        return next(filter(None, (child.text.strip() for child in self.all(name))), None)

    def walk(self) -> Iterator["Element"]:
        """Yield this element and all below it, in document order."""
        waiting = [self]
        while waiting:
            element = waiting.pop()
            yield element
            waiting += element.children[::-1]


def root_name(text: str) -> str | None:
    found = re.search(
        r"<(?:[\w.-]+:)?([A-Za-z][\w.-]*)", re.sub(r"(?s)<!--.*?(?:-->|\Z)", "", text)
    )
    return found[1].lower() if found else None


def without_markup(label: str) -> str:
    """Return the text of a label that is written in HTML."""
    from html import unescape

    spaced = re.sub(r"(?i)</?(br|td|tr|p|div|li)\b[^<>]*>", " ", label)
    return " ".join(unescape(re.sub(r"<[^<>]*>", "", spaced)).split())


def parse_xml(text: str, expected_root: str) -> Element:
    from xml.parsers import expat

    parser = expat.ParserCreate()
    parser.buffer_text = True
    document = Element("", {}, 0)
    path: list[tuple[Element, list[str]]] = [(document, [])]
    # XML allows nothing before its declaration, but an editor may have left blank lines there.
    body = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(body))

    def start(name: str, attributes: dict[str, str]) -> None:
        element = Element(name.rpartition(":")[2], attributes, parser.CurrentLineNumber + skipped)
        path[-1][0].children.append(element)
        path.append((element, []))

    def end(_: str) -> None:
        element, pieces = path.pop()
        element.text = "".join(pieces)

    def refuse(*_: object) -> None:
        line = parser.CurrentLineNumber + skipped
        raise InputError(f"line {line}: XML entity declarations and their uses are refused")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda piece: path[-1][1].append(piece)
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse
    try:
        parser.Parse(body, True)
    except expat.ExpatError as error:
        place = f"line {error.lineno + skipped}, column {error.offset + 1}"
        raise InputError(f"{place}: broken XML: {expat.ErrorString(error.code)}") from None
    root = document.children[0]
    if root.name.lower() != expected_root:
        raise InputError(f"{root.place}: expected <{expected_root}>, found <{root.name}>")
    return root
