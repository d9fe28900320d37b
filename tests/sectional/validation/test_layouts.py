"""A table as people lay it out gives the same tests as a clean one."""

import csv
import random
import re
import warnings
import zipfile

import openpyxl
import pytest
from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS

from sectional import InputError, check_table, validate
from sectional.validation.headers import meaning, with_hint
from sectional.validation.table import read_tests

HEADER = "specimen,source,b,h,d,As,fy,fc,tf,bf,Ef (GPa),ffu,span,shear span,Mu (kN m),mode"
NAMES = HEADER.split(",")
BEAM = ["T1", "One", 150, 250, 220, 226, 450, 30, 0.33, 120, 230, 3500, 2401, 800, 36, "IC"]
ROWS = [[f"T{n}", *BEAM[1:14], 35 + n, "IC"] for n in (1, 2, 3)]


@pytest.fixture
def saved(tmp_path):
    def save(rows, suffix="xlsx", merged=(), formats=()):
        path = tmp_path / f"tests.{suffix}"
        if suffix == "csv":
            with path.open("w", newline="", encoding="utf-8") as file:
                csv.writer(file).writerows(rows)
            return path
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        for cells in merged:
            book.active.merge_cells(cells)
        for cell, number_format in formats:
            book.active[cell].number_format = number_format
        book.save(path)
        return path

    return save


@pytest.fixture
def one(saved):
    """The test in a table of one row, with columns changed, added or (if None) left out."""

    def read(changes, suffix="csv", **options):
        row = {
            k: v
            for k, v in (dict(zip(NAMES, BEAM, strict=True)) | changes).items()
            if v is not None
        }
        (test,) = read_tests(saved([list(row), list(row.values())], suffix, **options)).tests
        return test

    return read


either_file = pytest.mark.parametrize("suffix", ["xlsx", "csv"])


def assert_same(found, clean):
    assert (found.tests, found.skipped) == (clean.tests, [])


@either_file
def test_notes_beside_between_and_under_the_data(saved, suffix):
    clean = read_tests(saved([NAMES, *ROWS]))
    rows = [
        ["Tests of 2020"],
        [*NAMES, None, "Compiled in", 2021],
        ["Series one"],
        [*ROWS[0], None, None, "Series one: lab notes"],
        [*[None] * 17, "b: width", 150],
        ROWS[1],
        NAMES,
        [*ROWS[2], None, None, None, "see below"],
        [],
        ["Notes:", "fc at 28 days"],
        [None, None, "1) The plates of series one were not anchored"],
    ]
    assert_same(read_tests(saved(rows, suffix)), clean)


def test_a_test_with_no_values_is_no_note(saved):
    (skipped,) = read_tests(saved([NAMES, *ROWS, ["T4", *[None] * 14, "IC"]])).skipped
    assert skipped.name == "T4"


def test_a_row_of_means_is_no_test_wherever_its_label_stands(saved):
    found = read_tests(saved([NAMES, *ROWS, [None, "Mean:", *BEAM[2:]]]))
    assert (len(found.tests), found.skipped[0].reason) == (3, "a summary of other rows, not a test")


def test_cells_that_span_rows(saved):
    clean = read_tests(saved([NAMES, *ROWS]))
    later = [[row[0], None, None, None, *row[4:]] for row in ROWS[1:]]
    assert_same(
        read_tests(saved([NAMES, ROWS[0], *later], merged=["B2:B4", "C2:C4", "D2:D4"])), clean
    )
    dittos = [[row[0], '"', '"', "ditto", *row[4:]] for row in ROWS[1:]]
    assert_same(read_tests(saved([NAMES, ROWS[0], *dittos], "csv")), clean)


