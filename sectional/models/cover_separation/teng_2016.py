"""The cover separation strain of Teng, Zhang and Chen (2016)."""

import numpy as np

from sectional.models.cover_separation.segment import segment_criterion
from sectional.models.model import Case, Criterion, Model, Values, outside


def teng_2016_strain(
    *,
    crack_spacing: Values,
    steel_to_frp: Values,
    frp_area: Values,
    frp_modulus: Values,
    width: Values,
    bar_diameter_sum: Values,
    concrete_strength: Values,
) -> Values:
    """The absolute FRP strain at the critical crack when the cover separates, Eqs. 16-19.

    `crack_spacing`, `steel_to_frp` (between centres), the beam's `width` and the `bar_diameter_sum`
    of the lowest row are in mm. `frp_area` is in mm², and `frp_modulus` and the cylinder
    `concrete_strength` are in MPa. Each may be an array.

    The strain turns negative where cracks are close and the FRP is far from the bars, which
    `teng_2016_range_warnings` reports.
    """
    sc, cd = np.asarray(crack_spacing, dtype=float), np.asarray(steel_to_frp)
    clear_width = np.subtract(width, bar_diameter_sum)
    spacing_factor = (4.5 / sc**0.3 - cd / sc) * (sc / 100 - 0.1)
    rigidity_factor = (np.multiply(frp_area, frp_modulus) / 1000) ** -0.9
    width_factor = (clear_width / bar_diameter_sum) ** 0.1
    factors = spacing_factor * rigidity_factor * width_factor
    return 1e-2 * factors * clear_width * np.sqrt(concrete_strength)


def teng_2016_range_warnings(
    *,
    crack_spacing: Values,
    steel_to_frp: Values,
    frp_area: Values,
    frp_modulus: Values,
    width: Values,
    bar_diameter_sum: Values,
    concrete_strength: Values,
) -> list[str]:
    """One line for each input outside the range over which the equation was fitted.

    The arguments are those of `teng_2016_strain`, in mm and MPa.
    """
    clear_ratio = np.subtract(width, bar_diameter_sum) / bar_diameter_sum
    warnings = [
        *outside("crack_spacing", crack_spacing, 50, 150, "mm"),
        *outside("steel_to_frp", steel_to_frp, 15, 60, "mm"),
        *outside("FRP rigidity", np.multiply(frp_area, frp_modulus) / 1000, 2000, 16000, "kN"),
        *outside("concrete_strength", concrete_strength, 20, 40, "MPa"),
        *outside("clear width over bar diameters", clear_ratio, 1.08, 9.42),
    ]
    too_close = np.less_equal(crack_spacing, 10)
    if np.any(too_close | (4.5 * np.power(crack_spacing, 0.7) <= steel_to_frp)):
        warnings.append("the equation gives no meaningful strain at so small a crack spacing")
    return warnings


_WORKING = (
    "clear_width = width - bar_diameter_sum",
    "spacing_factor = (4.5 / crack_spacing**0.3 - steel_to_frp / crack_spacing)"
    " * (crack_spacing / 100 - 0.1)",
    "frp_strain = 0.01 * spacing_factor * (frp_area * frp_modulus / 1000)**-0.9"
    " * (clear_width / bar_diameter_sum)**0.1 * clear_width * sqrt(concrete_strength)",
)


def _criterion(case: Case) -> Criterion:
    return segment_criterion(case, teng_2016_strain, teng_2016_range_warnings, _WORKING)


TENG_2016 = Model(
    id="teng-2016",
    mode="cover-separation",
    criterion=_criterion,
    citation="Teng, Zhang and Chen (2016), Eqs. 16-21",
    equation="ε = 0.01 (4.5/sc^0.3 - cd/sc) (sc/100 - 0.1) (Af Ef/1000)^-0.9 (bc/Dt)^0.1 bc √fc",
    validity="NSM strips; sc 50-150, cd 15-60, Af Ef 2000-16000 kN, fc 20-40, bc/Dt 1.08-9.42",
    techniques=("nsm-strip", "nsm-bar"),
    law="bs-8110",
)
