"""The models' equations as pure functions. Each takes numbers or NumPy arrays, in N, mm and MPa."""

from sectional.models.bond.chen_teng_2001 import chen_teng_2001_strain
from sectional.models.bond.cnr_dt_200_2013 import (
    cnr_dt_200_2013_energy,
    cnr_dt_200_2013_length,
    cnr_dt_200_2013_stress,
)
from sectional.models.bond.hassan_rizkalla_2004 import (
    hassan_rizkalla_2004_bond_stress,
    hassan_rizkalla_2004_length,
)
from sectional.models.bond.seracino_generic_2007 import (
    seracino_generic_2007_force,
    seracino_generic_2007_length,
)
from sectional.models.bond.seracino_nsm_2007 import seracino_nsm_2007_force
from sectional.models.bond.zhang_2014 import zhang_2014_force
from sectional.models.cover_separation.teng_2016 import teng_2016_strain
from sectional.models.cover_separation.tooth import (
    al_mahmoud_2010_force,
    de_lorenzis_nanni_2003_force,
)
from sectional.models.diagonal_crack import diagonal_cracking_moment, diagonal_sliding_shear
from sectional.models.intermediate_crack.aci_440_2008 import (
    aci_440_2008_bonded_length,
    aci_440_2008_bonded_strain,
    aci_440_2008_nsm_length,
    aci_440_2008_nsm_strain,
)
from sectional.models.intermediate_crack.fib_14_2001 import fib_14_2001_shear
from sectional.models.intermediate_crack.rosenboom_2006 import rosenboom_2006_stress
from sectional.models.intermediate_crack.said_wu_2008 import said_wu_2008_strain
from sectional.models.plate_end.blaschko_2003 import blaschko_2003_force
from sectional.models.plate_end.hassan_rizkalla_2003 import hassan_rizkalla_2003_stress
from sectional.models.plate_end.peeling import hb_305_2008_curvature, oehlers_nguyen_2000_curvature
from sectional.models.plate_end.shear_and_moment import (
    as_3600_concrete_shear,
    jansze_1997_shear,
    oehlers_1992_moment,
    teng_yao_2007_moment,
    teng_yao_2007_stirrup_strain,
)
from sectional.models.plate_end.vasquez_2008 import vasquez_2008_curvature, vasquez_2008_stresses
from sectional.models.shear import bazant_yu_2005_shear

__all__ = [
    "aci_440_2008_bonded_length",
    "aci_440_2008_bonded_strain",
    "aci_440_2008_nsm_length",
    "aci_440_2008_nsm_strain",
    "al_mahmoud_2010_force",
    "as_3600_concrete_shear",
    "bazant_yu_2005_shear",
    "blaschko_2003_force",
    "chen_teng_2001_strain",
    "cnr_dt_200_2013_energy",
    "cnr_dt_200_2013_length",
    "cnr_dt_200_2013_stress",
    "de_lorenzis_nanni_2003_force",
    "diagonal_cracking_moment",
    "diagonal_sliding_shear",
    "fib_14_2001_shear",
    "hassan_rizkalla_2003_stress",
    "hassan_rizkalla_2004_bond_stress",
    "hassan_rizkalla_2004_length",
    "hb_305_2008_curvature",
    "jansze_1997_shear",
    "oehlers_1992_moment",
    "oehlers_nguyen_2000_curvature",
    "rosenboom_2006_stress",
    "said_wu_2008_strain",
    "seracino_generic_2007_force",
    "seracino_generic_2007_length",
    "seracino_nsm_2007_force",
    "teng_2016_strain",
    "teng_yao_2007_moment",
    "teng_yao_2007_stirrup_strain",
    "vasquez_2008_curvature",
    "vasquez_2008_stresses",
    "zhang_2014_force",
]