@either_file
def test_headings_that_span_columns_tell_like_symbols_apart(saved, suffix):
    more = {"As top": 100, "fy top": 400, "Av": 57, "stirrup spacing": 100, "fyv": 300}
    clean = read_tests(saved([[*NAMES, *more], *([*row, *more.values()] for row in ROWS)]))
    top = ["Specimen", "Source", "Beam", None, "Tension steel", None, None, "Concrete", "FRP"]
    top += [None, None, None, "Set-up", None, "Result", None, "Compression steel", None, "Stirrups"]
    names = [None, None, "b", "h", "d", "As", "fy", "strength", "t", "b", "E", "strength", "L"]
    names += ["a", "Mu", "mode", "As", "fy", "area", "s", "fy"]
    units = [None, None, "mm", "mm", "mm", "mm²", "MPa", "MPa", "mm", "mm", "GPa", "MPa", "mm"]
    units += ["mm", "kN·m", None, "mm²", "MPa", "mm²", "mm", "MPa"]
    rows = [["FRP plates"], top, names, units, *([*row, *more.values()] for row in ROWS)]
    merged = ["A1:U1", "A2:A4", "B2:B4", "C2:D2", "E2:G2", "I2:L2", "M2:N2", "O2:P2", "Q2:R2"]
    path = saved(rows, suffix, [*merged, "S2:U2", "P3:P4", "C4:E4"])
    assert_same(read_tests(path), clean)
    assert_same(read_tests(path, {"stirrups.yield_strength": "Stirrups fy (MPa)"}), clean)


@either_file
def test_a_row_of_words_over_a_row_of_symbols_over_a_row_of_units(saved, suffix):
    clean = read_tests(saved([NAMES, *ROWS]))
    words = "Specimen,Source,Beam width,Beam height,Effective depth,Tension steel area,"
    words += "Yield strength,Concrete strength,FRP thickness,FRP width,FRP modulus,FRP strength,"
    words += "Clear span,Shear span,Ultimate moment,Failure mode"
    symbols = ",,b,h,d,A_s,f_y,f_c',t_f,b_f,E_f,f_fu,L0,a,M_u,"
    units = ",,mm,mm,mm,mm2,MPa,MPa,mm,mm,GPa,MPa,mm,mm,kN m,"
    assert_same(
        read_tests(saved([*(r.split(",") for r in (words, symbols, units)), *ROWS], suffix)), clean
    )


@pytest.mark.parametrize(
    ("header", "field", "factor"),
    [
        ("A_s'", "bars.1.area", None),
        ("A's (in2)", "bars.1.area", 645.16),
        ("$f'_{c}$ [ksi]", "concrete.strength", 6.894757),
        (r"$f_y^{\prime}$", "bars.1.yield_strength", None),
        ("E<sub>f</sub>/GPa", "frp.modulus", 1000),
        ("Ef (\u00d7103 MPa)", "frp.modulus", 1000),
        ("M_u/(kN·m)", "moment", 1e6),
        ("M_u,exp (kN m)", "moment", 1e6),
        ("M_u (ultimate moment) [kN m]", "moment", 1e6),
        ("\u03c1_sv (%)", "stirrups.ratio", 0.01),
        ("a/d", "loading.shear_span_ratio", None),
        ("b (breadth of the beam, cm)", "section.width", 10),
        ("Beam width b (in)", "section.width", 25.4),
        ("Elastic modulus of FRP in GPa", "frp.modulus", 1000),
        ("Concrete compressive strength (f'c) (MPa)", "concrete.strength", 1),
        ("Yield strength of compression steel", "bars.1.yield_strength", None),
        ("d (from the top to the tension steel)", "bars.0.depth", None),
        ("FRP thickness (t) (in)", "frp.thickness", 25.4),
        ("Shear reinforcement ratio (%)", "stirrups.ratio", 0.01),
        ("A_s (compression)", "bars.1.area", None),
        ("fy (stirrups)", "stirrups.yield_strength", None),
        ("fc (cube)", "concrete.cube_strength", None),
        ("b_f (flange width)", "section.flange_width", None),
        ("L (length of the plate, m)", "frp.length", 1000),
        ("Failure mode (CC, FR, IC or PE)", "mode", None),
    ],
)
def test_a_header_is_read(header, field, factor):
    found = meaning(header)
    assert (found.field, found.factor) == (field, pytest.approx(factor))


