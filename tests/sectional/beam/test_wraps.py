"""`[[wraps]]` and `frp.length` in a beam file."""

import pytest

from sectional import Beam, InputError, ReinforcedSection

WRAPS = {"position": 300, "width": 100, "count": 3, "spacing": 200}
WRAPS |= {"thickness": 0.17, "modulus": "230 GPa", "strength": 3800}
TEE = {"width": 200, "height": 400, "flange_width": 600, "flange_thickness": 100}


def test_wraps_lie_where_they_are_put(plated):
    beam = plated(wraps=[WRAPS, WRAPS | {"scheme": "Full"}], section=TEE)
    assert beam.wraps[0].edges == [(250, 350), (450, 550), (650, 750)]
    assert [wraps.height_on(beam.section) for wraps in beam.wraps] == [300, 400]
    assert beam.unstrengthened().wraps == ()
    assert plated(wraps=[WRAPS | {"position": 1850}]).wraps[0].edges[-1] == (2200, 2300)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"spacing": None}, "wraps.0.spacing: missing"),
        ({"spacing": 50}, "wraps.0.spacing: less than the 100 mm"),
        ({"position": 0}, "wraps.0.position: .* centre"),
        ({"count": 20}, "wraps.0.count: .* past midspan"),
        ({"count": 10**9}, "wraps.0.count: .* outside"),
        ({"height": 350}, "wraps.0.height: more than the 300 mm"),
        ({"height": 350, "scheme": "full"}, "wraps.0.height: a full wrap"),
        ({"scheme": "l"}, "wraps.0.scheme: must be"),
        ({"strength": 55}, "wraps.0.strength: .* check the units"),
    ],
)
def test_impossible_wraps_are_refused(plated, change, message):
    with pytest.raises(InputError, match=message):
        plated(wraps=[WRAPS | change], section=TEE)


def test_a_length_is_centred_on_the_span(plated):
    beam = plated()
    beam = beam.replace(frp=beam.frp.replace(length="3.5 m"))
    assert beam.frp.end_distance == 500
    longer = beam.replace(loading={"kind": "uniform", "span": 5500})
    assert (longer.frp.end_distance, beam.frp.end_distance) == (1000, 500)
    assert beam.replace(frp=beam.frp.replace(plies=2)).frp.end_distance == 500
    assert beam.replace(frp=beam.frp.replace(end_distance=50)).frp.end_distance == 50


def test_a_length_that_places_nothing_is_refused(plated):
    with pytest.raises(InputError, match=r"frp\.length: give either"):
        plated({"length": 3000})
    tables = {name: getattr(plated(), name) for name in ("section", "concrete", "bars")}
    frp = plated().frp.replace(length=5000)
    with pytest.raises(InputError, match=r"frp\.length: 5000 mm exceeds the span"):
        Beam(**tables, frp=frp, loading=plated().loading)
    with pytest.raises(InputError, match=r"frp\.length: needs the span"):
        ReinforcedSection(**tables, frp=frp)
