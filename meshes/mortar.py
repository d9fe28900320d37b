"""How one surface follows another whose mesh need not match it.

A follower's point gets a weighted mean of the leader's displacements, with the dual shape
functions of Wohlmuth (2000, recalled), integrated exactly over the overlap of each pair of faces.
So a uniform stress crosses the joint undisturbed, and matching meshes are joined point to point. A
gap between the surfaces acts as a rigid arm on the leader's normal.

A line in a plane is treated as a strip of surface, so that one code serves both.
"""

from dataclasses import dataclass

import numpy as np
import scipy

from meshes.arrays import Floats, Integers
from meshes.location import CORNERS, shape_gradients
from meshes.mesh import Mesh
from meshes.surfaces import area_vectors
from meshes.topology import Sides, cross, find_rows, identify, is_triangle, reversed_faces
from meshes.volumes import cell_table, fills_space, upright

# The usual tolerance, as a share of the diagonal of the leader's face.
_REACH = 0.1
# The cosine of the largest angle between two faces that meet.
_PARALLEL = 0.7
# A face is tied as a whole if this share of it is covered.
_COVERED = 0.499
# Of a face's size or of a weight. Mesh files round their coordinates.
_ROUNDING = 1e-4
# Six points on a triangle, exact to the fourth degree (Dunavant 1985, recalled).
_RULE = np.vstack([a + (1 - 3 * a) * np.eye(3) for a in (0.445948490915965, 0.091576213509771)])
_RULE_WEIGHTS = np.repeat([0.223381589678011, 0.109951743655322], 3)
_TRIANGLE_GRADIENTS = np.array([[-1.0, 1, 0, 0], [-1, 0, 1, 0]])


@dataclass(frozen=True)
class Surface:
    """`sides` are faces as `Mesh.faces` gives them, or in 2-D lines. Those that are `outward` run
    as in `Sides`; the others, such as a sheet's, can be met from either side.
    """

    sides: Integers
    outward: np.ndarray

    @classmethod
    def of(cls, mesh: Mesh, *groups: str) -> "Surface":
        """The boundary of solid cells, or a group's own sides, or those that its points make up.
        It is empty for other points and lines.
        """
        nodes = np.concatenate([mesh.nodes(group) for group in groups])
        if all(fills_space(mesh, group) for group in groups):
            boundary = _boundary(mesh, cell_table(mesh, *groups))
            return cls(boundary, np.ones(len(boundary), bool))
        cells = cell_table(mesh, *(group for group in mesh.groups if fills_space(mesh, group)))
        boundary = _boundary(mesh, cells[np.isin(cells, nodes).any(axis=1)])
        if mesh.dimension == 3 and all(map(mesh.has_faces, groups)):
            sides = mesh.faces(*groups)
        elif mesh.dimension == 2 and all("line" in mesh.groups[group] for group in groups):
            sides = np.vstack([mesh.cells(group, "line") for group in groups])
        else:
            sides = boundary[np.isin(boundary, nodes).all(axis=1)]
            sides = sides[: len(sides) * np.isin(nodes, sides).all()]
        found = find_rows(boundary, sides)
        sides = sides.copy()
        sides[found >= 0] = boundary[found[found >= 0]]
        return cls(sides, found >= 0)

    def within(self, chosen: np.ndarray) -> "Surface":
        """The sides whose points are all `chosen`, which is a flag for each point of the mesh."""
        kept = chosen[self.sides].all(axis=1)
        return Surface(self.sides[kept], self.outward[kept])


def _boundary(mesh: Mesh, cells: Integers) -> Integers:
    once = np.sort(np.unique(identify(cells), return_index=True)[1])
    return Sides.of(upright(mesh.points, cells[once])).boundary


@dataclass(frozen=True)
class Interpolation:
    """displacement[nodes].ravel() = matrix @ displacement.ravel(), both as [point, axis]."""

    nodes: Integers
    matrix: "scipy.sparse.csr_array"


