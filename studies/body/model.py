"""A body's inputs as a finite-element model, with each fault named by its input."""

from dataclasses import replace

import numpy as np

import fem
from fem.results.recorder import Monitor
from meshes import Mesh, ModelError, read_mesh
from meshes.files.contents import require_few_enough
from meshes.inspection import require_sound_faces
from meshes.volumes import cell_table
from studies.body.bars import add_bar, lay_bar, smeared_elements
from studies.body.groups import about, add_groups, as_boundary, require_components
from studies.body.inputs import MILLIMETRES, BodyInputs, Gauge, Loading
from studies.body.interfaces import add_interfaces
from studies.body.joints import Joints
from studies.body.parts import Sheet, Solid
from studies.body.warnings import (
    joint_warnings,
    left_out_warnings,
    loose_end_warnings,
    mesh_warnings,
    sheet_warnings,
)


def build_model(body: BodyInputs) -> tuple[fem.Model, dict[str, Monitor], list[str]]:
    """The model, the monitors of its gauges, and the warnings on its input."""
    model = fem.Model(mesh := _mesh_in_millimetres(body))
    body, sheets = _add_solids(model, body)
    solids = [solid.group for solid in body.solids]
    require_sound_faces(mesh, *solids)
    warnings = mesh.notes + mesh_warnings(body, mesh)
    add_groups(mesh, body, [sheet.group for sheet in sheets.values()])
    as_read = mesh.copy()

    # Bars get points of their own before the mesh is cut open, and are tied to it afterwards.
    for number, (name, bar) in enumerate(body.named_bars.items()):
        with about(f"bars.{number}"):
            lay_bar(mesh, name, bar, solids)
    add_interfaces(model, body)
    joints = Joints(model, body, sheets)
    warnings += joints.warnings + joint_warnings(body, mesh, joints.pairs(), bool(sheets))
    for number, (name, bar) in enumerate(body.named_bars.items()):
        with about(f"bars.{number}"):
            add_bar(model, name, bar, solids)
    for number, bars in enumerate(body.smeared_bars):
        with about(f"smeared_bars.{number}"):
            name = bars.name or f"smeared bars {number}"
            model.add(smeared_elements(mesh, bars, body.solids), name)

    on_body = joints.on_body()
    _hold_and_load(model, body, on_body, joints.twins)
    warnings += joints.hold_free_lengths()
    warnings += left_out_warnings(body, as_read, list(sheets.values()), on_body)
    warnings += loose_end_warnings(body, mesh) + sheet_warnings(model, body, list(sheets.values()))
    return model, _monitors(mesh, body, on_body), warnings


def _mesh_in_millimetres(body: BodyInputs) -> Mesh:
    mesh = body.mesh.copy() if isinstance(body.mesh, Mesh) else read_mesh(body.mesh)
    scale = MILLIMETRES[body.mesh_unit]
    mesh.points *= scale
    ties = [
        replace(t, tolerance=t.tolerance and t.tolerance * scale) for t in mesh.definitions.ties
    ]
    mesh.definitions = replace(mesh.definitions, ties=ties)
    return mesh


def _add_solids(model: fem.Model, body: BodyInputs) -> tuple[BodyInputs, dict[str, Sheet]]:
    """In 3-D, a solid that is only faces with a thickness is a sheet, and moves to the others."""
    mesh, cells = model.mesh, 0
    solids: list[Solid] = []
    sheets = {f"sheets.{number}": sheet for number, sheet in enumerate(body.sheets)}
    for number, solid in enumerate(body.solids):
        with about(field := f"solids.{number}"):
            is_thin = mesh.dimension == 3 and solid.thickness and not mesh.has_solids(solid.group)
            if is_thin and (solids or number + 1 < len(body.solids)):
                keys = {key: getattr(solid, key) for key in ("group", "material", "thickness")}
                sheets[field] = Sheet.from_table(field, keys)
                continue
            cells += len(cell_table(mesh, solid.group))
        with about(field, "."):
            elements = solid.elements(mesh.dimension)
        with about(field):
            model.add(elements)
        solids.append(solid)
    with about("mesh"):
        require_few_enough(cells)
    return body.model_copy(update={"solids": tuple(solids)}), sheets


def _hold_and_load(
    model: fem.Model, body: BodyInputs, on_body: np.ndarray, twins: np.ndarray
) -> None:
    """A point that a bonded sheet shared with a solid is held or moved in both."""
    mesh = model.mesh
    sheets = [part.group for part in model.parts.values() if isinstance(part, fem.Sheet)]

    def with_twins(group: str) -> str:
        nodes = _nodes_on_body(mesh, group, on_body)
        if not len(copies := twins[np.isin(twins[:, 0], nodes), 1]):
            return group
        mesh.groups[f"{group} and sheets"] = {"vertex": np.append(nodes, copies)[:, None]}
        return f"{group} and sheets"

    for number, support in enumerate(body.supports):
        with about(f"supports.{number}"):
            require_components(mesh, support.components)
            model.fix(with_twins(support.group), *support.components)
    stages: dict[str, Loading] = {f"stages.{n}": stage for n, stage in enumerate(body.stages)}
    for field, loading in {**stages, "loading": body.loading}.items():
        with about(field):
            group = with_twins(loading.group)
            require_components(mesh, loading.direction)
            as_boundary(mesh, loading.group, [solid.group for solid in body.solids], sheets)
            if loading.displacement:
                model.drive(group, **{loading.direction: 0.0})
    model.load(body.loading.group, **body.loading.unit_load)


def _monitors(mesh: Mesh, body: BodyInputs, on_body: np.ndarray) -> dict[str, Monitor]:
    found = {}
    for number, gauge in enumerate(body.gauges):
        with about(f"gauges.{number}"):
            if gauge.name in found:
                raise ModelError(f"there is a gauge named {gauge.name!r} already")
            found[gauge.name] = _monitor(mesh, gauge, on_body)
    return found


def _monitor(mesh: Mesh, gauge: Gauge, on_body: np.ndarray) -> Monitor:
    require_components(mesh, gauge.direction)
    nodes, axis = _nodes_on_body(mesh, gauge.group, on_body), "xyz".index(gauge.direction)
    datum = _nodes_on_body(mesh, gauge.relative_to, on_body) if gauge.relative_to else None

    def read(state: fem.State) -> float:
        moves = state.displacements[:, axis]
        return float(moves[nodes].mean() - (0 if datum is None else moves[datum].mean()))

    return read


def _nodes_on_body(mesh: Mesh, group: str, on_body: np.ndarray) -> np.ndarray:
    """A support on a point that no element uses would hold nothing, and say nothing."""
    nodes = mesh.nodes(group)
    if (stray := nodes[~on_body[nodes]]).size:
        side, solid = (("curve", "Surface"), ("surface", "Volume"))[mesh.dimension - 2]
        raise ModelError(
            f"{group}: its point {mesh.place(stray[0])} belongs to no solid or bar, and is not "
            f"tied or coupled to one. Add the part that it lies on; or in gmsh, put it on a "
            f"{side} of the {solid.lower()}, or embed it with `In {solid}`"
        )
    return nodes
