"""`debond init --from-mesh` writes a body file that solves the file's own model."""

import json
import math
import tomllib
from pathlib import Path

import pytest
from typer.testing import CliRunner

from meshes import ModelError
from sectional import InputError
from studies import read_body
from studies.cli import build_app

EXAMPLES = Path(__file__).parents[3] / "examples"


def block(name, length, cells, height=10.0, kind="C3D8R"):
    """A part along x, 10 wide, with the sets Left and Right and the surfaces West and East."""
    in_space = kind.startswith(("C3D", "COH3D"))
    ring = [(0, 0), (height, 0), (height, 10), (0, 10)][: 4 if in_space else 2]
    count, lines = len(ring), [f"*Part, name={name}", "*Node"]
    points = [(length * n / cells, *yz) for n in range(cells + 1) for yz in ring]
    lines += [f"{n}, {x}, {y}, {z}" for n, (x, y, z) in enumerate(points, 1)]
    lines.append(f"*Element, type={kind}, elset=All")
    for n in range(cells):
        corners = range(1, 9) if in_space else (2, 1, 3, 4)
        lines.append(", ".join(str(v) for v in (n + 1, *(c + count * n for c in corners))))
    lines += ["*Nset, nset=Left, generate", f"1, {count}", "*Nset, nset=Right, generate"]
    lines += [f"{count * cells + 1}, {count * (cells + 1)}", "*Surface, name=West", "1, S1"]
    lines += ["*Surface, name=East", f"{cells}, S{2 if in_space else 3}"]
    section = "*Cohesive Section, response=TRACTION SEPARATION, material=Glue, elset=All\n, 10."
    solid = f"*Solid Section, elset=All, material=M\n{'' if in_space else 10},"
    return "\n".join([*lines, section if "COH" in kind else solid, "*End Part\n"])


def assembly(parts, places, more, model):
    text = parts + "*Assembly, name=Assembly\n"
    for name, (part, x) in places.items():
        text += f"*Instance, name={name}, part={part}\n{x}, 0, 0\n*End Instance\n"
    return f"{text}{more}\n*End Assembly\n*Material, name=M\n*Elastic\n30000., 0.\n{model}\n"


DAMAGE = """*Damage Initiation, criterion=QUADS
3., 5., 5.
*Damage Evolution, type=ENERGY, mixed mode behavior=BK, power=1.45
0.1, 0.6, 0.6
"""
PULL = "*Boundary\nA.Left, ENCASTRE\n*Step\n*Static\n*Boundary\nB.Right, 1, 1, {}\n*End Step"


def init(*words):
    return CliRunner().invoke(build_app(), ["init", *map(str, words)])


@pytest.fixture
def started(tmp_path):
    def body_of(text):
        (tmp_path / "a.inp").write_text(text)
        done = init("--from-mesh", tmp_path / "a.inp", tmp_path, "--json")
        return read_body(json.loads(done.stdout)["file"])

    return body_of


@pytest.mark.parametrize(
    ("solid", "glue", "thickness"),
    [("C3D8R", "COH3D8", 0), ("CPS4R", "COH2D4", 0.5), ("C3D8", "", 0)],
)
def test_cohesive_elements_and_surfaces_break_at_their_strength(started, solid, glue, thickness):
    parts, places = (
        block("Half", 20, 2, kind=solid),
        {"A": ("Half", 0), "B": ("Half", 20 + thickness)},
    )
    if glue:
        parts, places = parts + block("Glue", thickness, 1, kind=glue), places | {"G": ("Glue", 20)}
        ties = "*Tie, name=One\nG.West, A.East\n*Tie, name=Two\nB.West, G.East"
        law = f"*Material, name=Glue\n{DAMAGE}*Elastic, type=TRACTION\n2000., 2000., 2000.\n"
    else:
        ties, law = (
            "",
            f"*Surface Interaction, name=Glue\n1.,\n*Cohesive Behavior\n2000., 9., 9.\n{DAMAGE}",
        )
        law += "*Contact Pair, interaction=Glue, small sliding\nB.West, A.East\n"
    body = started(assembly(parts, places, ties, law + PULL.format(0.08)))
    result = body.run()
    load, moved = result.curve[1, ::-1]
    assert moved / load == pytest.approx(40 / 3e6 + 1 / 2e5)
    assert result.peak_load == pytest.approx(300, rel=0.005)
    assert result.curves["external_work"][-1] == pytest.approx(0.1 * 100, rel=0.01)
    assert not result.warnings
    with pytest.raises(ModelError, match="is not joined to"):
        body.replace(interfaces=[]).check()


