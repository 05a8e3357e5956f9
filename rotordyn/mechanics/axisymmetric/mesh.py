"""Triangles that fill a contour, with no help from the user.

Points are spaced along the boundary, and taken from a quadtree inside it. They are joined by
Delaunay's rule, smoothed, and joined again.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import Delaunay, KDTree

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.axisymmetric.contour import Contour
from rotordyn.mechanics.axisymmetric.sizes import Sizes, as_pairs, vet_count
from rotordyn.numerics.arrays import Array, ComplexArray, Flags, Indices

_NODES_PER_POINT = 4  # about, with those in the middle of each side
_CLEAR_OF_THE_BOUNDARY = 0.6  # of the size there
_LARGEST_CELL = 1.3  # over the size at its centre
_STAGGER = 0.05  # of alternate rows, since four points on a circle have no one triangulation
_SMOOTHINGS = 3
_MOST_SPLITS = 20
_DIAGONALS = np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j])


@dataclass(frozen=True, eq=False)
class Mesh:
    points: ComplexArray  # those of the boundary come first, in order
    triangles: Indices  # [triangle, corner]
    middles: ComplexArray  # on the contour, between each point of the boundary and the next
    edges: Indices  # of the contour, on which those lie


def mesh_of(sizes: Sizes) -> Mesh:
    contour = sizes.contour
    places = _along_the_boundary(sizes)
    inner = _inside(sizes, places)
    places, triangles = _triangulated(contour, places, inner)
    inner = _smoothed(np.append(contour.at(places), inner), triangles, len(places))
    places, triangles = _triangulated(contour, places, inner)
    used, triangles = np.unique(triangles, return_inverse=True)
    points = np.append(contour.at(places), inner)[used]
    middles = contour.at(_between(contour, places))
    return Mesh(points, triangles.reshape(-1, 3), middles, places.astype(int))


def _between(contour: Contour, places: Array) -> Array:
    return np.asarray((places + np.append(places[1:], len(contour.starts))) / 2)


def _along_the_boundary(sizes: Sizes) -> Array:
    """Places that divide ∫ ds / size evenly along each edge."""
    contour = sizes.contour
    count = len(contour.starts)
    samples = np.arange(count, dtype=float)
    while True:
        middles = _between(contour, samples)
        lengths = np.diff(samples, append=count) * contour.lengths[samples.astype(int)]
        elements = lengths / sizes.at(contour.at(middles))
        if elements.max() <= 1:
            break
        samples = np.sort(np.append(samples, middles[elements > 1]))
        vet_count(len(samples))
    samples, running = np.append(samples, count), np.append(0, np.cumsum(elements))
    at_ends = np.interp(np.arange(count + 1), samples, running)
    even = contour.divided(np.ceil(np.diff(at_ends)).astype(int))
    places = np.interp(np.interp(even, np.arange(count + 1), at_ends), running, samples)
    return np.where(even == even.astype(int), even, places)


def _inside(sizes: Sizes, places: Array) -> ComplexArray:
    """The centres of a quadtree's cells. The nearest point of the boundary tells in from out."""
    contour = sizes.contour
    boundary = contour.at(np.sort(np.append(places, _between(contour, places))))
    steps = np.roll(boundary, -1) - boundary
    along = steps / np.abs(steps)
    inwards, tree = 1j * (along + np.roll(along, 1)), KDTree(as_pairs(boundary))
    root = (tree.mins + tree.maxes) @ [1, 1j] / 2
    halvings = math.ceil(math.log2((tree.maxes - tree.mins).max() / sizes.largest))
    centres, side = np.array([root]), sizes.largest * 2.0**halvings
    found: list[ComplexArray] = []
    while len(centres):
        distances, nearest = tree.query(as_pairs(centres))
        is_inside = ((centres - boundary[nearest]) * inwards[nearest].conj()).real > 0
        wanted = sizes.at(centres)
        is_large = side > _LARGEST_CELL * wanted
        kept = centres[~is_large & is_inside & (distances > _CLEAR_OF_THE_BOUNDARY * wanted)]
        found.append(kept + _STAGGER * side * np.sin(np.pi * (kept - root).imag / side))
        divided = centres[is_large & (is_inside | (distances < side))]
        vet_count(_NODES_PER_POINT * (sum(map(len, found)) + len(divided)))
        centres, side = (divided[:, None] + side / 4 * _DIAGONALS).ravel(), side / 2
    return np.concatenate(found)


def _triangulated(contour: Contour, places: Array, inner: ComplexArray) -> tuple[Array, Indices]:
    """A stretch of the boundary that is not yet the side of a triangle is halved."""
    for _ in range(_MOST_SPLITS):
        count = len(places)
        points = np.append(contour.at(places), inner)
        points -= points.mean()
        far = 2 * np.abs(points).max() * _DIAGONALS  # so that no edge lies on the convex hull
        joined = Delaunay(as_pairs(np.append(points, far)))
        triangles = joined.simplices.astype(np.intp)
        # Triangles run anticlockwise, and each side is opposite the corner of its number.
        starts, ends = np.roll(triangles, -1, axis=1), np.roll(triangles, -2, axis=1)
        is_forward = (starts < count) & (ends == (starts + 1) % count)
        is_backward = (ends < count) & (starts == (ends + 1) % count)
        missing = np.setdiff1d(np.arange(count), starts[is_forward])
        if not len(missing):
            regions = _regions(joined.neighbors, ~(is_forward | is_backward))
            return places, triangles[np.isin(regions, regions[is_forward.any(axis=1)])]
        places = np.sort(np.append(places, _between(contour, places)[missing]))
        vet_count(len(places))
    fix = "widen any slit or spike in the outline that is all but closed"
    raise SolverLimitError("its boundary cannot be meshed", fix)


def _regions(neighbours: Indices, is_open: Flags) -> Indices:
    """A label for each triangle, which it shares with all that it can reach across open sides."""
    own, side = np.nonzero(is_open & (neighbours >= 0))
    links = coo_array((np.ones(len(own)), (own, neighbours[own, side])), (len(neighbours),) * 2)
    return np.asarray(connected_components(links, directed=False)[1])


def _smoothed(points: ComplexArray, triangles: Indices, fixed: int) -> ComplexArray:
    """The inner points, each moved to the mean of its neighbours. Any outside are dropped."""
    starts, ends = triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()
    links = coo_array((np.ones(len(starts)), (starts, ends)), (len(points),) * 2).tocsr()
    counts = np.bincount(starts, minlength=len(points))
    moving = fixed + np.flatnonzero(counts[fixed:])
    for _ in range(_SMOOTHINGS):
        points[moving] = (links @ points)[moving] / counts[moving]
    return np.asarray(points[moving])
