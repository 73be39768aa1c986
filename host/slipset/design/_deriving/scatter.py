"""Boils a population of clutches down to the mean and σ of each unknown in slipcore's Scatter.

By quadrature and not by random draws: a file must give the same integers on every computer.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from slipcore.design import CLAMP, RATCHET, Scatter
from slipcore.fixed import PPM
from slipcore.units import NUT_TORQUE, PRESSURE, SPRING_LENGTH, TURNS
from slipset.design._file.file import DesignFile
from slipset.design._file.sections import Studs
from slipset.design._file.use_sections import Population
from slipset.quantities import to_fixed

_DRIFT_PER_YEAR = (40_000, 80_000, 50_000, 0)
# The default ranges of friction, over the stated value: 0.15-0.35 for 0.25, 0.15-0.22 for 0.20.
_THREAD_RANGE = (0.6, 1.4)
_FACE_RANGE = (0.75, 1.1)
_FORCE_LOST_PER_MM = 0.5  # for a relief clutch whose disc spring is not described
_LENGTH_AIM_MM = 0.2
_DRAG_AIM_NM = 0.2
_GAUGE_AIM = 0.01
_STEPS = 48


@dataclass(frozen=True)
class Spread:
    """Mean and σ of the logarithm of true over design."""

    centre: float = 0
    sigma: float = 0


def _uniform(ends: tuple[float, float]) -> list[float]:
    """The middles of equal slices of a range."""
    return [ends[0] + (ends[1] - ends[0]) * (step + 0.5) / _STEPS for step in range(_STEPS)]


def _of_logs(ratios: np.ndarray, more_variance: float = 0) -> Spread:
    logs = np.log(np.maximum(ratios, 0.05))
    return Spread(float(logs.mean()), math.sqrt(float(logs.var()) + more_variance))


def mean_disc_force(population: Population) -> float:
    return 1 + sum(population.disc_spring_force) / 200


def disc_force(population: Population) -> Spread:
    return _of_logs(1 + np.array(_uniform(population.disc_spring_force)) / 100)


def clamp_force(population: Population, after_wear: Callable[[float], float] | None) -> Spread:
    """`after_wear` gives the share of the clamp force left after so many mm of wear."""
    left = [
        after_wear(wear) if after_wear else 1 - _FORCE_LOST_PER_MM * wear
        for wear in _uniform(population.wear)
    ]
    return _of_logs(np.outer(left, 1 + np.array(_uniform(population.disc_spring_force)) / 100))


def nut_arm(population: Population, studs: Studs) -> Spread:
    """Each clutch has its own frictions, and each nut differs a little from its clutch."""
    nut = studs.element()
    thread, face = nut.thread_friction, nut.face_friction
    threads = population.thread_friction or (thread * _THREAD_RANGE[0], thread * _THREAD_RANGE[1])
    faces = population.face_friction or (face * _FACE_RANGE[0], face * _FACE_RANGE[1])
    arms = np.add.outer(
        [nut.thread.arm_mm(friction) for friction in _uniform(threads)],
        np.array(_uniform(faces)) * nut.face_radius_mm,
    )
    step = population.thread_friction_per_nut
    per_nut_mm = math.hypot(
        (nut.thread.arm_mm(thread + step) - nut.thread.arm_mm(thread - step)) / 2,
        population.face_friction_per_nut * nut.face_radius_mm,
    )
    return _of_logs(arms / nut.arm_mm, float(np.mean((per_nut_mm / arms) ** 2)) / studs.count)


def sigma(percent: float) -> Spread:
    return Spread(0, percent / 100)


def assemble(file: DesignFile, unknowns: list[Spread], tops: dict[str, float]) -> Scatter:
    """`tops` holds each of the clutch's settings with its value at the top of the line."""
    population = file.scatter
    aim = {
        TURNS: population.turns,
        SPRING_LENGTH: _LENGTH_AIM_MM,
        PRESSURE: _GAUGE_AIM * tops.get(PRESSURE, 0),
        NUT_TORQUE: _DRAG_AIM_NM if file.kind in (CLAMP, RATCHET) else 0,
    }
    return Scatter(
        centre=[_thousandths(each.centre) for each in unknowns],
        spread=[_thousandths(each.sigma) for each in unknowns],
        drift=list(_DRIFT_PER_YEAR),
        pull=_thousandths(population.pull / 100),
        find=_thousandths(population.free_slip / 100),
        check=_thousandths(population.check / 100),
        aim={setting: to_fixed(aim[setting]) for setting in tops if aim[setting]},
    )


def _thousandths(ratio: float) -> int:
    return round(ratio * 1000) * (PPM // 1000)
