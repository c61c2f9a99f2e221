"""The trees of a NEXUS file (Maddison, Swofford and Maddison 1997). Other blocks are skipped."""

import re
from collections.abc import Iterator
from itertools import groupby

from monogrid.model.errors import InputError
from monogrid.model.graph import Graph
from monogrid.readers.source import Source
from monogrid.readers.trees.newick import Scanner

_WORD = rb"""'(?:[^'\\]|''|\\'(?![\s,;])|\\)*+'|"[^"]*"|[,;=\[]|[^\s,;=\[]+"""


def read_nexus(source: Source) -> Graph:
    scanner = Scanner(source.text)
    words = _Words(scanner)
    block = title = ""
    taxa_by_title: dict[str, dict[str, str]] = {}
    taxa: dict[str, str] = {}
    translation: dict[str, str] = {}
    trees: list[tuple[int, dict[str, str]]] = []
    while (word := words.next()) is not None:
        command, start = word.lower(), words.position - len(word)
        if command in (b"#nexus", b";"):
            continue
        if block == "trees" and command in (b"tree", b"utree"):
            list(words.until(b"="))
            trees.append((words.position, translation or taxa))
            scanned = scanner.scan(words.position)
            if scanned.status:
                if len(trees) <= source.index + 1:
                    raise scanner.problem(scanned)
                source.notes.append(f"ignored the rest of the file, at {scanner.problem(scanned)}")
                trees.pop()
                break
            words.position = scanned.position
            continue
        written = list(words.until(b";"))
        names = [_unquoted(word) for word in written if word != b","]
        if command == b"begin":
            block, translation = "".join(names[:1]).lower(), {}
        elif command == b"title":
            title = "".join(names).lower()
        elif command == b"link":
            taxa = taxa_by_title.get("".join(names[2:3]).lower(), taxa)
        elif command == b"taxlabels":
            # Without a translate table, a tree may still name taxa by their numbers.
            taxa = taxa_by_title[title] = {str(i): name for i, name in enumerate(names, 1)}
            taxa.update(zip(names, names, strict=True))
        elif command == b"translate" and block == "trees":
            groups = groupby(written, b",".__eq__)
            entries = [list(map(_unquoted, entry)) for is_comma, entry in groups if not is_comma]
            if any(len(entry) != 2 for entry in entries):
                message = "translate needs a key and a name between commas; quote names with spaces"
                raise scanner.error(start, message)
            translation = {entry[0]: entry[1] for entry in entries}
    if not trees:
        raise InputError("the NEXUS file has no 'tree' command in a 'trees' block")
    start, translation = trees[source.pick(len(trees), "tree")]
    loosely = {_folded(key): name for key, name in translation.items()}

    def translated(key: str) -> str:
        return translation.get(key) or loosely.get(_folded(key), key)

    return scanner.graph(start, scanner.scan(start), translated)


def _folded(word: str) -> str:
    """NEXUS ignores case, and reads an underscore as a space."""
    return word.casefold().replace("_", " ")


class _Words:
    """The file's words from a movable position, without comments."""

    def __init__(self, scanner: Scanner) -> None:
        self._scanner, self.position = scanner, 0
        self._word, self._bracket = re.compile(_WORD), re.compile(rb"[\[\]]")

    def next(self) -> bytes | None:
        data = self._scanner.data
        while found := self._word.search(data, self.position):
            self.position = found.end()
            if found[0] != b"[":
                return found[0]
            depth = 1
            while depth:
                if not (bracket := self._bracket.search(data, self.position)):
                    raise self._scanner.error(found.start(), "this '[' comment is never closed")
                depth, self.position = depth + (1 if bracket[0] == b"[" else -1), bracket.end()
        return None

    def until(self, last: bytes) -> Iterator[bytes]:
        while (word := self.next()) not in (None, last):
            assert word is not None
            yield word


def _unquoted(word: bytes) -> str:
    text = word.decode()
    if len(text) > 1 and text[0] == text[-1] and text[0] in "'\"":
        return re.sub(r"['\\]'", "'", text[1:-1])
    return text
