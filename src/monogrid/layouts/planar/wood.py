"""A Schnyder wood of a 3-connected plane graph, from Kant's canonical ordering (1996).

The graph stands on an edge of its outer face, the base, and the rest of that face is the contour.
It is taken apart from the top, so that the contour stays a path. A step removes either the inner
vertices of a path that the contour shares with one face, or one vertex that has lost a neighbour
and that no face blocks. A face blocks its vertices if it has more on the contour than one vertex
or one edge.

A vertex points left and right along the contour as it is removed, and up to the first neighbour
that it loses. These are the three trees (Di Battista, Tamassia and Vismara 1999).

Any order of steps gives a wood, but most crowd the vertices along a few lines. So a vertex goes
first once it is pointed to from both sides, which balances the trees (Castelli Aleardi 2019).
"""

from typing import Any, NamedTuple

import numpy as np

from monogrid.layouts.planar.embedding import Embedding, Faces, preceding
from monogrid.layouts.planar.records import records
from monogrid.model.arrays import Indices, Integers, indices
from monogrid.model.kernel import kernel

_NONE = -1
_GONE = -1  # In place of the number of a face's vertices on the contour
_FROM_LEFT, _FROM_RIGHT = 1, 2
_URGENT, _OTHER = 0, 1


class Wood(NamedTuple):
    """For each vertex, its dart toward each corner; -1 at that corner."""

    left: Indices
    right: Indices
    up: Indices


class _Shell(NamedTuple):
    """The graph as it is taken apart."""

    neighbour: Indices
    start: Integers
    twin: Indices
    face: Indices  # To the right of each dart
    walk: Indices
    first: Integers
    left: Indices
    right: Indices
    up: Indices
    exposed: Indices  # Whether each vertex is on the contour
    blockers: Indices  # How many faces block it
    pointed: Indices  # From which sides it is pointed to
    vertices: Indices  # How many vertices each face has on the contour
    edges: Indices
    queues: Indices  # Vertices v and faces ~f that may be ready: the urgent ones, then the others
    front: Integers  # Of each queue
    back: Integers