@pytest.mark.parametrize(
    "header",
    [
        "Mu (predicted)",
        "Pu (ACI 440) (kN)",
        "Yield load (kN)",
        "Cracking moment",
        "M_y",
        "Crack width",
        "Bond strength",
        "FRP weight",
        "Model",
        "a (from the support to the plate end)",
        "Plate end distance (a)",
        "a_s (mm)",
        "A",
        "A_g",
        "f_u",
        "fc_top",
        "Ef (strain)",
        "Steel tensile strength",
        "Concrete shear force",
        "Deflection at failure",
        "Moment ratio",
        "Shear strength",
        "Load point width",
        "Concrete flexural strength",
        "Effective FRP length",
        "FRP compressive strength",
        "Shear modulus of adhesive",
    ],
)
def test_a_doubtful_header_is_neither_read_nor_hinted_at(header):
    assert meaning(header) is None
    assert with_hint(header) == header


def test_slips_are_hinted_at():
    assert with_hint("Top bar daimeter") == "Top bar daimeter [did you mean bars.1.diameter?]"
    assert with_hint("Pu (t)") == "Pu (t) [its unit does not suit load]"


def test_primed_columns_are_the_top_bars(one):
    test = one({"A_s\u2032": 100, "f_y'": 300})
    top = test.beam.bars[1]
    assert (top.area, top.yield_strength, top.depth) == (100, 300, 30)
    assert "bars.1.depth" in test.assumed
    assert one({"As'": 100, "a_s": 30, "a_s'": 35}).beam.bars[1].depth == 35


def test_subscripts_and_footnote_marks_in_a_workbook(saved, one):
    """Excel keeps formatted text among its shared strings, which openpyxl does not write."""
    path = saved([[*NAMES, "0"], [*BEAM[:7], "1", *BEAM[8:11], "3500*", *BEAM[12:], 100]])
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    runs = '<si><r><t>{}</t></r><r><rPr><vertAlign val="{}script"/></rPr><t>{}</t></r></si>'
    strings = runs.format("A\u2032", "sub", "s") + runs.format("30", "super", "1")
    parts["xl/sharedStrings.xml"] = f'<sst xmlns="{SHEET_MAIN_NS}">{strings}</sst>'
    entry = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{SHARED_STRINGS}"/>'
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in parts.items():
            text = re.sub(r'"inlineStr"><is><t>(\d)</t></is>', r'"s"><v>\1</v>', text)
            archive.writestr(name, text.replace("</Types>", f"{entry}</Types>"))
    assert read_tests(path).tests == [one({"A\u209b'": 100})]


def test_a_symbol_yields_to_a_full_name(one):
    assert one({"L": 2600, "a": 50, "L0": 9, "ft": 2800}) == one({})
    assert one({"span": None, "L": 2600, "L0": 2401}) == one({})


def test_an_a_that_is_too_short_for_a_shear_span_is_not_read_as_one(one):
    with pytest.raises(InputError, match="may need mapping: a"):
        one({"shear span": None, "a": 50})


@pytest.mark.parametrize("dash", ["-", "\u2014", "---", "/", "none", 0])
def test_a_dash_says_that_there_is_none(one, dash):
    bare = one({"tf": dash, "bf": dash, "As'": dash, "fy'": dash, "rho_v": dash, "fyv": dash})
    assert (bare.beam.frp, bare.beam.stirrups, len(bare.beam.bars)) == (None, None, 1)
    assert bare.stirrups_known
    assert not one({"rho_v": "", "s": 100}).stirrups_known


def test_a_stirrup_ratio(one):
    def ratio(test):
        return test.beam.stirrups.area / test.beam.stirrups.spacing / 150

    assert ratio(one({"rho_v": 0.004, "fyv": 300})) == pytest.approx(0.004)
    spaced = one({"\u03c1v (%)": 0.4, "s": 150, "fyv": 300})
    assert (ratio(spaced), spaced.beam.stirrups.spacing) == pytest.approx((0.004, 150))
    shown = one({"rho_v (%)": 0.004, "fyv": 300}, "xlsx", formats=[("Q2", "0.00%")])
    assert ratio(shown) == pytest.approx(0.004)
    with pytest.warns(UserWarning, match=r'--map "stirrups.ratio=rho_v \(%\)"'):
        assert one({"rho_v": 0.4, "fyv": 300}) == one({})
    no_strength = one({"rho_v": 0.004})
    assert (no_strength.stirrups_known, "stirrups.yield_strength" in no_strength.assumed) == (
        False,
        True,
    )


