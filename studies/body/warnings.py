"""What a user must know before trusting a body's result: from its input, and from its run."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

import fem
from fem.elements.base import freedoms
from fem.elements.solid import mean_edges
from meshes import Mesh, ModelError
from meshes.arrays import Integers
from meshes.definitions import ElementBlock
from meshes.files.contents import EVERY_CELL
from meshes.inspection import describe_open_seams, describe_pieces
from meshes.mesh import SOLID_KINDS
from meshes.surfaces import area_vectors
from meshes.topology import Sides, find_rows, is_tetrahedron, is_triangle
from meshes.volumes import cell_table, fills_space
from studies.body.inputs import BodyInputs
from studies.body.parts import Sheet

_SOFTEST_LIKELY_MODULUS = 1000.0
# Beyond this, in mm, a sheet is a plate whose own bending starts to matter.
_THICKEST_SHEET = 3.0
# Of the body's size. The solver takes equilibrium in the undeformed shape.
_SMALL_DISPLACEMENT = 0.1
# The cosine between two edges of a brick that still counts as rectangular.
_SQUARE = 0.02
# The fewest through a beam's depth that show the single cracks beside a sheet.
_CELLS_IN_DEPTH = 15
_LEFT_OUT = {
    "sheet": "are in no sheet",
    "bar": "are in no bar",
    "cohesive": "are in no interface",
    "rigid": "are rigid but joined to nothing,",
    "marker": "are in no sheet or bar",
    "unstated": "are in no sheet or bar",
}


def joint_warnings(body: BodyInputs, mesh: Mesh, joints: Integers, has_sheets: bool) -> list[str]:
    """Parts that are not joined are an error, unless bars or sheets may be what joins them."""
    solids, warnings = [solid.group for solid in body.solids], []
    main, *others = describe_pieces(mesh, *solids, joints=joints)
    if others:
        more = f", nor are {len(others) - 1} more parts" if len(others) > 1 else ""
        fault = f"{others[0]} is not joined to {main}{more}"
        if not (body.bars or has_sheets):
            raise ModelError(
                f"{fault}: join them with a [[ties]] table, or let them share their points (in "
                "gmsh, use Coherence or BooleanFragments)"
            )
        warnings.append(f"{fault}, except by any bars or sheets that cross")
    return warnings + describe_open_seams(mesh, *solids, joints=joints)


def left_out_warnings(
    body: BodyInputs, mesh: Mesh, sheets: Sequence[Sheet], on_body: np.ndarray
) -> list[str]:
    """Every element of the file that is not in the model. `mesh` is as it was read."""
    blocks = list(mesh.definitions.elements)
    has_every = EVERY_CELL in mesh.groups and fills_space(mesh, EVERY_CELL)
    if has_every and not any(block.role == "solid" for block in blocks):
        filling = SOLID_KINDS if mesh.dimension == 3 else ("quad", "triangle")
        kinds = mesh.groups[EVERY_CELL].items()
        blocks += [ElementBlock("", "solid", *own) for own in kinds if own[0] in filling]
    couplings = [*mesh.definitions.couplings, *body.placed_couplings]
    rigid = [c.group for c in couplings if c.kind == "rigid" and on_body[mesh.nodes(c.point)].all()]
    thin = [sheet.group for sheet in sheets] + [bar.group for bar in body.bars if bar.group]
    named = thin + rigid + body.acted_on + [face.along for face in body.interfaces if face.along]
    named += [end for gauge in body.gauges for end in (gauge.group, gauge.relative_to) if end]
    named += [end for tie in body.ties for end in tie.between] + [c.group for c in couplings]
    named += [end for face in body.interfaces for end in face.surfaces or ()]
    users = {
        "solid": [solid.group for solid in body.solids] + rigid,
        "cohesive": [f"{face.elements}.left" for face in body.interfaces if face.elements],
        "rigid": rigid,
        "marker": named,
        "unstated": named,
    }
    counts: Counter[tuple[str, str]] = Counter()
    places = {}
    for label, role, kind in dict.fromkeys(block[:3] for block in blocks):
        cells = np.vstack([block.cells for block in blocks if block[:3] == (label, role, kind)])
        groups = (mesh.groups.get(group, {}) for group in users.get(role, thin + rigid))
        used = np.vstack([cells[:0], *(kinds[kind] for kinds in groups if kind in kinds)])
        idle = cells[find_rows(used, cells) < 0]
        if len(idle := idle[~on_body[idle].all(axis=1)] if role == "marker" else idle):
            key = ("", "are in no solid") if role == "solid" else (f"{label} ", _LEFT_OUT[role])
            counts[key] += len(idle)
            places[key] = mesh.place(idle[0])
    warnings = [
        f"{count} {label}cells, one at {places[label, cause]}, {cause} and are left out"
        for (label, cause), count in counts.items()
    ]
    referred = {*named, *users["solid"], *(bars.group for bars in body.smeared_bars)}
    return warnings + [
        f"{name!r} is a set in several parts, and here unites {', '.join(own)}; name one of them "
        "to use it alone"
        for name, own in mesh.definitions.merged.items()
        if name in referred
    ]


def mesh_warnings(body: BodyInputs, mesh: Mesh) -> list[str]:
    warnings = _thin_tetrahedra(mesh, [solid.group for solid in body.solids])
    if (size := np.ptp(mesh.points, axis=0).max()) < 10:
        warnings.append(
            f"the mesh is {size:.3g} mm across; its coordinates are taken as {body.mesh_unit}, "
            "unless you give another mesh_unit"
        )
    for solid in body.solids:
        material = solid.material
        if isinstance(material, fem.Elastic) and material.modulus < _SOFTEST_LIKELY_MODULUS:
            warnings.append(f"{solid.group}: its modulus of {material.modulus:g} is taken as MPa")
    return warnings


def _thin_tetrahedra(mesh: Mesh, solids: list[str]) -> list[str]:
    if mesh.dimension == 2 or not is_tetrahedron(cells := cell_table(mesh, *solids)).all():
        return []
    if np.isin(cells, Sides.of(cells).boundary).all(axis=1).mean() <= 0.5:
        return []
    return [
        "most of the tetrahedra reach right through the body, which makes it far too stiff in "
        "bending; use smaller ones, or bricks"
    ]


def loose_end_warnings(body: BodyInputs, mesh: Mesh) -> list[str]:
    """A support on the boundary holds the solid, but not a slipping bar that ends there."""
    boundary = Sides.of(cell_table(mesh, *(solid.group for solid in body.solids))).boundary
    acted_on = [mesh.nodes(group) for group in body.acted_on]
    warnings = []
    for name in (name for name, bar in body.named_bars.items() if bar.bond):
        nodes, uses = np.unique(mesh.cells(f"{name}.cut", "line"), return_counts=True)
        for end in np.setdiff1d(nodes[uses == 1], np.concatenate(acted_on)):
            under = boundary[_pass_through(mesh.points[boundary] - mesh.points[end])]
            warnings += [
                f"{name}: its end at {mesh.place(end)} lies on the support {support.group!r} but "
                f"is free to slip; at a plane of symmetry, also support {name}.start or {name}.end"
                for support in body.supports
                if np.isin(under, mesh.nodes(support.group)).all(axis=1).any()
            ]
    return warnings


def sheet_warnings(model: fem.Model, body: BodyInputs, sheets: Sequence[Sheet]) -> list[str]:
    mesh, warnings = model.mesh, []
    fixed = np.concatenate([[], *model.constraints()[0]])
    for sheet in sheets:
        nodes, own = mesh.nodes(sheet.group), sheet.material
        sizes = np.ptp(mesh.points[nodes], axis=0)
        if sheet.thickness > _THICKEST_SHEET:
            warnings.append(
                f"{sheet.label}: a sheet does not bend, so at {sheet.thickness:g} mm thick the "
                "peeling at its ends is missed and it may carry too much; mesh it as a solid"
            )
        is_plain = isinstance(own, fem.Orthotropic) and not (own.fibre_direction or own.angle)
        if mesh.dimension == 3 and is_plain and not sheet.axis and sizes.max() > 1.001 * sizes[0]:
            warnings.append(
                f"{sheet.label}: its fibres follow x, which is not its longest side; give its "
                "fibre_direction"
            )
        for support in body.supports if sheet.bond else ():
            plane, near = mesh.points[mesh.nodes(support.group)], 1e-6 * sizes.max()
            for axis in ("xyz".index(name) for name in support.components if len(name) == 1):
                is_plane = len(plane) >= mesh.dimension and np.ptp(plane[:, axis]) < near
                edge = nodes[np.abs(mesh.points[nodes, axis] - plane[0, axis]) < near]
                is_free = len(edge) and not np.isin(freedoms(edge, "xyz"[axis]), fixed).all()
                if is_plane and sizes[axis] > near and is_free:
                    warnings.append(
                        f"{sheet.label}: its edge lies in the plane of the support "
                        f"{support.group!r} but is free to slip; at a plane of symmetry, support "
                        "it too"
                    )
    return list(dict.fromkeys(warnings))


def _pass_through(sides: np.ndarray) -> np.ndarray:
    """Which lines or faces hold the origin. Seen from elsewhere, their parts add up to more."""
    if sides.shape[2] == 2:
        parts, whole = sides, sides[:, 0] - sides[:, 1]
    else:
        parts = np.cross(sides, np.roll(sides, -1, axis=1))
        whole = parts.sum(axis=1)
    return np.linalg.norm(parts, axis=2).sum(axis=1) <= (1 + 1e-6) * np.linalg.norm(whole, axis=1)


def run_warnings(model: fem.Model, run: fem.Result) -> list[str]:
    warnings = []
    for name, part in model.parts.items():
        if not isinstance(part, fem.PlaneStress | fem.Solid):
            continue
        if isinstance(part.material, fem.Concrete | fem.Adhesive):
            warnings += _softening_warnings(name, part, model.mesh, run)
        elif isinstance(part.material, fem.VonMises) and part.material.keeps_volume:
            warnings += _locking_warnings(name, model.mesh, run)
    warnings += _debonding_warnings(model, run)
    largest = np.abs(run.displacements).max()
    if largest > _SMALL_DISPLACEMENT * np.ptp(run.points, axis=0).max():
        warnings.append(f"points move by {largest:.3g} mm, but displacements are taken as small")
    return warnings


def _debonding_warnings(model: fem.Model, run: fem.Result) -> list[str]:
    """A sheet starts to come off at a single wide crack, which large cells smear out."""
    mesh, warnings = model.mesh, []
    solids = {name: part for name, part in model.parts.items() if isinstance(part, fem.Solid)}
    cracked = [
        run.parts[name].cells[run.field(name, "crack_width") > 0]
        for name, part in solids.items()
        if isinstance(part.material, fem.Concrete)
    ]
    sizes = [np.linalg.norm(mean_edges(mesh.points[own]), axis=2) for own in cracked if len(own)]
    if not sizes:
        return []
    size = np.median(np.vstack(sizes))
    concrete = [
        mesh.nodes(p.group) for p in solids.values() if isinstance(p.material, fem.Concrete)
    ]
    for name, part in model.parts.items():
        if isinstance(part, fem.Sheet):
            normals = np.abs(area_vectors(mesh.points, mesh.faces(part.group))).sum(axis=0)
            depth = np.ptp(mesh.points[np.concatenate(concrete), normals.argmax()])
            if size > depth / _CELLS_IN_DEPTH:
                warnings.append(
                    f"{name}: the concrete's cells of {size:.3g} mm smear the cracks from which a "
                    "sheet comes off, so the body may be much too strong; run it again with cells "
                    f"under {depth / _CELLS_IN_DEPTH:.3g} mm"
                )
    return warnings


def _locking_warnings(name: str, mesh: Mesh, run: fem.Result) -> list[str]:
    yielded = run.field(name, "plastic_strain") > 0
    if mesh.dimension == 3 and (yielded & is_tetrahedron(cell_table(mesh, name))).any():
        return [f"{name}: tetrahedra have yielded, and can lock and carry too much; use bricks"]
    if mesh.dimension == 2 and (yielded & is_triangle(mesh.faces(name))).any():
        return [
            f"{name}: triangles have yielded in plane strain, where they can lock and carry too "
            "much; use quadrilaterals"
        ]
    return []


def _softening_warnings(
    name: str, part: fem.PlaneStress | fem.Solid, mesh: Mesh, run: fem.Result
) -> list[str]:
    fields, material, warnings = run.parts[name].fields, part.material, []
    cracked = fields["crack_width"] > 0
    crushed = np.zeros_like(cracked)
    if isinstance(material, fem.Concrete):
        crushed = fields["plastic_strain"] >= material.strength / material.resolved()["modulus"]
    coarse = part.coarse_cells(mesh)
    softened = (crushed | cracked)[:, coarse]
    if softened.any():
        step, first = np.argwhere(softened)[0]
        # A brick that is too long is still exact for a crack across one of its short sides.
        verb = "is" if mesh.dimension == 2 else "may be"
        warnings.append(
            f"{name}: {softened.any(axis=0).sum()} cells too large for the fracture energy have "
            f"cracked or crushed, first at {mesh.place(run.parts[name].cells[coarse[first]])} in "
            f"step {step}. From there on the body {verb} too tough; use cells under "
            f"{material.largest_cell():.3g} mm"
        )
    cells = run.parts[name].cells[cracked[-1]]
    if mesh.dimension == 3 and len(cells) and _irregular(mesh.points[cells]).mean() > 0.5:
        warnings.append(
            f"{name}: its cracks run through tetrahedra or skewed bricks, which keep too much load "
            "as they soften; use rectangular bricks, or an interface where the path is known"
        )
    if isinstance(part, fem.PlaneStrain) and crushed.any():
        warnings.append(
            f"{name}: concrete has crushed, and the confinement that plane strain gives it is not "
            "counted, so it is too weak"
        )
    return warnings


def _irregular(corners: np.ndarray) -> np.ndarray:
    if corners.shape[1] == 4:
        return np.ones(len(corners), bool)
    edges = mean_edges(corners)
    edges /= np.linalg.norm(edges, axis=2, keepdims=True)
    skew = np.abs((edges * np.roll(edges, 1, axis=1)).sum(axis=2)).max(axis=1)
    return (skew > _SQUARE) | (corners[:, 6] == corners[:, 7]).all(axis=1)
