"""Regression on the results of a sweep, and how far the fitted equation can be trusted."""

from studies.fitting.forms import Form
from studies.fitting.least_squares import FitError
from studies.fitting.power_laws import power_law
from studies.fitting.regression import fit, judge
from studies.fitting.result import Fit
from studies.fitting.scores import Score
from studies.fitting.sobol_indices import sensitivity

__all__ = ["Fit", "FitError", "Form", "Score", "fit", "judge", "power_law", "sensitivity"]
