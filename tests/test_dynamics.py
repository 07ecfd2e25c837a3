"""The flywheel, the true motion, the motor and the friction."""

import math

import numpy as np
import pytest
from printed_note import calculations
from reference import CASES, GALLERY, case_text, example_text, expected
from scipy.integrate import solve_ivp
from scipy.interpolate import CubicSpline
from written_svg import Svg

WITH_FLYWHEEL = ["tabulated-machine", "shaper", "yoke-shaper", "v-compressor"]
TABLES = case_text("tabulated-machine")
INERTIA = [0.25, 0.32, 0.27, 0.18, 0.40, 0.53, 0.34, 0.20, 0.27, 0.32, 0.15, 0.04, 0.25]
RESISTANCE = [50, 670, 1050, 1720, 2000, 902, -600, -1200, -901, -505, -202, -60, 50]


@pytest.fixture
def flywheel(run, tmp_path):
    def flywheel(text, *options):
        (tmp_path / "m.toml").write_text(text, "utf-8")
        return run("flywheel", "m.toml", "--json", *options)

    return flywheel


@pytest.mark.parametrize("name", WITH_FLYWHEEL)
def test_the_flywheel_matches_and_gives_back_its_fluctuation(flywheel, name):
    found, right = flywheel(case_text(name)).json, expected(name)["flywheel"]
    assert {key: found[key] for key in right} == pytest.approx(right, rel=2e-3)
    stated = 1 / int(case_text(name).split('fluctuation = "1/')[1].split('"')[0])
    assert found["checks"]["fluctuation"] == pytest.approx(stated, rel=5e-3)
    assert found["checks"]["epsilon"] < 1e-4


def test_an_integration_of_our_own_agrees(flywheel):
    found, angles = flywheel(TABLES).json, np.linspace(0, math.tau, 13)
    inertia, resistance = (
        CubicSpline(angles, y, bc_type="periodic") for y in (INERTIA, RESISTANCE)
    )

    def slope(angle, omega):
        moment = found["driving_moment"] - resistance(angle) - inertia(angle, 1) * omega**2 / 2
        return moment / (found["flywheel"] + inertia(angle)) / omega

    omega = solve_ivp(slope, (0, math.tau), [found["positions"][0]["omega"]], max_step=0.01).y[0]
    assert (omega.max(), omega.min()) == pytest.approx((51.25, 48.75), rel=1e-5)


def test_the_inverse_gives_the_fluctuation_of_a_flywheel(flywheel):
    inertia = expected("tabulated-machine")["flywheel"]["flywheel"]
    text = TABLES.replace('fluctuation = "1/20"', f"inertia = {inertia / 9}\nshaft = 3")
    found = flywheel(text).json
    assert found["fluctuation"] == pytest.approx(1 / 20, rel=1e-4)
    wheel = found["wheel"]
    radii = wheel["diameter"] / 2, wheel["inner_diameter"] / 2
    assert wheel["mass"] * (radii[0] ** 2 + radii[1] ** 2) / 2 == pytest.approx(inertia / 9)
    assert wheel["mass"] == pytest.approx(
        7200 * math.pi * (radii[0] ** 2 - radii[1] ** 2) * wheel["width"]
    )


def test_a_heavy_crank_needs_no_flywheel(flywheel):
    found = flywheel(f"{TABLES}\nother_inertia = 30").json
    assert (found["needed"], found["flywheel"], found["wheel"]) == (False, 0, None)
    assert found["fluctuation"] < 1 / 20


def test_the_tables_may_come_from_a_csv(flywheel, tmp_path):
    rows = (f"{30 * i};{j};{m}" for i, (j, m) in enumerate(zip(INERTIA, RESISTANCE, strict=True)))
    (tmp_path / "t.csv").write_text(
        "angle;inertia;resistance\n" + "\n".join(rows).replace(".", ",")
    )
    found = flywheel('[flywheel]\nspeed = 50\nfluctuation = 0.05\ntable = "t.csv"').json
    assert found["flywheel"] == pytest.approx(24.0598, rel=1e-5)


