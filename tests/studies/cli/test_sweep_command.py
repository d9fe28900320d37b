"""`debond sweep`, with a formula standing in for the finite-element segment."""

import json
from pathlib import Path
from types import SimpleNamespace

import pandas as pd
import pytest
from typer.testing import CliRunner

import studies
from sectional.inputs import InputModel, Length, apply_overrides, read_toml
from studies.cli import build_app
from studies.sweeps import read_runs

EXAMPLE = Path(__file__).parents[3] / "examples" / "sweep-spacing.toml"


class Segment(InputModel):
    crack_spacing: Length = 100
    steel_to_frp: Length = 30
    width: Length = 150

    def run(self):
        if self.crack_spacing == 13:
            raise KeyboardInterrupt
        return SimpleNamespace(
            summary=lambda: {"value": self.width * self.crack_spacing / self.steel_to_frp},
            succeeded=self.crack_spacing < 1000,
            message="no peak",
        )


def read_segment(path, overrides=()):
    return Segment(**apply_overrides(read_toml(path)["segment"], overrides))


@pytest.fixture
def debond(tmp_path, monkeypatch):
    monkeypatch.setitem(vars(studies), "Segment", Segment)
    monkeypatch.setitem(vars(studies), "read_segment", read_segment)
    monkeypatch.chdir(tmp_path)
    Path("inputs").mkdir()
    Path("inputs/segment-reference.toml").write_text("[segment]\nwidth = 300")

    def run(text, *options):
        Path("inputs/study.toml").write_text(text)
        arguments = ["sweep", "inputs/study.toml", "--workers", "0", *options]
        return CliRunner().invoke(build_app(), arguments, catch_exceptions=False)

    return run


def counts(result):
    summary = json.loads(result.stdout)
    return [summary[key] for key in ("cases", "computed", "reused", "failed")]


def test_the_example_runs_on_its_base_case_and_then_resumes(debond):
    options = "--out", "runs.h5", "--json"
    assert counts(debond(EXAMPLE.read_text(), *options)) == [16, 16, 0, 0]
    longer = EXAMPLE.read_text().replace("150]", "150, 200]")
    assert counts(debond(longer, *options, "--csv", "runs.csv")) == [20, 4, 16, 0]
    table = pd.read_csv("runs.csv").set_index(["crack_spacing", "steel_to_frp"])
    assert table.loc[[(50, 15), (200, 60), (75, 45)], "value"].tolist() == [1000, 1000, 500]


@pytest.mark.parametrize("base", ["", 'base = "segment-reference.toml"\n'])
def test_an_override_changes_the_base_case_and_nothing_is_reused(debond, base):
    text = base + "[vary]\ncrack_spacing = [30, 60]"
    debond(text)
    assert counts(debond(text, "--set", "width=1 in", "--json")) == [2, 2, 0, 0]
    assert read_runs("study.h5")["value"].tolist() == pytest.approx([25.4, 50.8])


@pytest.mark.parametrize(
    ("text", "cases"),
    [
        ('method = "one-at-a-time"\n[vary]\ncrack_spacing = [50, 100]\nwidth = [99]', 3),
        ('method = "sobol"\nsamples = 8\n[vary]\ncrack_spacing = [50, 100]', 8),
        ('method = "latin-hypercube"\nsamples = 5\n[vary]\nwidth = {low=1, high=9, log=true}', 5),
        ('table = "cases.csv"\n[vary]\nwidth = [100, 200, 300]', 6),
    ],
)
def test_each_method_gives_its_cases(debond, text, cases):
    Path("inputs/cases.csv").write_text("Crack Spacing;steel_to_frp\n50,5;20\n4 in;\n")
    assert counts(debond(text, "--json")) == [cases, cases, 0, 0]


def test_failed_cases_are_listed_and_the_rest_are_kept(debond):
    result = debond("[vary]\ncrack_spacing = [50, 2000, -1]", "--json")
    assert (result.exit_code, counts(result)) == (0, [3, 3, 0, 2])
    assert "case 1 (crack_spacing=2000.0) failed: no peak" in result.stderr
    assert "failed: invalid input: crack_spacing" in result.stderr


def test_a_sweep_with_no_answer_at_all_exits_with_3(debond):
    result = debond("[vary]\ncrack_spacing = [2000]", "--json")
    assert (result.exit_code, counts(result)) == (3, [1, 1, 0, 1])


def test_an_interrupted_sweep_keeps_what_it_finished(debond):
    result = debond("[vary]\ncrack_spacing = [50, 13, 60]")
    assert result.exit_code == 130
    assert "Run again to resume" in result.stderr
    assert read_runs("study.h5")["outcome"].tolist() == ["done", "pending", "pending"]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("[vary]\ncrack_spaceing = [50]", [], "did you mean 'crack_spacing'"),
        ("[vari]\nwidth = [50]", [], "did you mean 'vary'"),
        ("[vary]\nwidth = []", [], "width: the list of values is empty"),
        ('base = "lost.toml"\n[vary]\nwidth = [50]', [], "lost.toml"),
        ('base = ""\n[vary]\nwidth = [50]', [], "base: empty"),
        ('method = "sobol"\n[vary]\nwidth = [50, 60]', [], "samples: missing"),
        ("samples = 4\n[vary]\nwidth = [50, 60]", [], "samples: needs method"),
        ('method = "sobol"\nsamples = 2000000\n[vary]\nwidth = [5, 6]', [], "more than the limit"),
        ("[vary]\nwidth = [50]", ["--set", "width=60"], "--set would have no effect"),
        ("[vary]\nwidth = [50]", ["--out", "inputs/study.toml"], "this file is an input"),
        ("[vary]\nwidth = [50]", ["--out", "lost/runs.h5"], "does not exist"),
        ("[vary]\nwidth = [50]", ["--csv", "lost/runs.csv"], "does not exist"),
        ("[vary]\nwidth = [50]", ["--csv", "inputs/study.toml"], "this file is an input"),
        ("[vary]\nwidth = [50]", ["--csv", "study.h5"], "two outputs have this name"),
    ],
)
def test_bad_input_is_explained_before_anything_runs(debond, text, options, message):
    result = debond(text, *options)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
    assert Path("inputs/study.toml").read_text() == text
    assert not Path("study.h5").exists()
