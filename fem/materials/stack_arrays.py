"""A kernel's working arrays, on the stack.

Tuples of 36 numbers would compile slowly, and numpy's arrays would be allocated at every point.
"""

import math
from collections.abc import Callable
from typing import Any, cast

from numba import extending, types
from numba.core import cgutils

from fem.arrays import Floats


def _on_stack(*shape: int) -> Callable[[], Floats]:
    """A maker of unfilled arrays. Each lives until the kernel that asked for it returns."""
    kind = types.Array(types.float64, len(shape), "C")
    strides = [8 * math.prod(shape[axis + 1 :]) for axis in range(len(shape))]

    def generate(context: Any, builder: Any, *_: Any) -> Any:
        array = context.make_array(kind)(context, builder)
        number = context.get_data_type(types.float64)
        context.populate_array(
            array,
            data=cgutils.alloca_once(builder, number, size=math.prod(shape)),
            shape=[cgutils.intp_t(length) for length in shape],
            strides=[cgutils.intp_t(stride) for stride in strides],
            itemsize=8,
            meminfo=None,
        )
        return array._getvalue()

    def make(_typing_context: Any) -> Any:
        return kind(), generate

    return cast(Callable[[], Floats], extending.intrinsic(make))


six = _on_stack(6)
six_by_six = _on_stack(6, 6)
