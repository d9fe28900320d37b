"""The released import path of these names, which live in `studies.beams`."""

from studies.beams.grooved.grooves import (
    Box,
    Groove,
    bar_offsets,
    beam_grooves,
    concrete_boxes,
    soffit_grooves,
    square_side,
)
from studies.beams.grooved.mesh import GroovedMesh
from studies.beams.grooved.section import (
    ADHESIVE,
    CONCRETE,
    FRP,
    VOID,
    CrossSection,
    Grading,
    cross_section,
)
from studies.beams.materials import adhesive_solid, frp_solid

__all__ = [
    "ADHESIVE",
    "CONCRETE",
    "FRP",
    "VOID",
    "Box",
    "CrossSection",
    "Grading",
    "Groove",
    "GroovedMesh",
    "adhesive_solid",
    "bar_offsets",
    "beam_grooves",
    "concrete_boxes",
    "cross_section",
    "frp_solid",
    "soffit_grooves",
    "square_side",
]
