"""The materials that a mesh's file defines, as the keys of a body file, in N, mm and MPa."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from meshes import Mesh
from meshes.definitions import Properties, Section
from studies.body.inputs import MILLIMETRES

_STEEL_MODULI = (50_000.0, 250_000.0)
# The slip, in mm, up to which an interface with no strength stays elastic.
_ELASTIC_SLIP = 100.0

Keys = dict[str, Any]


class Missing(NamedTuple):
    """A value that the user must give. Its line is commented out, with this example."""

    example: Any


@dataclass(frozen=True)
class FileUnits:
    """One length in mm, and one stress in MPa."""

    length_name: str
    stress_name: str
    stress: float

    @property
    def length(self) -> float:
        return MILLIMETRES[self.length_name]


def units_of(mesh: Mesh) -> FileUnits:
    """From the stiffest solid's modulus: none is beyond 1000 GPa, or below 1 GPa."""
    solids = (own.material for own in mesh.definitions.sections if own.role == "solid")
    stiffest = max((row[0] for own in solids if (row := _first_row(own, "ELASTIC"))), default=0.0)
    if stiffest > 1e9:
        return FileUnits("m", "Pa", 1e-6)
    if stiffest > 1e6:
        is_small = np.ptp(mesh.points, axis=0).max() < 10
        return FileUnits("m", "kPa", 1e-3) if is_small else FileUnits("in", "psi", 6.894757e-3)
    return FileUnits("mm", "MPa", 1.0)


def _first_row(material: Properties, keyword: str) -> list[float]:
    table = material.tables.get(keyword)
    return table.rows[0] if table and table.rows else []


def _option(material: Properties, keyword: str, name: str) -> str:
    return material.tables[keyword].options.get(name, "") if keyword in material.tables else ""


def is_concrete(material: Properties) -> bool:
    return not {"CONCRETEDAMAGEDPLASTICITY", "CONCRETE"}.isdisjoint(material.tables)


def material_keys(section: Section, dimension: int, units: FileUnits) -> Keys:
    material = section.material
    row, kind = [*_first_row(material, "ELASTIC"), *[0.0] * 9], _option(material, "ELASTIC", "TYPE")
    if kind in ("LAMINA", "ENGINEERINGCONSTANTS") and row[0]:
        return _frp(section, dimension, units)
    if not row[0] or kind not in ("", "ISO", "ISOTROPIC"):
        return {"material": "elastic", "modulus": Missing(30_000)}
    elastic = {"modulus": row[0] * units.stress, "poisson": row[1]}
    if is_concrete(material):
        return {"material": "concrete"} | elastic | _concrete(material, units)
    yielding = _yielding(material, units)
    return {"material": "steel" if yielding else "elastic"} | elastic | yielding


def _concrete(material: Properties, units: FileUnits) -> Keys:
    curve = material.tables.get("CONCRETECOMPRESSIONHARDENING") or material.tables.get("CONCRETE")
    strength = max(row[0] for row in curve.rows) * units.stress if curve and curve.rows else None
    keys: Keys = {"strength": strength or Missing(30)}
    if tension := _first_row(material, "CONCRETETENSIONSTIFFENING"):
        keys["tensile_strength"] = tension[0] * units.stress
        kind = _option(material, "CONCRETETENSIONSTIFFENING", "TYPE")
        rows = np.array(
            [[*row, 0.0][:2] for row in material.tables["CONCRETETENSIONSTIFFENING"].rows]
        )
        energies = {
            "GFI": rows[0, 1],
            "DISPLACEMENT": np.diff(rows[:, 1]) @ (rows[1:, 0] + rows[:-1, 0]) / 2,
        }
        keys["fracture_energy"] = energies.get(kind, 0.0) * units.stress * units.length or None
    return keys


def _yielding(material: Properties, units: FileUnits) -> Keys:
    """The slope after yield is that from the first point to the highest."""
    modulus = [*_first_row(material, "ELASTIC"), 0.0][0] * units.stress
    if not (_first_row(material, "PLASTIC") and _STEEL_MODULI[0] <= modulus <= _STEEL_MODULI[1]):
        return {}
    rows = [[*row, 0.0] for row in material.tables["PLASTIC"].rows]
    first, top = rows[0], max(rows, key=lambda row: row[0])
    rise = (top[0] - first[0]) * units.stress
    slope = rise / (top[1] - first[1] + rise / modulus) if rise else None
    return {"yield_strength": first[0] * units.stress, "hardening_modulus": slope}


