"""A commented body file for a mesh, with what the mesh's own file says of materials and loads."""

import json
import os
import textwrap
from pathlib import Path
from typing import Any

import numpy as np

from meshes import Mesh, read_mesh
from meshes.definitions import Condition, Section, SurfacePair
from meshes.files.contents import EVERY_CELL
from meshes.volumes import cell_table, fills_space
from studies.body.file_materials import (
    FileUnits,
    Keys,
    Missing,
    bar_keys,
    interface_keys,
    is_concrete,
    material_keys,
    units_of,
)

_WIDTH = 100
_MOST_GROUPS_LISTED = 60
# MPa/mm, for contact that the file has as hard.
_CONTACT_STIFFNESS = 1000.0


def starter_body(mesh_path: Path, folder: Path) -> str:
    """The text of a body file for the mesh at `mesh_path`, to be kept in `folder`."""
    mesh = read_mesh(mesh_path)
    found, units = mesh.definitions, units_of(mesh)
    try:
        relative = Path(os.path.relpath(mesh_path.resolve(), folder.resolve()))
    except ValueError:  # another drive
        relative = mesh_path.resolve()
    head = _comment(
        f"A body file for {mesh_path.name}, in N, mm and MPa. Read it through, and fill in each "
        "key that is marked as missing. `debond solve FILE --check` looks for faults."
    )
    head += _comment(
        f"The mesh's file states no units; they are taken as {units.length_name} and "
        f"{units.stress_name}."
    )
    head += _lines({"mesh": relative.as_posix(), "mesh_unit": units.length_name})
    blocks = [head, _group_list(mesh), _file_notes(mesh)]
    blocks += [_section(mesh, section, units) for section in found.sections]
    blocks += _without_sections(mesh)
    blocks += [_contact(pair, units) for pair in found.contacts]
    blocks += _supports_and_loads(mesh, units)
    if not found.sections or any(is_concrete(section.material) for section in found.sections):
        remark = "This suits a body with many cracks. Leave it out to trace a single crack exactly."
        blocks.append(_table("[solver]", {"control": "descent", "tolerance": 1e-3}, remark))
    return "\n".join(block for block in blocks if block)


# The text


def _comment(text: str, indent: str = "") -> str:
    rows = textwrap.wrap(text, _WIDTH - 2, subsequent_indent=indent, break_on_hyphens=False)
    return "".join(f"# {row}\n" for row in rows)


def _value(value: Any) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_value, value))}]"
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str) else f"{value:.7g}"


def _lines(keys: Keys) -> str:
    return "".join(
        f"# {key} = {_value(value.example)}  # missing\n"
        if isinstance(value, Missing)
        else f"{key} = {_value(value)}\n"
        for key, value in keys.items()
        if value is not None
    )


def _table(title: str, keys: Keys, remark: str = "") -> str:
    return f"{_comment(remark)}{title}\n{_lines(keys)}"


def _group_list(mesh: Mesh) -> str:
    # Those of single instances come last: a cage of stirrups has hundreds.
    names = sorted(mesh.groups, key=lambda name: "." in name)
    text = _comment(f"The mesh is {mesh.dimension}-D, with {len(mesh.points)} points. Its groups:")
    for name in names[:_MOST_GROUPS_LISTED]:
        counts = ", ".join(f"{len(cells)} {kind}" for kind, cells in mesh.groups[name].items())
        text += f"#   {_value(name)}: {counts}\n"
    if rest := names[_MOST_GROUPS_LISTED:]:
        text += _comment(f"Also {', '.join(map(_value, rest))}", "  ")
    return text


def _file_notes(mesh: Mesh) -> str:
    found = mesh.definitions
    joints = [f"{tie.name} ties {tie.follower} to {tie.leader}" for tie in found.ties]
    joints += [f"{own.point} carries {own.group} ({own.kind})" for own in found.couplings]
    text = _comment("These are applied as the file has them:") * bool(joints)
    text += "".join(_comment(f"  {joint}", "    ") for joint in joints)
    if found.passed_over:
        counts = (f"{title} ({count})" for title, count in found.passed_over.items())
        text += _comment(f"Keywords that were passed over: {', '.join(counts)}", "  ")
    return text + "".join(_comment(f"Note: {note}.", "  ") for note in mesh.notes)


# Parts


def _section(mesh: Mesh, section: Section, units: FileUnits) -> str:
    keys: Keys = {"group": section.group}
    size = section.size and section.size * units.length
    remark = f"The file's material {section.material.name}."
    if section.role == "cohesive":
        keys = {"elements": section.group} | interface_keys(section.material, units, size)
        if mesh.dimension == 2 and section.width:
            keys["thickness"] = section.width * units.length
        return _table(
            "[[interfaces]]", keys, f"{remark} The stiffness in slip follows from the rest."
        )
    if section.role == "bar" and not _lies_on_a_face(mesh, section.group):
        area = size * units.length if size else Missing(100)
        keys |= bar_keys(section.material, units) | {"area": area}
        remark += " The bars are embedded, and carry axial force only. Add a bond to let them slip."
        return _table("[[bars]]", keys, remark)
    keys |= material_keys(section, mesh.dimension, units)
    if keys["material"] == "concrete":
        remark += " Its strengths are carried over, but not its curves or its plasticity."
    elif "PLASTIC" in section.material.tables:
        is_steel = keys["material"] == "steel"
        remark += " Its hardening is made linear." if is_steel else " Its plasticity is left out."
    if section.role == "solid":
        if mesh.dimension == 2:
            keys |= {"thickness": size or units.length}
            keys |= {"plane": "strain" if section.plane_strain else None}
        return _table("[[solids]]", keys, remark)
    plies = [own for own in mesh.definitions.sections if own.group == section.group]
    if len(plies) > 1:
        number = next(number for number, ply in enumerate(plies, 1) if ply is section)
        keys["name"] = f"{section.group} ply {number}"
    keys["thickness"] = size or Missing(1.2)
    if mesh.dimension == 2:
        keys["width"], keys["thickness"] = Missing(100), Missing(1.2)
        remark += f" Width times thickness is {_value((size or 0) * units.length)} mm2."
    remark += " A sheet does not bend. To let it come off by a bond law, add for example"
    remark += ' bond = { law = "plate", concrete_strength = 30, width_ratio = 0.5 }'
    return _table("[[sheets]]", keys, remark)


