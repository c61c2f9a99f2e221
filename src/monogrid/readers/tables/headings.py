"""The words by which a table's headings say what their columns hold."""

import re
from collections.abc import Sequence

from monogrid.readers.source import ColumnNames

_PARENT = (
    r"(?<!ap)(?<!trans)parent|reportsto|reportingto|manager|supervisor"
    r"|^(boss|mgr|superior|ancestor|broader|p?pid$)"
)
_IDS = ("id", "ids", "uniqueid", "nodeid", "uid", "key", "child", "childid", "node", "vertex")
_ENDS = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("node1", "node2"),
    ("id1", "id2"),
    ("v1", "v2"),
    ("source", "destination"),
    ("source", "dest"),
    ("origin", "destination"),
    ("origin", "dest"),
)
PATHS = ("path", "paths", "fullpath", "filepath", "pathstring", "lineage", "breadcrumb")
# These hold paths in some tables, and single names in others.
LINEAGES = ("taxonomy", "taxon", "classification", "gtdbtaxonomy", "consensuslineage")
LABELS = ("label", "name", "labels", "names", "fullname", "displayname", "scientificname")
_LEVEL = r"(l|.*(?:level|lvl|tier|rank|category|cat|depth|hierarchy))(\d{1,3})(\D*)"
_RANKS = (
    "domain realm kingdom phylum division class order family tribe genus species variety strain"
)
_SURE_RANKS = {"kingdom", "phylum", "genus", "species"}
ID_WORD, ID_ENDING, NAME_ENDING, OTHER = range(4)  # How like an id a heading sounds


def plain(name: object) -> str:
    """Reduce a heading to its letters and digits, in lower case."""
    return re.sub(r"[\W_]+", "", str(name).casefold())


def header_strength(cells: Sequence[object], chosen: ColumnNames) -> int:
    """Return 2 for a row that is surely a header, 1 if data could look so too, and otherwise 0."""
    names = [name for name in map(plain, cells) if name]
    if chosen.structure:
        return 2 * all(plain(name) in names for name in chosen.structure)
    has_parents = any(map(parent_word, names))
    if edge_columns(names) or (has_parents and has_id_heading(cells)):
        return 2
    paths = (cell for cell in cells if plain(cell) in PATHS + LINEAGES)
    has_path = any(not re.search(r"[/\\.]", str(cell)) for cell in paths)
    return int(has_path or (has_parents and len(names) > 1) or bool(level_columns(names)))


def has_id_heading(cells: Sequence[object]) -> bool:
    """The ending must be a word of its own, or "David" would count."""
    ending = r"(?i:[\W_](id|key|code|no|number|name))\s*$|[a-z](Id|ID|Name)$"
    others = (str(cell) for cell in cells if not parent_word(plain(cell)))
    return any(plain(cell) in _IDS + LABELS or re.search(ending, cell) for cell in others)


def parent_word(name: str) -> str | None:
    found = re.search(_PARENT, name)
    return found[0] if found else None


def id_rank(name: str, parent_name: str) -> int:
    if name in _IDS:
        return ID_WORD
    if name.endswith(("id", "key", "code", "no", "number")):
        # tax_id goes with parent_tax_id.
        is_twin = name == parent_name.replace(parent_word(parent_name) or "", "")
        return ID_WORD if is_twin else ID_ENDING
    return NAME_ENDING if name.endswith(("name", "label", "labels", "title", "employee")) else OTHER


def edge_columns(names: Sequence[str]) -> tuple[int, int] | None:
    present = set(names)
    for ending in ("", "id", "node", "nodeid", "name"):
        for source, target in _ENDS:
            if source + ending in present and target + ending in present:
                return names.index(source + ending), names.index(target + ending)
    return None


def level_columns(names: Sequence[str]) -> list[int]:
    """Find a column for each level, top first: numbered, or named by taxonomic rank."""
    return _numbered_levels(names) or rank_columns(names)


def rank_columns(names: Sequence[str]) -> list[int]:
    ranks, prefixes = _RANKS.split(), ["super", "", "sub", "infra"]
    pattern = f"(?:tax|taxon)?({'|'.join(prefixes)})({'|'.join(ranks)})(?:name)?"
    found = {
        (ranks.index(rank[2]), prefixes.index(rank[1])): i
        for i, name in reversed(list(enumerate(names)))
        if (rank := re.fullmatch(pattern, name))
    }
    # A shop has orders and classes too.
    words = {ranks[rank] for rank, _ in found}
    is_taxonomy = len(found) > 1 and (words & _SURE_RANKS or words >= {"order", "family"})
    return [found[rank] for rank in sorted(found)] if is_taxonomy else []


def _numbered_levels(names: Sequence[str]) -> list[int]:
    """Of two series, such as "Level 1 Code" and "Level 1 Name", take the longer, then the names."""
    series: dict[tuple[str, str], dict[int, int]] = {}
    for i, name in enumerate(names):
        if level := re.fullmatch(_LEVEL, name):
            series.setdefault((level[1], level[3]), {}).setdefault(int(level[2]), i)
    words = max(series, key=lambda w: (len(series[w]), w[1] in ("", *LABELS)), default=None)
    levels = series[words] if words else {}
    return [levels[number] for number in sorted(levels)] if len(levels) > 1 else []
