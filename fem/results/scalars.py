"""The single numbers that a field gives: components, principal values and magnitudes."""

from collections.abc import Callable
from functools import partial

import numpy as np

from fem.arrays import Floats
from fem.results.data import PartResult, ResultData
from meshes import ModelError

_TENSOR_COMPONENTS = {3: ("xx", "yy", "xy"), 6: ("xx", "yy", "zz", "xy", "yz", "xz")}
# By a word in the field's name.
_UNITS = {
    "MPa": {"stress", "pressure"},
    "mm": {"width", "slip", "gap", "displacement", "opening"},
    "mm/mm": {"strain"},
    "-": {"damage", "normal"},
}

Scalars = dict[str, Callable[[int], Floats]]  # by name, the values at a step


def label(field: str) -> str:
    """The name with its unit, if the name tells it."""
    unit = next((unit for unit, words in _UNITS.items() if words & set(field.split("_"))), None)
    return f"{field} ({unit})" if unit else field


def point_scalars(result: ResultData) -> Scalars:
    return _of_vector("displacement", result.displacements)


def cell_scalars(part: PartResult) -> Scalars:
    scalars: Scalars = {}
    for name, values in part.fields.items():
        if values.ndim == 2:
            scalars[name] = values.__getitem__
        elif name in ("stress", "strain") and values.shape[2] in _TENSOR_COMPONENTS:
            scalars |= _of_tensor(name, part)
        else:
            scalars |= _of_vector(name, values)
    return scalars


def scalar_names(result: ResultData) -> list[str]:
    names = [name for part in result.parts.values() for name in cell_scalars(part)]
    return list(dict.fromkeys([*point_scalars(result), *names]))


def require_scalar(result: ResultData, field: str) -> None:
    if field not in (names := scalar_names(result)):
        raise ModelError(f"field: there is no {field!r}; there are {', '.join(names)}")


def _column(values: Floats, column: int, step: int) -> Floats:
    return values[step, :, column]


def _of_vector(name: str, values: Floats) -> Scalars:
    count = values.shape[2]
    suffixes = "xyz"[:count] if count <= 3 else range(count)
    scalars: Scalars = {f"{name}_{c}": partial(_column, values, i) for i, c in enumerate(suffixes)}
    if not name.startswith("crack_normal"):
        scalars[f"{name}_magnitude"] = lambda step: np.linalg.norm(values[step], axis=1)
    return scalars


def _of_tensor(name: str, part: PartResult) -> Scalars:
    values = part.fields[name]
    components = _TENSOR_COMPONENTS[values.shape[2]]
    dimension = 2 if len(components) == 3 else 3

    def matrices(step: int) -> Floats:
        tensor = np.zeros((values.shape[1], 3, 3))
        for column, component in enumerate(components):
            i, j = map("xyz".index, component)
            share = 0.5 if name == "strain" and i != j else 1.0  # of an engineering shear strain
            tensor[:, i, j] = tensor[:, j, i] = share * values[step, :, column]
        if f"{name}_zz" in part.fields:
            tensor[:, 2, 2] = part.fields[f"{name}_zz"][step]
        return tensor

    def principal(rank: int, step: int) -> Floats:
        return np.linalg.eigvalsh(matrices(step)[:, :dimension, :dimension])[:, -rank].astype(float)

    def von_mises(step: int) -> Floats:
        tensor = matrices(step)
        deviator = tensor - np.trace(tensor, axis1=1, axis2=2)[:, None, None] / 3 * np.eye(3)
        return np.sqrt(1.5 * (deviator**2).sum(axis=(1, 2)))

    scalars: Scalars = {
        f"{name}_{c}": partial(_column, values, i) for i, c in enumerate(components)
    }
    scalars |= {f"{name}_{rank}": partial(principal, rank) for rank in range(1, dimension + 1)}
    return scalars | ({"stress_von_mises": von_mises} if name == "stress" else {})
