"""The tables that have a material: solids, bars, sheets and interfaces."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, InstanceOf, model_validator

import fem
from sectional.inputs import (
    Area,
    Count,
    InputModel,
    Length,
    Number,
    normal_key,
    plausible,
    quantity,
)
from sectional.inputs.model import ANY_SPELLING, suggestion
from studies.body import laws
from studies.body.laws import Catalogue, Signed

_ONLY_IN_SPACE = {
    "fibre_direction": None,
    "transverse_direction": None,
    "yield_surface": "buyukozturk",
}


def _two_or_three(point: tuple[float, ...]) -> tuple[float, ...]:
    if len(point) not in (2, 3):
        raise ValueError(f"must be [x, y] or [x, y, z], not {list(point)!r:.60}")
    return point


def at_least(count: int) -> AfterValidator:
    """Unlike pydantic's own limit, it does not count an entry that has a fault as missing too."""

    def require(entries: tuple[Any, ...]) -> tuple[Any, ...]:
        if len(entries) < count:
            raise ValueError(f"needs {count} or more entries, not {len(entries)}")
        return entries

    return AfterValidator(require)


Coordinate = Annotated[float, quantity("mm", "any")]
Point = Annotated[tuple[Coordinate, ...], AfterValidator(_two_or_three)]
Name = Annotated[str, Field(min_length=1)]
Names = Annotated[
    tuple[Name, ...], BeforeValidator(lambda given: [given] if isinstance(given, str) else given)
]


