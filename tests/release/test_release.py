"""What 0.1.0 released keeps working: names, parameters, input keys, flags, JSON keys, model ids.

`0.1.0.json` is the record. To record a later release, run this file in its checkout:
`python tests/release/test_release.py > tests/release/VERSION.json`. A record is never edited.
"""

import contextlib
import functools
import importlib
import inspect
import json
import re
import shlex
import shutil
import tempfile
import typing
from pathlib import Path

import pydantic
import pytest
import typer
from typer.testing import CliRunner

import sectional
from studies.cli import build_app

PACKAGES = ("fem", "meshes", "sectional", "studies")
# The packages, and the modules from which the manual and the examples import.
MODULES = (
    *PACKAGES,
    "sectional.equations",
    "studies.fitting",
    "studies.report",
    "studies.segment",
    "studies.sweeps",
)
SINGLE_NAMES = ("fem.arrays.Floats", "fem.materials.interlock.InterlockingConcrete")
# Programs get these from a function, and never construct them.
RETURNED = re.compile(
    r"Result$|\.(Check|CheckedTable|Design|Fit|LoadAtStrain|Rating|Report|Runs|Score|State|"
    r"Validation)$"
)
# These keys change with the answer: with the model that governs, or the reason for having none.
ANSWER_KEYS = re.compile(r"(governing|first_failure)\.values\.|unanswered\.")
BAR_MESH = """*Node
1, 0, 0
2, 10, 0
3, 10, 10
4, 0, 10
*Element, type=CPS4, elset=bar
1, 1, 2, 3, 4
*Nset, nset=left
1, 4
*Nset, nset=right
2, 3
"""
BAR = """mesh = "bar.inp"
solids = [{group = "bar", material = "elastic", thickness = 10, modulus = 30000, poisson = 0}]
supports = [{group = "left", fix = "xy"}]
loading = {group = "right", direction = "x", displacement = 0.001}
"""
SMALL_BEAM = """section = {width = 100, height = 120}
concrete = {strength = 35}
bars = [{count = 2, diameter = 6, depth = 100, yield_strength = 400}]
loading = {kind = "four-point", span = 800, shear_span = 320}
[frp]
technique = "nsm-strip"
count = 1
thickness = 3
height = 10
groove_width = 10
groove_depth = 12
modulus = 150e3
strength = 2500
end_distance = 250
"""
SWEEP = """[vary]
crack_spacing = [50, 70, 100]
"""
TABLE = "x,y\n" + "".join(f"{x},{x**0.5 + x % 2 / 50}\n" for x in range(1, 13))
# With --json, in a folder that holds the examples and the files above.
CALLS = (
    "beam small.toml --set element_size=20 --set interlock=false",
    "check teng-b1200.toml",
    "check beam-tests.csv",
    "design letohatchee-design.toml",
    "examples",
    "fit table.csv --target y --variable x --judge table.csv --sensitivity",
    "init new.toml",
    "rate texas-joist-rating.toml",
    "report teng-b1200.toml",
    "segment segment-reference.toml --set element_size=12",
    "segment teng-b1200.toml --set element_size=12",
    "solve bar.toml",
    "solve bar.toml --check",
    "strip-end small.toml --set refinement=1",
    "sweep sweep.toml --workers 1 --set element_size=12",
    "validate beam-tests.csv",
)


def find(path):
    module, _, name = path.rpartition(".")
    return getattr(importlib.import_module(module), name)


def is_ours(thing):
    return (getattr(thing, "__module__", None) or "").partition(".")[0] in PACKAGES


def attributes(cls):
    names = set(getattr(cls, "model_fields", ()))
    for base in filter(is_ours, cls.__mro__):
        names |= {*vars(base), *vars(base).get("__annotations__", ())}
        with contextlib.suppress(OSError):  # a class that a function made has no source
            for targets in re.findall(r"^\s*(self\.[^=\n(]*) = ", inspect.getsource(base), re.M):
                names.update(re.findall(r"self\.(\w+)", targets))
    return {name for name in names if not name.startswith(("_", "model_config", "model_post"))}


def parameters(function):
    """As in a signature, but `name=` stands for any default, and `*` before keywords only."""
    if inspect.isclass(function) and issubclass(function, pydantic.BaseModel):
        fields = function.model_fields.items()
        return " ".join(["*", *(name + "=" * (not field.is_required()) for name, field in fields)])
    words = []
    for parameter in inspect.signature(function).parameters.values():
        stars = {parameter.VAR_POSITIONAL: "*", parameter.VAR_KEYWORD: "**"}.get(parameter.kind)
        if parameter.kind is parameter.KEYWORD_ONLY and "*" not in words:
            words.append("*")
        if parameter.name != "self":
            words.append(stars or parameter.name + "=" * (parameter.default is not parameter.empty))
    return " ".join(words)


def accepts(new, old):
    """Whether every call that suits the `old` parameters suits the `new`."""
    new, old = new.split(), old.split()

    def by_position(words):
        return [word.rstrip("=") for word in words[: [*words, "*"].index("*")] if word != "**"]

    return (
        by_position(new)[: len(by_position(old))] == by_position(old)
        and all(w in new or f"{w}=" in new or ("**" in new and w != "**") for w in old if w != "*")
        and all(word in old for word in new if word[-1] not in "=*")
    )


