"""A nonlinear finite-element solver for concrete, steel, FRP and bond. Units: N, mm, MPa."""

from fem.elements.interface import Interface, RadialPair
from fem.elements.line import Bars, Beams
from fem.elements.plane import PlaneStrain, PlaneStress
from fem.elements.sheet import Sheet
from fem.elements.smeared_bars import SmearedBars
from fem.elements.solid import Solid
from fem.elements.surface import SurfaceInterface
from fem.materials.adhesive import Adhesive
from fem.materials.base import Material, Points
from fem.materials.bond.base import BondLaw
from fem.materials.bond.bonded_plate import PlateBond
from fem.materials.bond.curve import bond_kernel
from fem.materials.bond.model_code import ModelCodeBond
from fem.materials.bond.nsm_bar import NsmBarBond
from fem.materials.bond.nsm_strip import NsmStripBond
from fem.materials.bond.table import BilinearBond, TabulatedBond
from fem.materials.cohesive import Cohesive
from fem.materials.concrete.material import Concrete
from fem.materials.contact import Contact
from fem.materials.elastic import Elastic
from fem.materials.frp import Frp
from fem.materials.lamina import lamina
from fem.materials.orthotropic import Orthotropic
from fem.materials.steel import Steel
from fem.materials.von_mises import VonMises
from fem.model import Model
from fem.path.stages import Stage
from fem.result import Result, read_result
from fem.results.recorder import State
from fem.solver import solve
from meshes import ModelError

__all__ = [
    "Adhesive",
    "Bars",
    "Beams",
    "BilinearBond",
    "BondLaw",
    "Cohesive",
    "Concrete",
    "Contact",
    "Elastic",
    "Frp",
    "Interface",
    "Material",
    "Model",
    "ModelCodeBond",
    "ModelError",
    "NsmBarBond",
    "NsmStripBond",
    "Orthotropic",
    "PlaneStrain",
    "PlaneStress",
    "PlateBond",
    "Points",
    "RadialPair",
    "Result",
    "Sheet",
    "SmearedBars",
    "Solid",
    "Stage",
    "State",
    "Steel",
    "SurfaceInterface",
    "TabulatedBond",
    "VonMises",
    "bond_kernel",
    "lamina",
    "read_result",
    "solve",
]
