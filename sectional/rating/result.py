"""What a rating found."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass
from typing import Any

from sectional.display.blocks import Block, Grid, headline, listing
from sectional.display.described import Described
from sectional.display.units import Units


@dataclass(frozen=True)
class Element:
    """One check of one member. `capacity` is factored, and `live` includes impact.

    `inventory` and `operating` are rating factors; `required` is the capacity for an inventory
    factor of 1.
    """

    member: str
    action: str
    capacity: float
    dead: float
    live: float
    inventory: float
    operating: float
    required: float


@dataclass(frozen=True)
class Level:
    """The bridge's rating factors, and its ratings in short tons, as in HS-12.2."""

    inventory: float
    operating: float
    inventory_tons: float
    operating_tons: float
    elements: tuple[Element, ...]


@dataclass(frozen=True)
class Rating(Described):
    """A bridge's ratings `before` and `after` strengthening; `after` is None with no FRP.

    `name` is the section's, `vehicle` the truck's, and `impact` the fraction added to its effects.
    `model` limits the FRP's strain. `warnings` qualify the ratings. Forces are in N and moments in
    N mm; ratings are factors, and short tons.
    """

    name: str
    vehicle: str
    impact: float
    model: str | None
    before: Level
    after: Level | None
    warnings: tuple[str, ...]

    def summary(self) -> dict[str, Any]:
        """Plain data, as `debond rate --json` prints it."""
        return asdict(self)

    def _blocks(self, units: Units) -> Iterable[Block]:
        return rating_blocks(self, units)


def rating_blocks(result: Rating, units: Units) -> Iterator[Block]:
    title = f"{result.name}: " if result.name else ""
    yield headline(
        f"{title}rated for {result.vehicle}, with an impact fraction of {result.impact:.2f}"
    )
    series = result.vehicle.partition("-")[0] if "-" in result.vehicle else None

    def rating(factor: float, tons: float) -> str:
        carried = f"{series}-{tons:.1f}" if series else f"{tons:.1f} short tons"
        return f"{carried if tons > 0 else 'no live load'} (factor {factor:.2f})"

    levels = {"Unstrengthened": result.before, f"Strengthened, by {result.model}": result.after}
    for name, level in levels.items():
        if level is None:
            continue
        yield (
            f"{name}: inventory {rating(level.inventory, level.inventory_tons)}, "
            f"operating {rating(level.operating, level.operating_tons)}"
        )
        yield Grid(
            ["check", "", "capacity", "dead", "live", "required", "inventory", "operating"],
            [_row(element, units) for element in level.elements],
            "llrrrrrr",
        )
    yield "Capacity is factored; live includes impact; required gives an inventory factor of 1."
    yield listing("Warnings", result.warnings)


def _row(element: Element, units: Units) -> list[str]:
    unit = units.force if element.action == "shear" else units.moment
    effects = (element.capacity, element.dead, element.live, element.required)
    return [
        f"{element.member} {element.action}",
        unit.name,
        *map(unit.number, effects),
        f"{element.inventory:.2f}",
        f"{element.operating:.2f}",
    ]