def schnyder_wood(embedding: Embedding, faces: Faces, base: int) -> Wood:
    """The base is a dart with the outer face to its right. The top corner is opposite."""
    start, neighbour = embedding
    count, face_count = len(start) - 1, len(faces.first) - 1
    outer = faces.walk[faces.first[faces.right[base]] : faces.first[faces.right[base] + 1]]
    top = int(neighbour[outer[np.argmax(outer == base) - (len(outer) + 1) // 2]])
    of_vertices, of_faces = records(count, _NONE, _NONE, _NONE, 0, 0, 0), records(face_count, 0, 0)
    room = 4 * (count + face_count) + len(neighbour) // 2  # A bound on the offers
    queues = indices(2 * room), np.array([0, room]), np.array([0, room])
    arrays = (start, *faces, *of_vertices, *of_faces, *queues)
    _take_apart(neighbour, base, top, *arrays)
    return Wood(*of_vertices[:3])


@kernel
def _take_apart(neighbour: Indices, base: int, top: int, *arrays: Any) -> None:
    shell = _Shell(neighbour, *arrays)
    left_corner, right_corner = neighbour[shell.twin[base]], neighbour[base]
    shell.vertices[shell.face[base]], shell.right[left_corner] = _GONE, base
    _expose_vertex(shell, left_corner)
    _expose_vertex(shell, right_corner)
    _expose_path(shell, left_corner, right_corner, _NONE)
    _offer(shell, top)
    while shell.right[left_corner] != base:
        v = _take(shell)
        f = ~v
        if v < 0 and shell.vertices[f] == shell.edges[f] + 1:
            one, other = _shared_path(shell, f)
            _change_blockers(shell, f, -1)
            _remove_between(shell, one, other)
        elif v >= 0 and _is_free(shell, v) and (shell.up[v] != _NONE or v == top):
            _remove_between(shell, neighbour[shell.left[v]], neighbour[shell.right[v]])


def _is_free(shell: _Shell, v: int) -> bool:
    return bool(shell.exposed[v] and shell.blockers[v] == 0)


def _shared_path(shell: _Shell, f: int) -> tuple[int, int]:
    """Return the ends of the one path that a face shares with the contour."""
    one = other = _NONE
    for i in range(shell.first[f], shell.first[f + 1]):
        v = shell.neighbour[shell.walk[i]]
        if shell.exposed[v] and shell.left[v] != shell.twin[shell.walk[i]]:
            one = v
        elif shell.exposed[v] and (shell.right[v] == _NONE or shell.face[shell.right[v]] != f):
            other = v
    return one, other


def _remove_between(shell: _Shell, one: int, other: int) -> None:
    first = v = shell.neighbour[shell.right[one]]
    while v != other:
        shell.exposed[v] = False
        for dart in range(shell.start[v], shell.start[v + 1]):
            shell.vertices[shell.face[dart]] = _GONE
        v = shell.neighbour[shell.right[v]]
    shell.pointed[one] |= _FROM_RIGHT
    shell.pointed[other] |= _FROM_LEFT
    _point_up(shell, one, shell.right[one])
    _point_up(shell, other, shell.left[other])
    _expose_path(shell, one, other, first)


def _expose_path(shell: _Shell, one: int, other: int, removed: int) -> None:
    """Walk the new part of the contour, turning clockwise at each vertex past what is gone."""
    v, dart = one, shell.right[one]
    while v != other:
        dart = preceding(shell.start, v, dart)
        if shell.neighbour[dart] == removed:
            _point_up(shell, v, dart)
            dart = preceding(shell.start, v, dart)
        shell.right[v], v = dart, shell.neighbour[dart]
        if v != other:
            _expose_vertex(shell, v)
        _expose_edge(shell, shell.face[dart])
        shell.left[v] = dart = shell.twin[dart]


def _expose_vertex(shell: _Shell, v: int) -> None:
    shell.exposed[v] = True
    for dart in range(shell.start[v], shell.start[v + 1]):
        f = shell.face[dart]
        if shell.vertices[f] != _GONE:
            shell.vertices[f] += 1
            if shell.vertices[f] - shell.edges[f] == 2 and shell.edges[f] < 2:
                _change_blockers(shell, f, 1)  # It had one vertex, or one edge.
            elif shell.vertices[f] > 2:
                shell.blockers[v] += 1


def _expose_edge(shell: _Shell, f: int) -> None:
    shell.edges[f] += 1
    if shell.vertices[f] == 2:
        _change_blockers(shell, f, -1)
    elif shell.vertices[f] == shell.edges[f] + 1:
        _offer(shell, ~f)


def _change_blockers(shell: _Shell, f: int, change: int) -> None:
    """This happens at most four times to a face, so the work is linear."""
    for i in range(shell.first[f], shell.first[f + 1]):
        v = shell.neighbour[shell.walk[i]]
        if shell.exposed[v]:
            shell.blockers[v] += change
            if shell.blockers[v] == 0:
                _offer(shell, v)


def _point_up(shell: _Shell, v: int, dart: int) -> None:
    if shell.up[v] == _NONE:
        shell.up[v] = dart
    _offer(shell, v)


def _offer(shell: _Shell, candidate: int) -> None:
    urgent = candidate < 0 or shell.pointed[candidate] == _FROM_LEFT | _FROM_RIGHT
    queue = _URGENT if urgent else _OTHER
    shell.queues[shell.back[queue]] = candidate
    shell.back[queue] += 1


def _take(shell: _Shell) -> int:
    queue = _URGENT if shell.front[_URGENT] < shell.back[_URGENT] else _OTHER
    shell.front[queue] += 1
    return int(shell.queues[shell.front[queue] - 1])
