"""`debond examples`."""

import json
import tomllib
from pathlib import Path

from typer.testing import CliRunner

from studies.cli import build_app

EXAMPLES = Path(__file__).parents[3] / "examples"


def debond(*arguments):
    return CliRunner().invoke(build_app(), [*map(str, arguments)])


def test_the_copies_are_whole_and_can_be_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert debond("examples").exit_code == 0
    for path in EXAMPLES.glob("*.*"):
        assert Path("examples", path.name).read_bytes() == path.read_bytes()
    assert debond("check", "examples/teng-b1200.toml").exit_code == 0


def test_no_file_is_replaced(tmp_path):
    mine = tmp_path / "teng-b1200.toml"
    mine.write_text("mine")
    done = json.loads(debond("examples", tmp_path, "--json").stdout)
    assert (done["kept"], mine.read_text()) == ([mine.name], "mine")
    assert "segment-reference.toml" in done["written"]
    refused = debond("examples", mine)
    assert refused.exit_code == 2
    assert "this is a file" in refused.stderr


def test_the_version_is_that_of_the_distribution():
    project = tomllib.loads((Path(__file__).parents[3] / "pyproject.toml").read_text())["project"]
    done = CliRunner().invoke(build_app(), ["--version"])
    assert (done.exit_code, done.stdout) == (0, f"debond {project['version']}\n")