def input_keys(annotation, inside=()):
    """The dotted keys of an input file, through its tables, lists and alternatives."""
    if not (inspect.isclass(annotation) and issubclass(annotation, pydantic.BaseModel)):
        return {key for part in typing.get_args(annotation) for key in input_keys(part, inside)}
    keys = set()
    for name, field in annotation.model_fields.items() if annotation not in inside else ():
        below = input_keys(field.annotation, (*inside, annotation))
        keys |= {name, *(f"{name}.{key}" for key in below)}
    return keys


def describe(path):
    """The parameters of a function; of a class also its attributes, methods and input keys."""
    thing = find(path)
    found = {}
    if is_ours(thing) and inspect.isclass(thing):
        found["attributes"] = sorted(attributes(thing) | input_keys(thing))
        for name in sorted(attributes(thing)):
            method = getattr(thing, name, None)
            if inspect.isroutine(method) and callable(method):
                found[f"{name}()"] = parameters(method)
            elif name == "curves" and method:  # once a method, now a dict that can be called
                found["curves()"] = parameters(find("studies.result.Curves")())
        if not (RETURNED.search(path) or issubclass(thing, Exception)):
            found["()"] = parameters(thing)
    elif inspect.isroutine(thing):
        found["()"] = parameters(thing)
    return found


def released_names():
    paths = list(SINGLE_NAMES)
    for module in map(importlib.import_module, MODULES):
        names = getattr(module, "__all__", None) or [n for n in vars(module) if n[0] != "_"]
        paths += [f"{module.__name__}.{name}" for name in names]
    return sorted(paths)


def flags():
    """Arguments count by their position."""
    found = {}
    for name, command in typer.main.get_command(build_app()).commands.items():
        options = [p for p in command.params if p.param_type_name == "option"]
        found[name] = [flag for option in options for flag in option.opts + option.secondary_opts]
        found[name] += [f"argument {i + 1}" for i in range(len(command.params) - len(options))]
    return found


def json_keys(value):
    if isinstance(value, list):
        return {key for item in value for key in json_keys(item)}
    items = value.items() if isinstance(value, dict) else ()
    return {path for k, item in items for path in (k, *(f"{k}.{b}" for b in json_keys(item)))}


def printed_keys(call):
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        shutil.copytree(Path(sectional.__file__).parents[1] / "examples", ".", dirs_exist_ok=True)
        files = {"bar.inp": BAR_MESH, "bar.toml": BAR, "small.toml": SMALL_BEAM}
        for name, text in (files | {"sweep.toml": SWEEP, "table.csv": TABLE}).items():
            Path(name).write_text(text)
        done = CliRunner().invoke(build_app(), [*shlex.split(call), "--json"])
    assert done.exit_code == 0, (call, done.stderr, done.exception)
    return {key for key in json_keys(json.loads(done.stdout)) if not ANSWER_KEYS.search(key)}


def model_ids():
    return [getattr(model, "id", model) for model in sectional.MODELS]


@functools.cache
def records():
    return [json.loads(path.read_text()) for path in Path(__file__).parent.glob("*.json")]


def recorded(section):
    return [item for record in records() for item in record[section].items()]


def test_every_name_is_there_with_its_attributes_and_parameters():
    broken = []
    for path, old in recorded("names"):
        try:
            new = describe(path)
        except (ImportError, AttributeError) as error:
            broken.append(f"{path}: {error}")
            continue
        lost = set(old.get("attributes", ())) - set(new.get("attributes", ()))
        broken += [f"{path} has no {name}" for name in sorted(lost)]
        broken += [
            f"{path} {call} took '{old[call]}', and takes '{new.get(call)}'"
            for call in old.keys() - {"attributes"}
            if call not in new or not accepts(new[call], old[call])
        ]
    assert len(recorded("names")) > 100
    assert not broken, "\n".join(broken)
    assert {path for path, _ in recorded("names")} <= set(released_names()), "left an __all__"


@pytest.mark.parametrize(
    ("new", "compatible"),
    [
        ("a b= * c=", True),
        ("a= b= d= c= e=", True),
        ("a b= **", True),
        ("b= a * c=", False),
        ("a * b= c=", False),
        ("a b * c=", False),
        ("a b=", False),
        ("a b= * c= d", False),
    ],
)
def test_a_change_of_parameters_is_judged_by_the_calls_that_it_breaks(new, compatible):
    assert accepts(new, "a b= * c=") is compatible


def test_every_command_keeps_its_flags():
    now = flags()
    lost = {name: set(old) - set(now.get(name, ())) for name, old in recorded("flags")}
    assert lost == {name: set() for name in lost}


def test_every_model_keeps_its_id():
    assert {name for record in records() for name in record["models"]} <= set(model_ids())


@pytest.mark.parametrize("call", CALLS)
def test_json_keeps_its_keys(call):
    old = {key for name, keys in recorded("json") if name == call for key in keys}
    assert old
    assert old - printed_keys(call) == set()


if __name__ == "__main__":
    sections = {
        "names": {path: describe(path) for path in released_names()},
        "flags": flags(),
        "json": {call: sorted(printed_keys(call)) for call in CALLS},
    }
    print(f'{{\n"models": {json.dumps(model_ids())}', end="")
    for title, section in sections.items():
        lines = (f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in section.items())
        print(f',\n"{title}": {{\n' + ",\n".join(lines) + "\n}", end="")
    print("\n}")