@pytest.mark.parametrize(
    ("file", "sense"), [(GALLERY / "shaper.toml", -1), (GALLERY / "v-engine.toml", 1)]
)
def test_in_true_motion_the_balancing_moment_is_the_driving_moment(run, file, sense):
    moment = sense * run("flywheel", file, "--json").json["driving_moment"]
    cycle = run("cycle", file, "--true-motion", "--json").json
    assert [each["balancing"]["1"] for each in cycle["positions"]] == pytest.approx(
        [moment] * len(cycle["positions"])
    )
    assert np.ptp([each["links"]["1"]["omega"] for each in cycle["positions"]]) > 0.1
    assert cycle["checks"]["energy"] < 1e-4


def test_in_the_steady_state_the_motor_does_the_work_of_the_cut(flywheel):
    found = flywheel(example_text("shaper")).json
    motor, cut = found["motor"], 1800 * 0.9 * 0.32
    assert motor["steady"]["motor_work"] == pytest.approx(cut, rel=1e-3)
    at_the_crank = cut * 1.5 + found["friction"]["power"]
    assert motor["needed_power"] == pytest.approx(at_the_crank / 0.85, rel=1e-3)
    assert all(each["time"] is not None and not each["stalls"] for each in motor["starts"])


def test_a_weak_motor_stalls(flywheel):
    outcome = flywheel(example_text("shaper").replace("2.2 kW", "0.25 kW"))
    assert outcome.json["motor"]["stalls"]
    assert "stalls" in outcome.err


def test_friction_under_a_steady_load(flywheel):
    text = """
        frame.O = [0, 0]
        link.1 = { points = { O = 0 }, mass = 10, inertia = 1 }
        driver = { link = 1, angle = 0, speed = 20 }
        load = [{ link = 1, moment = -5 }]
        flywheel.fluctuation = 0.1
        friction = { pins = 0.1, radius = 0.02 }"""
    friction, loss = flywheel(text, "-o", ".").json["friction"], 0.1 * 98.1 * 0.02 * 20
    assert (friction["power"], friction["efficiency"]) == pytest.approx((loss, 100 / (100 + loss)))


def test_friction_is_not_estimated_through_a_change_point(flywheel):
    outcome = flywheel("""
        frame = { O = [0, 0], C = [0.2, 0] }
        link.1.points = { O = 0, A = 0.06 }
        link.2 = { points = { A = 0, B = 0.2 }, mass = 2 }
        link.3.points = { C = 0, B = 0.06 }
        driver = { link = 1, angle = 60, speed = 12 }
        assembly.B = "above"
        load = [{ link = 3, moment = -40 }]
        flywheel.fluctuation = 0.05
        friction.radius = 0.01""")
    assert outcome.json["friction"] is None
    assert "change point" in outcome.err


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("-60, 50]", "-60, 55]", "Repeat the first value last"),
        ('"1/20"', "0", "must be above 0"),
        ("0.04", "0", "greater than zero"),
        ("speed = 50", "", "mean speed is missing"),
        ('fluctuation = "1/20"', "inertia = 0", "cannot keep turning"),
    ],
)
def test_bad_input_is_refused(flywheel, old, new, message):
    outcome = flywheel(TABLES.replace(old, new))
    assert outcome.status == 2
    assert message in outcome.err


@pytest.mark.parametrize(
    "file", [GALLERY / "shaper.toml", GALLERY / "v-engine.toml", CASES / "tabulated-machine.toml"]
)
def test_the_figures_are_legible_and_the_note_adds_up(run, tmp_path, file):
    run("flywheel", file, "--lang=uk", "-o", ".")
    assert not [
        bad for p in tmp_path.glob("*.svg") for bad in Svg(p.read_text("utf-8")).spoiled_labels()
    ]
    run("report", file, "--sections=dynamics", "--format=md", "-o", ".")
    lines = list(calculations((tmp_path / "report.md").read_text("utf-8")))
    assert len(lines) >= 6
    assert [worked for _, worked, _ in lines] == pytest.approx(
        [each[2] for each in lines], rel=1.6e-3
    )


def test_a_flywheel_that_is_too_small_is_said_to_be(flywheel):
    outcome = flywheel(TABLES.replace('fluctuation = "1/20"', 'fluctuation = "1/20"\ninertia = 12'))
    assert outcome.status == 0
    assert "over the stated 0.05" in outcome.err
