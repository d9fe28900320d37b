"""Interfaces, inserted into a joined mesh."""

import numpy as np

import fem
from meshes import Mesh, ModelError, split
from meshes.splitting import seam_edges, seam_faces
from meshes.topology import Sides, edge_keys, find_rows
from meshes.volumes import cell_table
from studies.body.groups import about
from studies.body.inputs import BodyInputs
from studies.body.parts import Interface


def add_interfaces(model: fem.Model, body: BodyInputs) -> None:
    seams = {}
    for number, interface in enumerate(body.interfaces):
        if not (interface.between or interface.along):
            continue
        name = interface.label
        seams[name] = interface.between or interface.along or ""
        pair = f"{name}.left", f"{name}.right"
        with about(f"interfaces.{number}"):
            if model.mesh.dimension == 3:
                _require_surface(
                    model.mesh, body, interface, seam_faces(model.mesh, name, seams[name])
                )
                model.add(fem.SurfaceInterface(*pair, interface.law), name)
            else:
                edges = seam_edges(model.mesh, name, seams[name])
                width = interface.thickness or _thickness_beside(model, body, edges)
                model.add(fem.Interface(*pair, interface.law, width), name)
    if seams:
        with about("interfaces"):
            split(model.mesh, seams)


def _require_surface(mesh: Mesh, body: BodyInputs, interface: Interface, faces: np.ndarray) -> None:
    if interface.thickness:
        raise ModelError("its thickness applies only to a 2-D mesh, and this one is 3-D")
    sides = Sides.of(cell_table(mesh, *(solid.group for solid in body.solids)))
    if (stray := find_rows(sides.ends[sides.twin >= 0], faces) < 0).any():
        place = mesh.place(faces[stray.argmax()])
        raise ModelError(f"the face at {place} does not lie between two cells of the solids")


def _thickness_beside(model: fem.Model, body: BodyInputs, edges: np.ndarray) -> float:
    """The thinner side's, if it is the same all along."""
    thinnest, keys = np.full(len(edges), np.inf), edge_keys(edges)
    for solid in body.solids:
        beside = np.isin(keys, Sides.of(model.mesh.faces(solid.group)).keys)
        thinnest[beside] = np.minimum(thinnest[beside], solid.plane_thickness)
    if np.isinf(thinnest).any():
        raise ModelError(
            f"the line at {model.mesh.place(edges[thinnest.argmax()])} is no edge of a solid"
        )
    if np.ptp(thinnest):
        raise ModelError("the solids beside it change in thickness; give it one, or divide it")
    return float(thinnest[0])