def test_the_frps_length_and_area(one):
    assert one({"L_f": 2001}) == one({"end distance": 200})
    assert one({"FRP length (m)": 2.6}).beam.frp.end_distance == 0
    assert one({"tf": None, "A_f": 39.6}).beam.frp.thickness == pytest.approx(0.33)
    assert "frp.area" in one({"A_f": 79.2}).assumed


@pytest.mark.parametrize("shear_span", [1201, 1205])
def test_a_shear_span_that_was_rounded_past_half_the_span(one, shear_span):
    test = one({"shear span": shear_span})
    assert (test.beam.loading.kind, test.load) == ("three-point", pytest.approx(4 * 36e6 / 2401))
    with pytest.raises(InputError, match="more than half the span"):
        one({"shear span": 1250})


def test_shear_tests_with_no_span(saved):
    rows = [["b", "d", "rho_l (%)", "fy", "fc", "a/d", "Vu (kN)"], [150, 200, 2, 500, 30, 3, 40]]
    (test,) = read_tests(saved(rows, "csv")).tests
    beam = test.beam
    assert (test.load, beam.loading.shear_span, beam.tension_bar_area) == (80e3, 600, 600)
    assert set(test.assumed) == {"loading.span", "section.height"}


def test_a_database_with_symbols_needs_only_its_units(saved):
    """In the layout of public databases of beams with bonded FRP. The values are made up."""
    draw = random.Random(0)
    names = "No.,Reference,Specimen,b,h,L0,a,d,A_s,A_s',f_y,f_y',E_s,f_c',f_t,t_f,b_f,E_f,f_fu,"
    names += "Anchor,M_u,Failure mode"
    rows = []
    for n in range(12):
        top = draw.choice([["-", "-"], [100, 400]])
        rows.append([n + 1, None if n % 4 else f"Study {n // 4}", f"B{n}", 150, 250, 2400])
        rows[-1] += [draw.choice([800, 1200]), 220, 226, top[0], 450, top[1], 200, 30, 2.9]
        rows[-1] += [0.33, 120, 230, 3500, "N", 30 + n, draw.choice(["CC", "FR", "IC", "PE"])]
    rows[0] += [None, "CC: concrete crushing"]
    path = saved([names.split(","), *rows], merged=["B2:B5", "B6:B9", "B10:B13"])
    units = {"bars.0.modulus": "E_s (GPa)", "frp.modulus": "E_f (GPa)", "moment": "M_u (kN m)"}
    with pytest.raises(InputError) as refusal:
        validate(path)
    assert all(f'--map "{field}={text}"' in str(refusal.value) for field, text in units.items())
    result = validate(path, columns=units)
    assert (result.tests, result.skipped_rows, result.unused_columns) == (12, (), ("No.", "Anchor"))
    assert result.sources == {"Study 0": 4, "Study 1": 4, "Study 2": 4}
    first = read_tests(path, units).tests[0]
    assert first.load * first.beam.loading.peak_moment_per_load == pytest.approx(30e6)
    del units["moment"]
    assert len(check_table(path, columns=units).beams) == 12


def test_loads_in_kn_with_no_unit_are_never_read_as_newtons(one):
    with pytest.raises(InputError, match=r'--map "load=Pu \(kN\)"'):
        one({"Mu (kN m)": None, "Pu": 250})
    with pytest.warns(UserWarning, match="not used"):
        assert one({"Pu": 90}) == one({})
    assert one({"Mu (kN m)": None, "Pu (N)": 250}).load == 250


def test_a_second_sheet_of_numbers_is_named(saved):
    book = openpyxl.load_workbook(path := saved([NAMES, *ROWS]))
    book.create_sheet("Notes").append(["Compiled from papers"])
    book.save(path)
    with warnings.catch_warnings(action="error"):
        read_tests(path)
    book.create_sheet("Series 2").append(BEAM)
    book.save(path)
    with pytest.warns(UserWarning, match="only the sheet 'Sheet' is read, and not 'Series 2'"):
        read_tests(path)
