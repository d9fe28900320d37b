"""Load a model until its stopping rule is met, with any load that precedes the FRP first."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

import fem
from fem.results.recorder import Monitor
from sectional import InputError, elastic_section
from sectional.analysis.bonding import bonded_layers
from studies.beams.beam import BeamInputs, frp_part
from studies.beams.modelling import Modelling
from studies.beams.stopping import BeamStop, Curves

#: Told the deflection, mm, and the total load, N, of each step.
Progress = Callable[[float, float], None]

# A cracking beam's load can fall far, and recover, before the FRP is bonded.
_FALL_BEFORE_BONDING = 0.6
_QUASI_STATIC_SHARE = 0.05
# The most steps, times `step`.
_STEP_BUDGET = 60


def load_until(
    stop: Callable[[Curves], bool], model: fem.Model, modelling: Modelling, **options: Any
) -> fem.Result:
    """Follow the model's path until `stop` holds. The options are those of `fem.solve`."""
    return fem.solve(
        model,
        until=stop,
        control="descent",
        tolerance=modelling.tolerance,
        step=modelling.step,
        max_steps=round(_STEP_BUDGET / modelling.step),
        **options,
    )


def load_beam(
    beam: BeamInputs,
    model: fem.Model,
    monitors: Mapping[str, Monitor],
    joints: Mapping[str, str],
    progress: Progress | None = None,
    max_load: float | None = None,
) -> fem.Result:
    """Load a whole beam, plane or solid, to failure or to `max_load`, N.

    `monitors` must include `deflection`. `joints` names, for each part of FRP, the part that
    joins it to the concrete; both are absent until the FRP is bonded.
    """
    stop, stages = BeamStop(beam), _bonding_stages(beam, joints)
    if max_load and max_load <= (bonding := sum(stage.max_load or 0.0 for stage in stages)):
        raise InputError(f"strip_end.load: no more than the {bonding:.0f} N at bonding")

    def has_ended(curves: Curves) -> bool:
        if progress:
            progress(curves["deflection"][-1], curves["load"][-1])
        return stop.reason(curves) is not None

    options = {"monitors": monitors, "stages": stages, "max_load": max_load}
    return load_until(has_ended, model, beam.modelling, drop=_FALL_BEFORE_BONDING, **options)


def _bonding_stages(beam: BeamInputs, joints: Mapping[str, str]) -> list[fem.Stage]:
    """An `initial_strain` stands for the moment that gives it in the cracked elastic section."""
    bare = elastic_section(beam.unstrengthened())
    per_curvature = bare.modulus * bare.cracked_inertia / beam.loading.peak_moment_per_load
    layers = bonded_layers(beam, "hognestad").frp
    loads = {
        frp_part(field): per_curvature * layer.initial_curvature
        for field, layer in zip(beam.frp_layers, layers, strict=True)
    }
    stages, reached = [], 0.0
    for load in sorted(set(loads.values()) - {0.0}):
        later = [part for part, at_bonding in loads.items() if at_bonding >= load]
        stages.append(fem.Stage(load - reached, without=[*later, *(joints[p] for p in later)]))
        reached = load
    return stages


def load_deflection(run: fem.Result) -> np.ndarray:
    """A row for each step: the deflection at midspan, mm, and the total load, N."""
    return np.abs(np.column_stack([run.curves["deflection"], run.curves["load"]]))


def released_share(run: fem.Result) -> float:
    """The share of the load's work that jumps released, up to the highest load."""
    peak, curves = run.step_number("peak"), run.curves
    return float(curves["released_energy"][peak] / curves["external_work"][peak]) if peak else 0.0


def inertia_warnings(run: fem.Result) -> list[str]:
    """A warning if the run was too far from quasi-static."""
    if (share := released_share(run)) <= _QUASI_STATIC_SHARE:
        return []
    return [f"jumps released {share:.0%} of the work before the peak, so inertia may matter"]