class _WithMaterial(InputModel):
    """The key `chooser` is a `fem.Material`, or names one whose keys stand in the same table."""

    chooser: ClassVar[str] = "material"
    catalogue: ClassVar[Catalogue]

    @model_validator(mode="before")
    @classmethod
    def _build_material(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        keys = {normal_key(key): value for key, value in data.items()}
        if len(keys) < len(data):
            raise ValueError("a key is given twice")
        chosen = keys.get(cls.chooser)
        if isinstance(chosen, fem.Material):
            return keys
        if chosen is None:
            raise ValueError(f"{cls.chooser}: missing; one of {', '.join(cls.catalogue)}")
        name = normal_key(chosen).replace("_", "-")
        if name not in cls.catalogue:
            raise ValueError(
                f"{cls.chooser}: unknown {chosen!r}; {suggestion(name, cls.catalogue)}"
            )
        known = [*cls.model_fields, *cls.catalogue[name].model_fields]
        if unknown := next((key for key in keys if key not in known), None):
            raise ValueError(f"{unknown}: unknown key for {name}; {suggestion(unknown, known)}")
        own = {key: keys.pop(key) for key in cls.model_fields if key in keys}
        return own | {cls.chooser: cls.catalogue[name].model_validate(keys).build()}


def require_one_of(table: InputModel, first: str, second: str) -> None:
    if (getattr(table, first) is None) == (getattr(table, second) is None):
        raise ValueError(f"give either {first} or {second}")


class Solid(_WithMaterial):
    catalogue = laws.SOLIDS

    group: Name
    material: InstanceOf[fem.Material]
    plane: Annotated[Literal["stress", "strain"], ANY_SPELLING] = "stress"
    thickness: Length | None = None
    crack_band: Annotated[Literal["mean", "projected"], ANY_SPELLING] = "projected"
    constant_shear: bool = True
    integration: Annotated[Literal["reduced", "full"], ANY_SPELLING] = fem.Solid.integration

    def elements(self, dimension: int) -> fem.PlaneStress | fem.Solid:
        """A fault starts with the name of its key."""
        return self._in_plane() if dimension == 2 else self._in_space()

    def _in_space(self) -> fem.Solid:
        for key in ("thickness", "plane", "crack_band", "constant_shear"):
            if getattr(self, key) != type(self).model_fields[key].default:
                raise fem.ModelError(f"{key}: applies only to a 2-D mesh, and this one is 3-D")
        try:
            return fem.Solid(
                self.group,
                self.material,
                allow_coarse=self._shows_softening,
                integration=self.integration,
            )
        except fem.ModelError as error:
            raise fem.ModelError(str(error).partition(".")[2]) from None

    @property
    def plane_thickness(self) -> float:
        return self.thickness or fem.PlaneStrain.thickness

    @property
    def _shows_softening(self) -> bool:
        """If so, coarse cells can be judged after the run."""
        return isinstance(self.material, fem.Concrete | fem.Adhesive)

    def _in_plane(self) -> fem.PlaneStress:
        if self.thickness is None and self.plane == "stress":
            raise fem.ModelError('thickness: missing (or give plane = "strain")')
        for key, usual in _ONLY_IN_SPACE.items():
            if getattr(self.material, key, usual) != usual:
                raise fem.ModelError(f"{key}: applies only to a 3-D mesh, and this one is 2-D")
        if self.material.kinematics == "solid":
            raise fem.ModelError("material: is for a 3-D mesh only, and this one is 2-D")
        family = fem.PlaneStress if self.plane == "stress" else fem.PlaneStrain
        return family(
            self.group,
            self.material,
            self.plane_thickness,
            integration=self.integration,
            crack_band=self.crack_band,
            constant_shear=self.constant_shear,
            allow_coarse=self._shows_softening,
        )


class Bond(_WithMaterial):
    chooser = "law"
    catalogue = laws.BONDS

    law: InstanceOf[fem.Material]


class SheetBond(Bond):
    catalogue = laws.INTERFACES


def _as_bond(given: Any) -> Any:
    return {"law": given} if isinstance(given, fem.Material | str) else given


class Bar(_WithMaterial):
    """`area` and `perimeter` are those of one of the `count` bars that lie on the line."""

    catalogue = laws.BARS

    material: InstanceOf[fem.Material]
    group: Name | None = None
    points: Annotated[tuple[Point, ...], at_least(2)] | None = None
    name: Name | None = None
    diameter: Length | None = None
    area: Area | None = None
    count: Count = 1
    bond: Annotated[Bond | None, BeforeValidator(_as_bond)] = None
    perimeter: Length | None = None
    within: Names = ()

    @model_validator(mode="after")
    def _complete(self) -> Self:
        require_one_of(self, "group", "points")
        require_one_of(self, "diameter", "area")
        if self.bond and not (self.perimeter or self.diameter):
            raise ValueError("perimeter: missing; a bar that slips needs it, or a diameter")
        return self

    @property
    def total_area(self) -> float:
        return self.count * (self.area or math.pi * (self.diameter or 0) ** 2 / 4)

    @property
    def total_perimeter(self) -> float:
        return self.count * (self.perimeter or math.pi * (self.diameter or 0))


class Sheet(_WithMaterial):
    """In 2-D a sheet is a group of lines, and needs its `width`."""

    catalogue = laws.SHEETS

    group: Name
    material: InstanceOf[fem.Material]
    thickness: Length
    width: Length | None = None
    axis: tuple[Signed, Signed, Signed] | None = None
    bond: Annotated[SheetBond | None, BeforeValidator(_as_bond)] = None
    within: Names = ()
    tolerance: Length | None = None
    name: Name | None = None

    @property
    def label(self) -> str:
        return self.name or self.group

    def elements(self, dimension: int) -> fem.Sheet | fem.Bars:
        if (dimension == 2) != (self.width is not None):
            raise fem.ModelError("a sheet has a width in a 2-D mesh, and only there")
        if self.width is None:
            return fem.Sheet(self.group, self.material, self.thickness, axis=self.axis)
        return fem.Bars(self.group, self._along_a_line(), self.thickness * self.width)

    def _along_a_line(self) -> fem.Material:
        own = self.material
        if self.axis or (isinstance(own, fem.Orthotropic) and (own.angle or own.fibre_direction)):
            raise fem.ModelError("in a 2-D mesh a sheet's fibres run along its line")
        if isinstance(own, fem.VonMises):
            return fem.Steel(own.modulus, own.yield_strength, own.hardening_modulus)
        if isinstance(own, fem.Elastic | fem.Orthotropic):
            return fem.Frp(own.modulus, getattr(own, "strength", None))
        return own


class SmearedBars(_WithMaterial):
    """`ratio` is the bars' share of the volume of `group`, which must lie within the solids."""

    catalogue = laws.BARS

    material: InstanceOf[fem.Material]
    group: Name
    ratio: Annotated[Number, plausible(1e-6, 0.5)]
    direction: Annotated[tuple[Signed, ...], AfterValidator(_two_or_three)]
    name: Name | None = None


class Interface(_WithMaterial):
    chooser = "law"
    catalogue = laws.INTERFACES

    law: InstanceOf[fem.Material]
    between: tuple[Name, Name] | None = None
    along: Name | None = None
    surfaces: tuple[Name, Name] | None = None
    elements: Name | None = None
    tolerance: Length | None = None
    name: Name | None = None
    thickness: Length | None = None

    @model_validator(mode="after")
    def _require_place(self) -> Self:
        places = self.between, self.along, self.surfaces, self.elements
        if sum(place is not None for place in places) != 1:
            raise ValueError("give either between or along, or surfaces, or elements")
        if self.tolerance and not self.surfaces:
            raise ValueError("tolerance: applies only with surfaces")
        return self

    @property
    def label(self) -> str:
        pair = self.between or self.surfaces or ()
        return self.name or self.along or self.elements or "-".join(pair)