def _lies_on_a_face(mesh: Mesh, group: str) -> bool:
    """In 2-D, FRP is often a line that a tie, a contact or cohesive elements hold on the edge."""
    if mesh.dimension == 3:
        return False
    found = mesh.definitions
    pairs = (*found.ties, *found.contacts)
    joined = [mesh.nodes(end) for pair in pairs for end in (pair.follower, pair.leader)]
    joined += [block.cells.ravel() for block in found.elements if block.role == "cohesive"]
    return bool(np.isin(mesh.nodes(group), np.concatenate([[], *joined])).mean() > 0.5)


def _without_sections(mesh: Mesh) -> list[str]:
    """With no sections, the solids are the smallest groups that fill the mesh without overlap."""
    if any(section.role == "solid" for section in mesh.definitions.sections):
        return []
    tables = {name: cell_table(mesh, name) for name in mesh.groups if fills_space(mesh, name)}
    every = tables.pop(EVERY_CELL, np.empty((0, 0)))
    chosen: list[str] = []
    taken: set[bytes] = set()
    for name in sorted(tables, key=lambda name: len(tables[name])):
        if taken.isdisjoint(own := set(map(bytes, np.sort(tables[name])))):
            chosen.append(name)
            taken |= own
    keys: Keys = {"material": "concrete", "strength": Missing(30)}
    keys["thickness"] = Missing(100) if mesh.dimension == 2 else None
    remark = "The other materials are elastic, steel, frp, lamina and adhesive."
    names = chosen if len(taken) >= len(every) else [EVERY_CELL]
    return [_table("[[solids]]", {"group": name} | keys, remark) for name in names]


def _contact(pair: SurfacePair, units: FileUnits) -> str:
    keys: Keys = {"surfaces": [pair.follower, pair.leader]}
    remark = f"The file's interaction {pair.name}. The surfaces start closed, and have no friction."
    if pair.interaction and "COHESIVEBEHAVIOR" in pair.interaction.tables:
        keys |= interface_keys(pair.interaction, units, None)
        return _table(
            "[[interfaces]]", keys, f"{remark} The stiffness in slip follows from the rest."
        )
    keys |= {"law": "contact", "stiffness": _CONTACT_STIFFNESS}
    return _table("[[interfaces]]", keys, f"{remark} The stiffness is a guess.")


# Supports and loads


def _supports_and_loads(mesh: Mesh, units: FileUnits) -> list[str]:
    """A later step's value takes the place of an earlier one's. Only reference points can turn."""
    known = ("x", "y", "rz") if mesh.dimension == 2 else ("x", "y", "z", "rx", "ry", "rz")
    points = [mesh.nodes(coupling.point) for coupling in mesh.definitions.couplings]
    final = {
        (own.group, own.component, own.kind): own
        for own in mesh.definitions.conditions
        if own.component in known
        and (len(own.component) == 1 or np.isin(mesh.nodes(own.group), points).any())
    }
    held: dict[str, list[str]] = {}
    for own in final.values():
        if own.kind == "displacement" and not own.value:
            held.setdefault(own.group, []).append(own.component)
    blocks = [
        _table("[[supports]]", {"group": group, "fix": " ".join(components)})
        for group, components in held.items()
    ]
    blocks = blocks or [_table("[[supports]]", {"group": Missing("base"), "fix": Missing("xy")})]
    return blocks + _loading(mesh, [own for own in final.values() if own.value], units)


def _loading(mesh: Mesh, loads: list[Condition], units: FileUnits) -> list[str]:
    """The last step's first load, with all that are just like it: the two of four-point bending."""
    moves = [own for own in loads if len(own.component) == 1]
    if not moves:
        keys: Keys = {
            "group": Missing("top"),
            "direction": Missing("y"),
            "displacement": Missing(-1),
        }
        return [_table("[loading]", keys, "Give a displacement, or else a force.")]
    main = max(moves, key=lambda own: own.step)

    def likeness(own: Condition) -> tuple[Any, ...]:
        size = len(mesh.nodes(own.group)) * (own.kind == "force")
        return own.component, own.kind, f"{own.value:.6g}", own.step, size

    alike = [own for own in moves if likeness(own) == likeness(main)]
    blocks, group = [], main.group
    if len(alike) > 1:
        group = "loaded points"
        blocks.append(_table("[groups]", {_value(group): [own.group for own in alike]}))
    unit = len(alike) * units.stress * units.length**2 if main.kind == "force" else units.length
    keys = {"group": group, "direction": main.component, main.kind: main.value * unit}
    blocks.append(
        _table("[loading]", keys, "It rises steadily, whatever amplitude the file gives.")
    )
    return blocks + [
        _comment(
            f"Not carried over: a {own.kind} of {own.value:g} in {own.component} on {own.group}, "
            f"in step {own.step}. A [[stages]] table applies a load before the main one."
        )
        for own in loads
        if own not in alike
    ]
