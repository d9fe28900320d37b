"""How a beam failed, read from its fields. docs/whole-beam.md lists the rules."""

import numpy as np

import fem
from sectional import BondedFrp
from sectional.beam.frp import Frp
from studies.beams.beam import BeamInputs, frp_part
from studies.beams.failure import PARTLY_DEBONDED, WHOLLY_DEBONDED, Debonding, Failure
from studies.beams.stopping import BeamStop
from studies.beams.whole_beam.fields import ConcreteFields, FrpProfile
from studies.beams.whole_beam.model import layer_bond

# The bond is lost where it has fallen to this share of its peak.
_LOST_BOND = 0.1
# Of the deflection that the failure adds. A hinge at an inclined crack gives up to about 0.3.
_SHEAR_SHARE = 0.5
# The plastic strain of crushed concrete, over that at its peak stress.
_CRUSHED = 5.0
# The same at about the codes' ultimate strain, which makes a beam over-reinforced.
_CRUSHED_BEFORE_YIELD = 2.0
_SHEAR = Failure("the web failed along a diagonal crack", "shear")


def classify(beam: BeamInputs, run: fem.Result, fell: bool) -> Failure | None:
    """The failure, if the fields show one. `fell` says that the load did not just level off."""
    fields = ConcreteFields(run)
    debonded = [
        found
        for field, frp in beam.frp_layers.items()
        if (found := PlaneDebonding(beam, run, fields, frp_part(field), frp).failure())
    ]
    for failure in debonded:
        if failure.mode != "intermediate-crack":
            return failure
    yielded = run.curves["bar_yield_ratio"].max() >= 1
    diagonal = fell and not debonded and BeamStop(beam).has_diagonal_crack(run.curves)
    if diagonal or ((fell or not yielded) and _shear_share(beam, run, fields) > _SHEAR_SHARE):
        if debonded:
            return Failure("a diagonal crack slid, and prised the FRP off", "diagonal-crack")
        return _SHEAR
    at_yield = int(np.argmax(run.curves["bar_yield_ratio"] >= 1)) if yielded else -1
    limit = _CRUSHED_BEFORE_YIELD if yielded else _CRUSHED
    brittle = crushed_cells(beam, fields, at_yield, limit).any()
    crushed = brittle or (fell and crushed_cells(beam, fields, -1).any())
    if debonded and not (crushed and debonded[0] == PARTLY_DEBONDED and _frp_still_pulls(run)):
        return debonded[0]
    if crushed:
        when = "while the bars were elastic" if brittle else "after the bars had yielded"
        return Failure(f"the concrete crushed {when}", "crushing")
    if yielded:
        return Failure("the bars yielded into a hinge", "yield")
    has_opened = (
        run.curves.get("web_opening", [0.0])[-1] > beam.cracking_concrete.final_crack_width()
    )
    return _SHEAR if has_opened else None


def load_at_loose_end(beam: BeamInputs, run: fem.Result) -> float:
    """The highest load before the end of any FRP came loose for good, N."""
    fields, steps = ConcreteFields(run), [len(run.displacements)]
    for field, frp in beam.frp_layers.items():
        debonding = PlaneDebonding(beam, run, fields, frp_part(field), frp)
        if debonding.covers_end(debonding.loose(-1)):
            steps.append(debonding.since(debonding.covers_end) + 1)
    return float(run.curves["load"][: min(steps)].max())


class PlaneDebonding(Debonding):
    """Where one layer of FRP has come loose, in the concrete or along its bond."""

    def __init__(
        self, beam: BeamInputs, run: fem.Result, fields: ConcreteFields, part: str, frp: Frp
    ) -> None:
        self._fields, self._part = fields, part
        self._first = len(fields.x) - 1 - len(run.parts[part].cells)
        super().__init__(beam, run, np.diff(fields.x)[self._first :], by_length=False)
        self._peak_slip, self._peak_stress = layer_bond(beam, frp).law.peak()
        self._open = beam.cracking_concrete.final_crack_width()
        # A plate takes a skin of concrete with it, which is not the cover.
        self._skin = int(isinstance(frp, BondedFrp))
        self._top = int(np.searchsorted(fields.y, beam.bar_bands[0].top - 1e-6)) + 1

    def parted(self, step: int) -> tuple[np.ndarray, np.ndarray]:
        """For each cell of the FRP, whether the cover has parted, and whether the bond has."""
        parting = self._fields.parting(step)[self._first :]
        cover, skin = (
            np.linalg.norm(parting[:, rows].sum(axis=1), axis=1) > self._open
            for rows in (slice(self._skin, self._top), slice(self._skin))
        )
        profile = FrpProfile.of(self.run, self._part, step)
        slipped = np.abs(profile.slip) > self._peak_slip
        return cover, skin | slipped & (abs(profile.bond_stress) < _LOST_BOND * self._peak_stress)

    def parting_levels(self, step: int) -> np.ndarray:
        """For each cell of the FRP, the level at which the cover has parted most, mm."""
        parting = self._fields.parting(step)[self._first :, self._skin : self._top]
        rows = self._skin + np.linalg.norm(parting, axis=2).argmax(axis=1)
        return (self._fields.y[rows] + self._fields.y[rows + 1]) / 2

    def loose(self, step: int) -> np.ndarray:
        return np.logical_or(*self.parted(step))

    def end_failure(self) -> Failure:
        step = self.since(self.covers_end)
        cover, bond = self.parted(step)
        if cover[self.end_zone].sum() >= bond[self.end_zone].sum():
            message = "the cover separated along the bars from the end of the FRP"
            return Failure(message, "cover-separation")
        slip = np.abs(FrpProfile.of(self.run, self._part, step - 1).slip)
        if slip[self.end_zone].max() > self._peak_slip:
            return Failure("the FRP debonded from its end", "plate-end")
        return WHOLLY_DEBONDED


def _shear_share(beam: BeamInputs, run: fem.Result, fields: ConcreteFields) -> float:
    """The web's distortion, as a share of the deflection that is new since the peak."""
    peak, curves = run.step_number("peak"), run.curves
    web = fields.y[:-1] >= beam.bar_bands[0].top - 1e-6
    span = (fields.x[1:] > 0) & (fields.x[:-1] < beam.loading.shear_span)

    def distortion(step: int) -> float:
        mean = fields.parting(step)[:, web, 1].sum(axis=1) / np.diff(fields.y)[web].sum()
        return -float(mean[span] @ np.diff(fields.x)[span])

    kept = curves["load"][-1] / curves["load"][peak]
    added = curves["deflection"][-1] - kept * curves["deflection"][peak]
    return (distortion(-1) - kept * distortion(peak)) / added if added > 0 else 0.0


def crushed_cells(
    beam: BeamInputs, fields: ConcreteFields, step: int, multiple: float = _CRUSHED
) -> np.ndarray:
    """[column, row]: where the upper half's plastic strain is a `multiple` of that at the peak."""
    at_peak_stress = beam.concrete.strength / beam.cracking_concrete.resolved()["modulus"]
    upper = fields.y[:-1] >= beam.section.height / 2
    return (fields.at("plastic_strain", step) > multiple * at_peak_stress) & upper


def _frp_still_pulls(run: fem.Result) -> bool:
    """Whether the FRP has kept at least its share of the load that is left."""
    peak, load, strain = run.step_number("peak"), run.curves["load"], run.curves["frp_strain"]
    return bool(strain[-1] * load[peak] >= strain[peak] * load[-1])
