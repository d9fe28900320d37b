"""What is wrong with a body is named before it is solved."""

import numpy as np
import pytest

import fem
from meshes import ModelError
from sectional import InputError
from studies import Body

ELASTIC = {"material": "elastic", "modulus": 30_000, "thickness": 10}
BAR = {"material": "steel", "area": 50, "points": [[0, 5], [100, 5]]}
ROTATING = {"material": "concrete", "strength": 30, "crack_model": "rotating"}
JOINT = {"law": "cohesive", "tensile_strength": 3, "fracture_energy": 0.1}


def solids(*groups, **changes):
    return {"solids": [{"group": group} | ELASTIC | changes for group in groups]}


def held(**fixes):
    return {"supports": [{"group": group, "fix": fix} for group, fix in fixes.items()]}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (solids("bodi"), "solids.0: the mesh has no group 'bodi'; did you mean 'body'"),
        (solids("left"), "solids.0: left: has line cells"),
        (solids("body", "west"), "body and west: the cell at .* is given twice"),
        (solids("west"), r"loading: right: its point \(100, 0\) belongs to no solid"),
        (solids("body", thickness=None), "solids.0.thickness: missing"),
        (solids("body", thicknes=1), "solids.0.thicknes: .*did you mean 'thickness'"),
        (solids("body", material="concret"), "solids.0.material: .*did you mean 'concrete'"),
        (solids("body", poisson=0.6), "solids.0.poisson: must lie between"),
        (solids("body", material="concrete", strength=4000), "solids.0.strength: 4000 MPa is"),
        (solids("body", **ROTATING, shear_law="power"), "shear_law: applies only with crack"),
        (solids("body", **ROTATING, interlock=True), "interlock: applies only with crack"),
        (held(), "body can slide in x and slide in y and turn .*a support is missing"),
        (held(left="x"), "body can slide in y without"),
        (held(corner="xy"), "body can turn without"),
        (held(LEFT="xy"), "supports.0: .*did you mean 'left'"),
        (held(left="w"), 'supports.0.fix: must be "x"'),
        (held(left="z"), "supports.0: the mesh is 2-D"),
        (held(left="xy", right="x"), "all of it acts on supports"),
        ({"groups": {"spot": [1, 0]}}, r"groups.spot: .*the nearest is \(0, 0\)"),
        ({"bars": BAR | {"points": [[0, 5], [120, 5]]}}, r"bars.0: .*\(120, 5\) lies outside"),
        ({"bars": BAR | {"diameter": 8}}, "bars.0: give either diameter or area"),
        ({"bars": BAR | {"bond": fem.ModelCodeBond(30)}}, "bars.0.perimeter: missing"),
        ({"bars": BAR | {"bond": "model-code"}}, "bars.0.bond.concrete_strength: missing"),
        ({"bars": BAR | {"name": "a"}} | held(**{"a.start": "xy"}), "is embedded"),
        ({"interfaces": JOINT | {"along": "top"}}, "top: the line at .* is no edge between two"),
        ({"interfaces": JOINT | {"between": ["body", "west"]}}, "interfaces.0: .*share no edge"),
        ({"loading": {"group": "right", "direction": "x"}}, "give either displacement or force"),
    ],
)
def test_a_fault_is_named(pulled, changes, message):
    with pytest.raises((InputError, ModelError), match=message):
        Body(**pulled(**changes)).check()


@pytest.mark.parametrize("triangles", [0, 1])
def test_a_point_pushed_through_its_neighbours_is_named(plate, pulled, triangles):
    mesh = plate(triangles=triangles, jitter=0)
    mesh.points[mesh.node_table[3, 2]] += [17, 2]
    with pytest.raises(ModelError, match=r"body: the cell at \([34].*is inverted"):
        Body(**pulled(mesh=mesh)).check()


def unjoin(mesh, rows):
    seam = mesh.node_table[5, rows]
    numbers = np.arange(len(mesh.points))
    numbers[seam] = mesh.append_points(mesh.points[seam])
    mesh.groups["east"] = {kind: numbers[cells] for kind, cells in mesh.groups["east"].items()}
    return mesh


@pytest.mark.parametrize("rows", [slice(None), slice(1, None), slice(1, -1)])
def test_parts_that_share_no_edge_are_named(plate, pulled, rows):
    body = Body(**pulled(mesh=unjoin(plate(), rows), **solids("west", "east")))
    with pytest.raises(ModelError, match=r"(ea|we)st around .* is not joined to (ea|we)st"):
        body.check()


def test_a_slit_between_parts_is_warned_of(plate, pulled):
    warnings = Body(**pulled(mesh=unjoin(plate(), slice(0, 2)), **solids("west", "east"))).check()
    assert warnings == ["cells of east and west touch at (50, 5) but are not joined there"]


def test_a_platen_stops_a_pinned_body_from_turning(pulled):
    loading = {"group": "right", "direction": "x", "displacement": 0.01}
    assert Body(**pulled(loading=loading, **held(corner="xy"))).run().status == "target"


def test_a_slipping_bar_that_ends_on_a_support_is_warned_of(pulled):
    bar = BAR | {"name": "main", "perimeter": 25, "bond": fem.ModelCodeBond(30)}
    (warning,) = Body(**pulled(bars=bar)).check()
    assert warning.startswith("main: its end at (0, 5) lies on the support 'left' but is free")
    supports = held(left="xy", **{"main.start": "x"})
    assert Body(**pulled(bars=bar, **supports)).check() == []
