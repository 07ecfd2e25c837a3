"""Laws of mechanics, on random chains of one to three dyads of all kinds."""

import cmath
import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from random_mechanisms import KINDS, Layout
from reference import z

import planmethod

layouts = st.builds(Layout, st.integers(0, 10**9))
seeded = settings(max_examples=200, derandomize=True, deadline=None, database=None)


def moment(arm, force):
    return (arm.conjugate() * force).imag


@seeded
@given(layouts)
def test_points_are_where_they_were_laid_out(layout):
    solution = planmethod.solve(planmethod.loads(layout.text()))
    for name, place in layout.points.items():
        assert z(solution.points[name].position) == pytest.approx(place, abs=1e-11)
    for body in layout.bodies:
        assert cmath.rect(1, solution.links[body.number].angle) == pytest.approx(body.axis)
        if body.slide:
            along = ((body.origin - body.slide[1]) / body.axis).real
            assert solution.slides[body.number].position == pytest.approx(along)


@seeded
@given(layouts)
def test_rates_are_the_derivatives_of_positions(layout):
    mechanism, step = planmethod.loads(layout.text()), 1e-3 / (1 + abs(layout.speed) * 8)
    t = step * np.arange(-2, 3)
    at = layout.position + layout.speed * t + layout.acceleration * t**2 / 2
    near, now = planmethod.solve(mechanism, at=at, forces=False), planmethod.solve(mechanism)
    triples = [
        *(
            (z(near.points[n].position), z(p.velocity), z(p.acceleration))
            for n, p in now.points.items()
        ),
        *((np.unwrap(near.links[n].angle), k.omega, k.epsilon) for n, k in now.links.items()),
        *((near.slides[n].position, s.velocity, s.acceleration) for n, s in now.slides.items()),
    ]
    fastest, sharpest = (1 + max(abs(each[i]) for each in triples) for i in (1, 2))
    for path, velocity, acceleration in triples:
        assert abs(path @ [1, -8, 0, 8, -1] / (12 * step) - velocity) < 1e-6 * fastest
        assert abs(path @ [-1, 16, -30, 16, -1] / (12 * step**2) - acceleration) < 1e-5 * sharpest


def assert_equilibrium(layout):
    solution = planmethod.solve(planmethod.loads(layout.text()))
    points, largest = layout.points, max(abs(z(r.force)) for r in solution.reactions) + 1
    for body in layout.bodies:
        number, ends = body.number, list(body.points)[:2]
        centre = np.mean([points[name] for name in ends])
        acceleration = np.mean([z(solution.points[name].acceleration) for name in ends])
        forces = [(centre, -body.mass * (acceleration + 9.81j))]
        couples = [-body.inertia * solution.links[number].epsilon]
        for link, at, value in layout.loads:
            if link == number:
                forces.append((points[at], value)) if at else couples.append(value)
        for each in solution.reactions:
            sign = (each.on == number) - (each.by == number)
            forces.append((points[each.at], sign * z(each.force)))
            couples.append(sign * each.moment)
        if number == "1" and layout.turns:
            couples.append(solution.balancing["1"])
        elif number == "1":
            forces.append((body.origin, solution.balancing["1"] * body.axis))
        assert abs(sum(force for _, force in forces)) < 1e-10 * largest
        assert abs(sum(couples) + sum(moment(*each) for each in forces)) < 1e-10 * largest
    bodies = {body.number: body for body in layout.bodies}
    for each in solution.reactions:
        if each.pair == "P":
            assert abs((z(each.force) / bodies[each.on].axis).real) < 1e-10 * largest
        else:
            assert each.moment == 0
    assert max(solution.checks.values()) < 1e-9


@seeded
@given(layouts)
def test_every_link_is_in_equilibrium_and_both_checks_pass(layout):
    assert_equilibrium(layout)


@pytest.mark.parametrize("kinds", list(itertools.product(KINDS, repeat=2)), ids="-".join)
def test_every_pair_of_kinds_works_with_level_and_upright_links(kinds):
    for seed in range(4):
        layout = Layout(seed, kinds, grid=True)
        groups = planmethod.solve(planmethod.loads(layout.text())).to_dict()["structure"]["groups"]
        assert [group["kind"] for group in groups] == list(kinds)
        assert_equilibrium(layout)


@settings(seeded, max_examples=60)
@given(layouts)
def test_an_array_of_positions_gives_what_each_gives_alone(layout):
    mechanism = planmethod.loads(layout.text())
    at = layout.position + np.array([-0.002, 0, 0.003])
    sweep = planmethod.solve(mechanism, at=at)
    for index, position in enumerate(at):
        single = planmethod.solve(mechanism, at=position)
        for name, point in single.points.items():
            assert np.array(sweep.points[name])[:, index] == pytest.approx(np.array(point))
        for many, one in zip(sweep.reactions, single.reactions, strict=True):
            assert many.force[index] == pytest.approx(one.force, abs=1e-8)
        assert sweep.balancing["1"][index] == pytest.approx(single.balancing["1"], abs=1e-8)
    assert sweep.checks["lever"].shape == (3,)