class Overlap:
    """Where a follower lies on a leader: within `tolerance` mm, or else within a tenth of the
    leader's faces plus `clearance`.

    `sides` are the follower's sides that are covered, turned to face the leader, and `rows` their
    places among its sides. `fill` is the covered share of all those that are touched, and `gap`
    the widest that is bridged.
    """

    def __init__(
        self,
        mesh: Mesh,
        follower: Surface,
        leader: Surface,
        tolerance: float | None = None,
        clearance: float = 0.0,
    ) -> None:
        self._mesh = mesh
        self._points, (faces, self._others) = _in_space(mesh, follower.sides, leader.sides)
        self._faces, corners, others = faces, self._points[faces], self._points[self._others]
        reach = _reach(others, tolerance, clearance)
        face, other = _neighbours(corners, others, reach)
        areas, other_normals = area_vectors(self._points, faces), _normals(others)
        sizes, normals = np.linalg.norm(areas, axis=1), _normals(corners)
        facing = -(normals[face] * other_normals[other]).sum(axis=1)
        one_sided = follower.outward[face] & leader.outward[other]
        meets = np.where(one_sided, facing, np.abs(facing)) > _PARALLEL
        face, other, facing = face[meets], other[meets], facing[meets]

        triangles, shares = _common_triangles(corners[face], normals[face], others[other])
        common = shares.sum(axis=1)
        centres = np.einsum("pt,ptck->pk", shares, triangles) / (3 * common[:, None] + 1e-300)
        gaps = np.abs(((centres - others[other].mean(axis=1)) * other_normals[other]).sum(axis=1))
        near = np.flatnonzero((common > 1e-8 * sizes[face]) & (gaps <= reach[other]))
        # A sheet may have a solid on both sides: it takes the nearer, or else the first.
        ranks = np.round(gaps / (_ROUNDING * np.sqrt(sizes[face])))
        order = near[np.lexsort((other[near], ranks[near], face[near]))]
        nearest = order[np.unique(face[order], return_index=True)[1]]
        way, turned = np.sign(facing) * leader.outward[other], np.zeros(len(faces))
        turned[face[nearest]] = way[nearest]
        near = near[way[near] == turned[face[near]]]

        covered = np.bincount(face[near], common[near], len(faces)) / sizes
        touched = covered > _ROUNDING
        self.fill = float(covered[touched] @ sizes[touched] / (sizes[touched].sum() or 1))
        is_tied = touched & (covered >= min(_COVERED, 0.9 * covered.max(initial=0)))
        self.rows = np.flatnonzero(is_tied)
        sides = follower.sides
        flipped = reversed_faces(sides) if mesh.dimension == 3 else sides[:, ::-1]
        self.sides = np.where(turned[:, None] < 0, flipped, sides)[is_tied]
        near = near[is_tied[face[near]]]
        self.gap = float(gaps[near][ranks[near] > 0].max(initial=0))
        pair, piece = np.nonzero(shares[near] > 0)
        self._face, self._other = face[near][pair], other[near][pair]
        self._triangles, self._areas = triangles[near][pair, piece], shares[near][pair, piece]

    def interpolation(self) -> Interpolation:
        if not len(self.rows):
            return Interpolation(self.rows, scipy.sparse.csr_array((0, self._mesh.points.size)))
        faces, others = self._faces[self._face], self._others[self._other]
        values = _nearest(self._points, faces, _RULE @ self._triangles)[0]
        weights = self._areas[:, None] * _RULE_WEIGHTS
        masses = np.zeros((len(self._faces), 4, 4))
        np.add.at(masses, self._face, np.einsum("tq,tqi,tqj->tij", weights, values, values))
        duals = masses.sum(axis=2)[:, :, None] * np.linalg.pinv(masses, 1e-13, hermitian=True)
        tests = weights[..., None] * np.einsum("tij,tqj->tqi", duals[self._face], values)
        return _interpolation(
            self._mesh, self._points, faces, tests, others, values @ self._points[faces]
        )


