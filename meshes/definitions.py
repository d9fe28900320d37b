"""What a mesh file says besides its geometry. Everything refers to the mesh's groups by name."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from meshes.arrays import Integers

#: A marker only names part of a boundary, as the lines and faces of a gmsh file do.
#: Those of a VTK file may be markers, sheets or bars, which is unstated.
Role = Literal["solid", "sheet", "bar", "cohesive", "rigid", "marker", "unstated"]
CouplingKind = Literal["rigid", "distributing", "equal"]
Vector = tuple[float, ...]


class ElementBlock(NamedTuple):
    """Elements of one type, which `label` gives in the file's words. Cohesive elements are
    represented by their top faces.
    """

    label: str
    role: Role
    kind: str
    cells: Integers


class Table(NamedTuple):
    """One behaviour of a material, such as Abaqus's *Elastic: its options and its numbers."""

    options: dict[str, str]
    rows: list[list[float]]


@dataclass(frozen=True)
class Properties:
    """A material or a surface interaction: its tables, by keyword in capitals without spaces."""

    name: str = ""
    tables: dict[str, Table] = field(default_factory=dict)


@dataclass(frozen=True)
class Section:
    """`size` is a bar's area or else a thickness. The material's first axis is `direction`, turned
    by `angle` degrees about a sheet's normal. `width` is that of cohesive elements in a plane.
    """

    group: str
    role: Role
    material: Properties
    size: float | None = None
    direction: Vector | None = None
    transverse: Vector | None = None
    angle: float = 0.0
    plane_strain: bool = False
    width: float | None = None


@dataclass(frozen=True)
class SurfacePair:
    """Two surfaces that are tied or, with an `interaction`, in contact."""

    name: str
    follower: str
    leader: str
    tolerance: float | None = None
    interaction: Properties | None = None


@dataclass(frozen=True)
class Coupling:
    """A group and its reference point. "rigid": the group moves as a rigid body with the point.
    "distributing": the point moves as the group does on average. "equal": every point of the group
    has the point's own displacement. No `components` means all of them.
    """

    name: str
    group: str
    point: str
    kind: CouplingKind
    components: tuple[str, ...] = ()


@dataclass(frozen=True)
class Condition:
    """A support or a load, from the step of that number (0 before the first). A force is the total
    on the group.
    """

    group: str
    component: str
    kind: Literal["displacement", "force"]
    value: float
    step: int


@dataclass
class Definitions:
    """`merged` lists, for a name that several parts use, the groups that it unites. `passed_over`
    counts the keywords that were not read.
    """

    elements: list[ElementBlock] = field(default_factory=list)
    ties: list[SurfacePair] = field(default_factory=list)
    contacts: list[SurfacePair] = field(default_factory=list)
    couplings: list[Coupling] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)
    conditions: list[Condition] = field(default_factory=list)
    merged: dict[str, list[str]] = field(default_factory=dict)
    passed_over: dict[str, int] = field(default_factory=dict)

    def forget(self, groups: set[str]) -> None:
        """Drop whatever refers to these groups."""
        self.conditions = [own for own in self.conditions if own.group not in groups]
        self.couplings = [own for own in self.couplings if not {own.group, own.point} & groups]
        self.ties = [own for own in self.ties if not {own.follower, own.leader} & groups]
        self.contacts = [own for own in self.contacts if not {own.follower, own.leader} & groups]
