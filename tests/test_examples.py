"""Every example is read, and run where that is quick. The manual's snippets run most of them."""

import ast
import runpy
import sys
from pathlib import Path

import pytest

import sectional
import studies
from sectional.inputs import read_toml
from studies.sweeps.sweep_file import read_sweep_file

ROOT = Path(__file__).parents[1]
EXAMPLES = sorted((ROOT / "examples").glob("*.*"))


def each(*suffixes):
    chosen = [path for path in EXAMPLES if not suffixes or path.suffix in suffixes]
    return pytest.mark.parametrize("path", chosen, ids=lambda path: path.name)


@each()
def test_the_manual_or_another_example_names_it(path):
    texts = [ROOT / "README.md", *ROOT.glob("docs/**/*.md"), *ROOT.glob("examples/*.toml")]
    assert any(path.name in text.read_text("utf-8") for text in texts if text != path)


@each(".toml")
def test_an_input_file_is_sound(path, system_libraries):
    keys = read_toml(path)
    if "vary" in keys:
        study = read_sweep_file(path)
        base = studies.read_segment(path.with_name(study.base)) if study.base else studies.Segment()
        assert all(base.replace(**case) for case in study.design(path.parent))
    elif "mesh" in keys:
        with system_libraries():
            assert studies.read_body(path).check() == []
    elif "design" in keys and "frp" not in keys:
        assert sectional.assess(path).passed
    elif "design" in keys:
        assert sectional.design(path).status != "not-feasible"
    elif "rating" in keys:
        assert sectional.rate(path).before.inventory > 0
    elif "section" in keys:
        assert sectional.check(path).governing.load > 0
    else:
        assert isinstance(studies.read_segment(path), studies.Segment)


@each(".csv")
def test_every_row_of_a_table_is_used(path):
    assert not sectional.check_table(path).skipped_rows


@each(".py")
def test_a_script_runs(path, tmp_path, monkeypatch, capsys, system_libraries):
    """One with the line `# long` is only parsed. Any other prints, or draws into its argument."""
    source = path.read_text("utf-8")
    assert ast.get_docstring(ast.parse(source))
    if "# long" not in source.splitlines():
        monkeypatch.chdir(tmp_path)
        monkeypatch.setattr(sys, "argv", [str(path), "picture.png"])
        with system_libraries():
            runpy.run_path(str(path), run_name="__main__")
        assert capsys.readouterr().out or Path("picture.png").exists()