def interpolation_at(
    mesh: Mesh, nodes: Integers, leader: Surface, tolerance: float | None = None
) -> Interpolation:
    """For points that make up no surface: each follows the nearest place on the leader."""
    points, (faces,) = _in_space(mesh, leader.sides)
    reach = _reach(points[faces], tolerance, 0.0)
    node, face = _neighbours(points[nodes, None], points[faces], reach)
    targets = points[nodes[node], None]
    values = _nearest(points, faces[face], targets)[0]
    gaps = np.linalg.norm(targets - values @ points[faces[face]], axis=2)[:, 0]
    near = np.flatnonzero((values.min(axis=(1, 2)) > -0.01) & (gaps <= reach[face]))
    outside = np.maximum(-values.min(axis=(1, 2)), 0) * np.ptp(points[faces[face]], axis=1).max(1)
    order = near[np.argsort((gaps + outside)[near], kind="stable")]
    best = order[np.unique(node[order], return_index=True)[1]]
    tests = np.ones((len(best), 1, 1))
    return _interpolation(
        mesh, points, nodes[node[best], None], tests, faces[face[best]], targets[best]
    )


def _interpolation(
    mesh: Mesh, points: Floats, followers: Integers, tests: Floats, faces: Integers, places: Floats
) -> Interpolation:
    """Each of followers[t] is the mean of faces[t] at places[t, q], weighted by tests[t, q]."""
    count, axes = mesh.points.shape
    values, gradients, normals = _nearest(points, faces, places)
    gaps = ((places - values @ points[faces]) * normals).sum(axis=2)
    gaps[np.abs(gaps) < _ROUNDING * np.ptp(points[faces], axis=1).max(axis=1, keepdims=True)] = 0
    nodes, row = np.unique(followers % count, return_inverse=True)
    row = row.reshape(followers.shape)
    tests = tests / np.bincount(row.ravel(), tests.sum(axis=1).ravel())[row][:, None]

    def summed(terms: Floats) -> "scipy.sparse.csr_array":
        rows, columns = np.broadcast_arrays(row[:, :, None], faces[:, None] % count)
        entries = terms.ravel(), (rows.ravel(), columns.ravel())
        matrix = scipy.sparse.csr_array(entries, shape=(len(nodes), count))
        matrix.data[np.abs(matrix.data) < 1e-10] = 0.0
        return matrix

    means = summed(np.einsum("tqi,tqm->tim", tests, values)).tocoo()
    # Points that coincide are joined exactly, so that their cells need no matrices of their own.
    strays = np.bincount(means.row, np.abs(means.data - means.data.round()), len(nodes))
    is_single = (strays < 10 * _ROUNDING) & (np.bincount(means.row, np.abs(means.data)) < 2)
    means.data = np.where(is_single[means.row], means.data.round(), means.data)
    matrix = scipy.sparse.kron(means, np.eye(axes), "csr")
    for a, b in np.ndindex(axes * bool(gaps.any()), axes):
        arms = np.einsum("tqi,tq,tqm->tim", tests, gaps * normals[..., b], gradients[:, :, a])
        matrix -= scipy.sparse.kron(summed(arms), np.outer(np.eye(axes)[a], np.eye(axes)[b]), "csr")
    matrix.eliminate_zeros()
    return Interpolation(nodes, scipy.sparse.csr_array(matrix))


def _in_space(mesh: Mesh, *tables: Integers) -> tuple[Floats, list[Integers]]:
    """In 2-D each line becomes a face, whose far points are numbered after all the mesh's."""
    if mesh.dimension == 3:
        return mesh.points, list(tables)
    depth = np.linalg.norm(np.diff(mesh.points[tables[-1]], axis=1), axis=2).min()
    layers = [np.pad(mesh.points, ((0, 0), (0, 1)), constant_values=z) for z in (0.0, depth)]
    return np.vstack(layers), [np.hstack([t, t[:, ::-1] + len(mesh.points)]) for t in tables]


def _reach(corners: Floats, tolerance: float | None, clearance: float) -> Floats:
    diagonals = np.linalg.norm(corners[:, 2:] - corners[:, :2], axis=2).max(axis=1)
    return (
        _REACH * diagonals + clearance if tolerance is None else tolerance + _ROUNDING * diagonals
    )


def _normals(corners: Floats) -> Floats:
    normals = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
    return normals / np.linalg.norm(normals, axis=1, keepdims=True)