@pytest.mark.parametrize(
    "constraint",
    [
        "*Coupling, constraint name=C, ref node=RP, surface=A.East\n*Kinematic",
        "*Coupling, constraint name=C, ref node=RP, surface=A.East\n*Distributing",
        "*Rigid Body, ref node=RP, tie nset=A.Right",
        "*Kinematic Coupling, ref node=RP\nA.Right, 1, 3",
        "*MPC\nBEAM, A.Right, RP",
        "*Equation\n2\nA.Right, 1, 1.\nRP, 1, -1.",
        "*Node\n2, 100, -1, -1\n3, 100, 11, -1\n4, 100, 11, 11\n5, 100, -1, 11\n"
        "*Element, type=R3D4, elset=Platen\n1, 2, 3, 4, 5\n*Surface, name=Face\nPlaten, SNEG\n"
        "*Rigid Body, ref node=RP, elset=Platen\n*Tie, name=T\nFace, A.East",
    ],
    ids=lambda text: text[:18],
)
def test_a_reference_point_carries_the_load(started, constraint):
    point = f"*Node, nset=RP\n1, 120, 5, 5\n{constraint}"
    model = "*Boundary\nA.Left, PINNED\n*Step\n*Cload\nRP, 1, 600.\n*End Step"
    result = started(assembly(block("Bar", 100, 4), {"A": ("Bar", 0)}, point, model)).run()
    assert result.curve[-1] == pytest.approx([0.02, 600])
    assert not result.warnings


def test_metres_pascals_and_pressures_are_converted(started):
    model = "*Boundary\nA.Left, PINNED\n*Step\n*Dsload\nA.East, P, -2e6\n*End Step"
    text = assembly(block("Bar", 4, 2, height=0.5), {"A": ("Bar", 0)}, "", model)
    result = started(text.replace("30000.", "3e10")).run()
    assert result.curve[-1] == pytest.approx([4000 * 2 / 30_000, 2 * 500 * 10_000])


def test_a_contact_that_the_body_leaves_out_is_warned_of(started):
    contact = "*Surface Interaction, name=Hard\n*Contact Pair, interaction=Hard\nB.West, A.East\n"
    places, guide = {"A": ("Half", 0), "B": ("Half", 20)}, "*Boundary\nB.Right, 2, 3\n"
    body = started(assembly(block("Half", 20, 2), places, "", contact + guide + PULL.format(-0.01)))
    assert body.run().curve[-1, 1] == pytest.approx(0.01 / (40 / 3e6 + 1 / 1e5))
    bridged = body.replace(
        interfaces=[], bars={"points": [[0, 5, 5], [40, 5, 5]], "material": "steel", "area": 1}
    )
    assert "the file's contact between B.West and A.East is not applied" in bridged.check()[0]


def test_the_example_beam_is_carried_over(tmp_path):
    assert (
        init("--from-mesh", EXAMPLES / "cae-beam.inp", "--out", tmp_path / "b.toml").exit_code == 0
    )
    text = (tmp_path / "b.toml").read_text()
    keys = tomllib.loads(text)
    assert [solid["material"] for solid in keys["solids"]] == ["concrete", "elastic"]
    assert (
        keys["sheets"][0].items() >= {"thickness": 0.35, "modulus": 230e3, "strength": 3500}.items()
    )
    areas = [bar["area"] for bar in keys["bars"]]
    assert areas == pytest.approx([math.pi * d**2 / 4 for d in (10, 8, 6)], rel=1e-5)
    assert "passed over: *Preprint (1), *Density (1), *Static (1), *Output (1)" in text
    assert '"Stirrup.Set-1": 54 line' in text
    assert read_body(tmp_path / "b.toml").check() == []


def test_what_a_mesh_does_not_give_is_not_made_up(tmp_path):
    mesh = Path(__file__).with_name("faults") / "med-group-names" / "strip.med"
    assert init("--from-mesh", mesh, tmp_path).exit_code == 0
    with pytest.raises(InputError, match=r"solids\.0\.strength"):
        read_body(tmp_path / "body.toml")
    assert "exists" in init("--from-mesh", mesh, tmp_path).stderr
    assert "no such file" in init("--from-mesh", "lost.inp", tmp_path / "c.toml").stderr
    assert not (tmp_path / "c.toml").exists()


def test_the_plies_of_a_composite_shell_are_sheets_on_a_cohesive_surface(started):
    skin = """*Part, name=Skin
*Node
1, 0, 0, 0
2, 100, 0, 0
3, 100, 0, 10
4, 0, 0, 10
*Element, type=S4R, elset=All
1, 1, 2, 3, 4
*Nset, nset=Left
1, 4
*Nset, nset=Right
2, 3
*Surface, name=Face
All, SNEG
*Shell Section, elset=All, composite
0.3, 3, CFRP, 0., Ply-1
0.2, 3, CFRP, 90., Ply-2
*End Part
"""
    model = f"""*Material, name=CFRP
*Elastic, type=LAMINA
150000., 10000., 0., 5000., 5000., 3000.
*Surface Interaction, name=Glue
*Cohesive Behavior
{DAMAGE}*Contact
*Contact Property Assignment
 , , Glue
S.Face, Soffit, Glue
*Boundary
A.Left, PINNED
S.Left, 1, 1
A.Right, 2, 3
*Step
*Boundary
A.Right, 1, 1, 0.01
S.Right, 1, 1, 0.01
"""
    places, soffit = {"A": ("Bar", 0), "S": ("Skin", 0)}, "*Surface, name=Soffit\nA.All, S6"
    result = started(assembly(block("Bar", 100, 2) + skin, places, soffit, model)).run()
    assert result.curve[-1, 1] == pytest.approx(1e-4 * (3e6 + 150e3 * 3 + 10e3 * 2))
    assert result.warnings == ("these keywords of the file are not applied: 1 *Contact",)
