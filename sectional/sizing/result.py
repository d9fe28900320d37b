"""What a design found."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass
from typing import Any, Literal

from sectional.checking.detailing import Rule, detailing_block
from sectional.display.blocks import Block, Grid, headline, listing
from sectional.display.described import Described
from sectional.display.units import Units
from sectional.sizing.cut_off import Run
from sectional.sizing.strength import Strength


@dataclass(frozen=True)
class Design(Described):
    """Moments are factored. If the status is "not-feasible", the amount is the strongest tried.

    `required_area` gives just the required moment, at the strain limit of the amount chosen.
    `end_distance` is from each support, for a design on a simple span.
    """

    name: str
    status: Literal["designed", "needs-anchorage", "not-needed", "not-feasible"]
    model: str
    technique: str
    required_moment: float
    existing_strength: float
    frp_reduction: float
    environmental_factor: float
    count: int = 0
    plies: int = 0
    area: float = 0.0
    required_area: float | None = None
    largest_useful_area: float | None = None
    strength: Strength | None = None
    runs: tuple[Run, ...] = ()
    end_distance: float | None = None
    end_model: str | None = None
    detailing: tuple[Rule, ...] = ()
    warnings: tuple[str, ...] = ()

    def summary(self) -> dict[str, Any]:
        """Plain data, as `debond design --json` prints it."""
        return asdict(self)

    def _blocks(self, units: Units) -> Iterable[Block]:
        return design_blocks(self, units)


def design_blocks(result: Design, units: Units) -> Iterator[Block]:
    piece = {"nsm-strip": "strip", "nsm-bar": "bar", "bonded": "plate"}[result.technique]
    amount = f"{result.count} {piece}{'s' if result.count > 1 else ''}"
    if result.plies > 1:
        amount += f" of {result.plies} plies"
    verdict = {
        "designed": f"{amount}, by {result.model}",
        "needs-anchorage": f"{amount}, by {result.model}, but the ends must be anchored",
        "not-needed": "no FRP is needed",
        "not-feasible": f"no amount of this FRP is enough by {result.model}; the best is {amount}",
    }[result.status]
    yield headline(f"{result.name}: {verdict}" if result.name else verdict)
    rows = [
        ("Factored moment", units.moment(result.required_moment)),
        ("Design strength without FRP", units.moment(result.existing_strength)),
    ]
    if strength := result.strength:
        rows += [
            ("Design strength with FRP", units.moment(strength.moment)),
            ("Nominal moment", units.moment(strength.nominal_moment)),
            ("Limited by", strength.mode),
            ("FRP strain", f"{strength.frp_strain:.5f}"),
            ("Strength reduction", f"{strength.strength_reduction:.2f}"),
            ("Reduction on the FRP's share", f"{result.frp_reduction:.2f}"),
            ("Environmental factor", f"{result.environmental_factor:.2f}"),
        ]
        areas = {
            "FRP area": result.area,
            "Area required": result.required_area,
            "Largest useful area": result.largest_useful_area,
        }
        rows += [(name, units.area(area)) for name, area in areas.items() if area is not None]
    if result.end_distance is not None:
        rows.append(("From each support to the FRP", units.position(result.end_distance)))
    yield Grid([], rows, "ll")
    if result.runs:
        yield Grid(
            [
                "from",
                "to",
                "length",
                f"end demand over limit ({result.end_model or 'no model'})",
                "",
            ],
            [
                [
                    *map(units.position, (run.start, run.end, run.end - run.start)),
                    "" if run.end_utilisation is None else f"{run.end_utilisation:.2f}",
                    "" if run.safe else "anchor the ends",
                ]
                for run in result.runs
            ],
            "rrrrl",
        )
    yield listing("Warnings", result.warnings)
    yield detailing_block(result.detailing, units)