def bar_keys(material: Properties, units: FileUnits) -> Keys:
    row, yielding = _first_row(material, "ELASTIC"), _yielding(material, units)
    modulus = row[0] * units.stress if row else Missing(200_000)
    return {"material": "steel" if yielding else "elastic", "modulus": modulus} | yielding


def _frp(section: Section, dimension: int, units: FileUnits) -> Keys:
    material = section.material
    values = [value for row in material.tables["ELASTIC"].rows[:2] for value in row]
    names = ["modulus", "transverse_modulus", "poisson", "shear_modulus"]
    if _option(material, "ELASTIC", "TYPE") != "LAMINA":
        names[2:2] = ["normal_modulus"]
        names[4:4] = ["normal_poisson", "transverse_poisson"]
        names += ["normal_shear_modulus", "transverse_shear_modulus"]
    keys: Keys = {"material": "frp"}
    for name, value in zip(names, values, strict=False):
        keys[name] = value * (units.stress if name.endswith("modulus") else 1)
    is_hashin = _option(material, "DAMAGEINITIATION", "CRITERION") == "HASHIN"
    if strengths := _first_row(material, "DAMAGEINITIATION" if is_hashin else "FAILSTRESS"):
        keys["strength"] = strengths[0] * units.stress
    if dimension == 3 and section.role == "sheet":
        return keys | {"axis": section.direction or (1, 0, 0), "angle": section.angle or None}
    if dimension == 3:
        return keys | {
            "fibre_direction": section.direction,
            "transverse_direction": section.transverse,
        }
    if section.role == "solid" and section.direction:
        keys["angle"] = float(np.degrees(np.arctan2(section.direction[1], section.direction[0])))
    return keys


def interface_keys(properties: Properties, units: FileUnits, thickness: float | None) -> Keys:
    """Cohesive elements give moduli over a `thickness`, by default one unit of length."""
    energy_unit, stiffness_unit = (
        units.stress * units.length,
        units.stress / (thickness or units.length),
    )
    is_traction = _option(properties, "ELASTIC", "TYPE") == "TRACTION"
    given = _first_row(properties, "ELASTIC" if is_traction else "COHESIVEBEHAVIOR")
    normal, shear = (value * stiffness_unit or None for value in [*given, 0.0, 0.0][:2])
    criterion = _option(properties, "DAMAGEINITIATION", "CRITERION")
    strengths = _first_row(properties, "DAMAGEINITIATION") if criterion in ("QUADS", "MAXS") else []
    if normal and shear and not criterion:
        table = [[_ELASTIC_SLIP, shear * _ELASTIC_SLIP]]
        return {"law": "table", "table": table, "transverse_stiffness": normal}
    keys: Keys = {
        "law": "cohesive",
        "tensile_strength": Missing(3),
        "fracture_energy": Missing(0.1),
    }
    keys["stiffness"] = normal
    if len(strengths) < 2:
        return keys
    tension, sliding = (value * units.stress for value in strengths[:2])
    keys |= {"tensile_strength": tension, "shear_strength": sliding, "softening": "linear"}
    evolution = _first_row(properties, "DAMAGEEVOLUTION")
    if evolution and _option(properties, "DAMAGEEVOLUTION", "TYPE") == "ENERGY":
        by_mode = _option(properties, "DAMAGEEVOLUTION", "MIXEDMODEBEHAVIOR") in ("BK", "POWERLAW")
        keys["fracture_energy"] = evolution[0] * energy_unit
        keys["shear_fracture_energy"] = evolution[by_mode] * energy_unit
    elif evolution and normal and shear:
        span = evolution[0] * units.length
        keys["fracture_energy"] = tension * (tension / normal + span) / 2
        keys["shear_fracture_energy"] = sliding * (sliding / shear + span) / 2
    return keys
