"""`debond init`, then `check` and `report` on what it wrote."""

import csv
import json
import re
from pathlib import Path

import pytest
from typer.testing import CliRunner

import sectional
from sectional.beam.slips import likely_slips
from studies.cli import build_app

EXAMPLES = Path(__file__).parents[3] / "examples"
APP = build_app()


def debond(*arguments):
    return CliRunner().invoke(APP, [str(argument) for argument in arguments])


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("technique", ["nsm-strip", "nsm-bar", "bonded"])
def test_a_starter_works_as_it_is_and_with_every_option(technique, units):
    assert debond("init", "--technique", technique, "--units", units).exit_code == 0
    plain = sectional.read_beam("beam.toml")
    assert (plain.frp.technique, likely_slips(plain)) == (technique, [])
    assert sectional.design("beam.toml").status == "designed"
    full = re.sub(r"^# (\w+ = |\[\[)", r"\1", Path("beam.toml").read_text(), flags=re.MULTILINE)
    Path("full.toml").write_text(full)
    assert sectional.read_beam("full.toml").frp.moment_at_bonding == pytest.approx(30e6, rel=0.01)
    assert debond("check", "full.toml").exit_code == 0
    assert json.loads(debond("assess", "full.toml", "--json").stdout)["complete"]


def test_init_replaces_nothing():
    Path("beam.toml").write_text("mine")
    assert (debond("init").exit_code, Path("beam.toml").read_text()) == (2, "mine")


def test_report_writes_a_page_named_after_the_file():
    debond("init", "girder.toml")
    printed = json.loads(debond("report", "girder.toml", "--json", "--set", "name=G1").stdout)
    assert (
        printed["governing"]
        == json.loads(debond("check", "girder.toml", "--json").stdout)["governing"]
    )
    assert printed["report"] == "girder.html"
    assert "<h1>G1</h1>" in Path("girder.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["report", "beam.toml", "--out", "beam.toml"], "is an input"),
        (["report", "beam.toml", "--out", "beam.pdf"], "print that"),
        (["report", "beam.toml", "--out", "no/beam.html"], "does not exist"),
        (["report", "beam.toml", "--set", "frp.modulus=150"], "frp.modulus"),
        (["report", "beam.toml", "--crack-spacing", "4 kN"], "crack_spacing"),
        (["report", "beam.toml", "--fe", "--set", "segment.step=5"], "segment.step"),
        (["report", "beam.toml", "--of", "asess"], "did you mean 'assess'"),
        (["report", "beam.toml", "--of", "design", "--fe"], "--fe: it is for"),
        (["report", "beam.toml", "--of", "rate"], "rating.kind: missing"),
        (["assess", "beam.toml", "--moment", "108"], "design.moment"),
        (["assess", "beam.toml", "--out", "beam.toml"], "is an input"),
        (["report", EXAMPLES / "beam-tests.csv"], "one beam file"),
        (["check", "beam.toml", "--map", "load=P"], "--map"),
        (["check", "beam.toml", "--out", "check.xlsx"], ".json or .csv"),
        (["init", "other.toml", "--technique", "nsm-strips"], "did you mean 'nsm-strip'"),
    ],
)
def test_bad_input_writes_nothing(arguments, named):
    debond("init", "--technique", "bonded")
    run = debond(*arguments)
    assert (run.exit_code, run.stdout, named in run.stderr) == (2, "", True)
    assert [path.name for path in Path().iterdir()] == ["beam.toml"]


def test_check_takes_a_table_and_saves_one_in_us_units():
    Path("beams.csv").write_text((EXAMPLES / "beam-tests.csv").read_text().replace("B0", "=1+1"))
    run = debond("check", "beams.csv", "--json", "--units", "us", "--out", "loads.csv")
    beams = json.loads(run.stdout)["beams"]
    rows = list(csv.DictReader(Path("loads.csv").read_text("utf-8-sig").splitlines()))
    assert [row["name"] for row in rows] == ["'=1+1", "B500", "B1200", "B1800", "B2900"]
    assert beams[0]["governing"]["load"] == pytest.approx(48_400, rel=0.02)  # its test
    kips = [beam["governing"]["load"] / 4448.2216 for beam in beams]
    assert [float(row["load (kip)"]) for row in rows] == pytest.approx(kips)


def test_a_failed_assessment_is_an_answer():
    run = debond("assess", EXAMPLES / "aci-bonded.toml", "--json", "--out", "saved.json")
    printed = json.loads(run.stdout)
    assert (run.exit_code, printed["passed"]) == (0, False)
    assert printed["design_moment"] == pytest.approx(327 * 1.3558179e6, rel=0.005)
    assert all(item["passed"] == (item["demand"] <= item["capacity"]) for item in printed["checks"])
    assert json.loads(Path("saved.json").read_text()) == printed
    page = debond("report", EXAMPLES / "aci-bonded.toml", "--of", "assess", "--json")
    assert json.loads(page.stdout)["result"] == printed


def test_a_report_of_a_design_with_no_answer_is_written_and_exits_with_3():
    too_much = ["--set", "design.moment=900 kip ft"]
    run = debond("report", EXAMPLES / "aci-bonded.toml", "--of", "design", *too_much)
    assert run.exit_code == 3
    assert "No amount of this FRP is enough" in Path("aci-bonded.html").read_text(encoding="utf-8")
