"""The debonding strain that Said and Wu (2008) fitted to 200 beams and slabs."""

from sectional.models.model import Case, Criterion, Model, Values


def said_wu_2008_strain(
    *, concrete_strength: Values, frp_modulus: Values, thickness: Values
) -> Values:
    """`thickness` is that of all the plies, or of one NSM strip."""
    return 0.23 * concrete_strength**0.2 / (frp_modulus * thickness) ** 0.35


def _criterion(case: Case) -> Criterion:
    values = {
        "concrete_strength": case.beam.concrete.strength,
        "frp_modulus": case.frp.modulus,
        "thickness": case.joint.thickness,
    }
    bonded = case.frp.technique == "bonded"
    return Criterion(
        frp_strain=float(said_wu_2008_strain(**values)),
        warnings=[] if bonded else ["fitted to bonded FRP; for NSM it gives about half the strain"],
        values=values,
        working=["frp_strain = 0.23 * concrete_strength**0.2 / (frp_modulus * thickness)**0.35"],
    )


SAID_WU_2008 = Model(
    id="said-wu-2008",
    mode="intermediate-crack",
    criterion=_criterion,
    citation="Said and Wu (2008), from Alexy (2009), Eq. 2-50",
    equation="ε = 0.23 fc^0.2 / (Ef tf)^0.35",
    validity="bonded FRP",
)