def _neighbours(corners: Floats, others: Floats, reach: Floats) -> tuple[Integers, Integers]:
    """The pairs whose bounding boxes come within reach."""
    low, high = corners.min(axis=1), corners.max(axis=1)
    least, most = others.min(axis=1) - reach[:, None], others.max(axis=1) + reach[:, None]
    radii = ((high - low).max(axis=1) + (most - least).max()) / 2
    near = scipy.spatial.KDTree((least + most) / 2).query_ball_point(
        (low + high) / 2, radii, np.inf
    )
    one = np.repeat(np.arange(len(corners)), [len(found) for found in near])
    other = np.concatenate([[], *near]).astype(np.int64)
    boxed = ((low[one] <= most[other]) & (high[one] >= least[other])).all(axis=1)
    return one[boxed], other[boxed]


def _common_triangles(corners: Floats, normals: Floats, others: Floats) -> tuple[Floats, Floats]:
    """[pair, triangle, corner, axis] and the areas: each other face, as seen along the normal and
    clipped to the face, edge by edge (Sutherland and Hodgman 1974, recalled).
    """
    origins, first = corners.mean(axis=1, keepdims=True), corners[:, 2] - corners[:, 0]
    first /= np.linalg.norm(first, axis=1, keepdims=True)
    axes = np.stack([first, np.cross(normals, first)], axis=1)
    window, polygon = ((own - origins) @ axes.transpose(0, 2, 1) for own in (corners, others))
    for edge in range(4):
        start, end = window[:, edge - 1, None], window[:, edge, None]
        depth = cross(end - start, polygon - start)
        ahead, following = np.roll(depth, -1, axis=1), np.roll(polygon, -1, axis=1)
        crosses = (depth >= 0) != (ahead >= 0)
        cut = polygon + (depth / np.where(crosses, depth - ahead, 1))[..., None] * (
            following - polygon
        )
        shape = len(polygon), 2 * polygon.shape[1]
        kept = np.stack([depth >= 0, crosses], axis=2).reshape(shape)
        counts = kept.sum(axis=1, keepdims=True)
        # Shorter polygons repeat their last corner.
        slots = np.minimum(np.arange(counts.max(initial=3)), np.maximum(counts - 1, 0))
        order = np.take_along_axis(np.argsort(~kept, axis=1, kind="stable"), slots, axis=1)
        both = np.stack([polygon, cut], axis=2).reshape(*shape, 2)
        polygon = np.take_along_axis(both, order[..., None], axis=1)
    fans = polygon[:, [[0, n, n + 1] for n in range(1, polygon.shape[1] - 1)]]
    areas = np.abs(cross(fans[:, :, 1] - fans[:, :, 0], fans[:, :, 2] - fans[:, :, 0])) / 2
    return origins[:, None] + fans @ axes[:, None], areas


def _nearest(points: Floats, faces: Integers, targets: Floats) -> tuple[Floats, Floats, Floats]:
    """At the place on faces[t] that is nearest to each of targets[t, q]: the shape functions,
    their gradients [t, q, axis, corner] along the face, and its unit normal.
    """
    corners, triangle = points[faces][:, None], is_triangle(faces)[:, None, None]
    natural = np.zeros((*targets.shape[:2], 2))
    for _ in range(20):
        bilinear = 0.25 * (1 + natural[:, :, None] * CORNERS).prod(axis=3)
        values = np.where(triangle, np.eye(4)[0] + natural @ _TRIANGLE_GRADIENTS, bilinear)
        slopes = shape_gradients(natural.reshape(-1, 2)).reshape(*natural.shape, 4)
        slopes = np.where(triangle[..., None], _TRIANGLE_GRADIENTS, slopes)
        tangents = slopes @ corners
        metric = tangents @ tangents.swapaxes(2, 3)
        metric += 1e-14 * np.trace(metric, axis1=2, axis2=3)[..., None, None] * np.eye(2)
        duals = np.linalg.solve(metric, tangents)
        step = (duals @ (targets - (values[:, :, None] @ corners)[:, :, 0])[..., None])[..., 0]
        if np.abs(step).max(initial=0) < 1e-12:
            break
        natural = np.clip(natural + step, -2, 2)
    normals = np.cross(tangents[:, :, 0], tangents[:, :, 1])
    normals /= np.linalg.norm(normals, axis=2, keepdims=True) + 1e-300
    return values, duals.swapaxes(2, 3) @ slopes, normals
