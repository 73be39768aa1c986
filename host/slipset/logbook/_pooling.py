"""The line and band that a model's measured clutches give to the next one.

    a clutch's terms = the model's terms + its own departure from them

The terms are the estimator's. A departure scatters as clutches made to one drawing do, except in
lining friction, where the siblings themselves show the scatter. The result is written as the
summary of an account, so the wrench needs no code for it.

docs/engineer/calibration.md has the details.
"""

from collections import Counter
from typing import Any, NamedTuple

import numpy as np

from slipcore import sketch
from slipcore._estimator import errors
from slipcore._estimator.account import Account
from slipcore._estimator.kalman import Filter
from slipcore._estimator.model import model_of
from slipcore._estimator.terms import BY_HAND, LINING_FRICTION, LOCKING, share, slope_term
from slipcore.design import RELIEF, UNMEASURED, Design
from slipcore.fixed import PPM
from slipcore.measurement import Measurement
from slipcore.units import FROM_FREE, NUT_TORQUE, TURNS

LEAST_SIBLINGS = 3  # with fewer, nothing shows which of them is the odd one

# Assumed, not measured: a model's scatter in friction is about that of a design file's linings and
# springs, within a factor of e^0.6.
_USUAL_SCATTER, _SCATTER_DOUBT = 0.065, 0.6
_SCATTERS = np.geomspace(0.02, 0.5, 24)
_MODEL_DOUBT = 0.5  # σ of a whole model's friction, over the drawing's
_ODD = 3  # σ from the middle sibling, past which one is taken for another model
_LEAST_SIGMA = 0.08  # of a sibling as it is measured
_LINING = 2  # lining friction's place in Scatter's lists


class _Seen(NamedTuple):
    """One sibling's measurements, a row each, as shares of the drawn top."""

    weights: np.ndarray
    slips: np.ndarray
    variances: np.ndarray
    is_check: np.ndarray


def pooled(design: Design, siblings: list[list[Measurement]]) -> dict[str, Any] | None:
    """None if too few of them were measured in a way that gives a line."""
    account = Account(design, [])
    if not account.design.curves:
        if design.use != UNMEASURED or not (drawn := _middle_sketch(design, siblings)):
            return None
        account._begin(drawn)
    every = [seen for each in siblings if (seen := _as_seen(account, each))]
    if len(every) < LEAST_SIBLINGS:
        return None
    mean = np.array(account.estimate.mean) / PPM
    for _ in range(3):  # who is odd depends on the line's shape, and that on who is left out
        kept = _without_odd_ones(every, mean)
        mean, covariance = _fit(account, kept, mean)
    if account.sketched:
        place = slope_term(account.sketched[0])
        furthest = max(each.weights[each.is_check, place].max() for each in kept)
        account.furthest_load = max(0, round(0.75 * furthest * PPM))  # the line ends at twice this
    _start_at(account, mean, covariance)
    return account.summary() | {"siblings": len(kept), "odd_siblings": len(every) - len(kept)}


def _middle_sketch(design: Design, siblings: list[list[Measurement]]) -> list[Any] | None:
    """Of the sibling with the middle slope, among those measured by the commonest setting."""
    sketches = [drawn for each in siblings if (drawn := Account(design, each).sketched)]
    sketches = [each for each in sketches if each[0] != NUT_TORQUE or design.kind == RELIEF]
    if not sketches:
        return None
    setting = max(sorted(counts := Counter(each[0] for each in sketches)), key=counts.__getitem__)
    alike = [each for each in sketches if each[0] == setting]
    return sorted(alike, key=lambda each: each[3] / abs(each[2] - each[1]))[len(alike) // 2]


def _as_seen(account: Account, measurements: list[Measurement]) -> _Seen | None:
    """Lock nuts drag as they please, so a nut torque that includes their drag is left out."""
    design, model, terms = account.design, account.model, account.estimate.mean
    rows = []
    for made in measurements:
        setting = made.setting if made.slip else made.travel
        drawn_as = TURNS if setting == FROM_FREE else setting
        if not setting or drawn_as not in design.curves or model.measures_drag(setting):
            continue
        weights = model.weights(setting, made.at[setting], locked=bool(made.slip))
        slip = share(design, made.slip or BY_HAND[0])
        if made.slip:
            variance = slip**2 * errors.of_mean_slip(design, made) // PPM**2
            variance += errors.of_setting(design, setting, weights, terms, made.sensed)
            variance += model.free_slip_variance() if setting == FROM_FREE else 0
        elif sketch.zero(account.given, setting, {}) is None:
            variance = errors.of_reading(design, setting, weights, terms)
            variance += model.free_slip_variance()
        else:
            continue  # that it turns with nothing on the springs is no news
        row = [weights.get(place, 0) / PPM for place in range(len(terms))]
        rows.append((row, slip / PPM, variance / PPM**2, bool(made.slip)))
    if not any(is_check for *_, is_check in rows):
        return None
    return _Seen(*map(np.array, zip(*rows, strict=True)))


def _without_odd_ones(every: list[_Seen], mean: np.ndarray) -> list[_Seen]:
    """If over a third seem odd, the model's clutches do differ so, and all are kept."""
    expected = [max((each.weights[each.is_check] @ mean).sum(), 0.01) for each in every]
    logs = np.log(np.array([each.slips[each.is_check].sum() for each in every]) / expected)
    apart = np.abs(logs - np.median(logs))
    sigma = max(1.4826 * float(np.median(apart)), _LEAST_SIGMA)
    kept = [each for each, off in zip(every, apart, strict=True) if off <= _ODD * sigma]
    return kept if 3 * len(kept) >= 2 * len(every) and len(kept) >= LEAST_SIBLINGS else every


def _fit(account: Account, kept: list[_Seen], likely: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The next clutch's terms and their covariance, averaged over what the scatter may be."""
    friction = np.array([each if at in LINING_FRICTION else 0 for at, each in enumerate(likely)])
    by_friction = np.outer(friction, friction)
    drawn = np.array(account.estimate.mean) / PPM
    doubt = _covariance(account.estimate) + _MODEL_DOUBT**2 * by_friction
    but_for_friction = _between_siblings(account.design)
    means, covariances, likelihoods = [], [], []
    for scatter in _SCATTERS:
        own = but_for_friction + scatter**2 * by_friction
        mean, covariance = drawn, doubt
        likelihood = -0.5 * (np.log(scatter / _USUAL_SCATTER) / _SCATTER_DOUBT) ** 2
        for weights, slips, variances, _ in kept:
            spread = weights @ (covariance + own) @ weights.T + np.diag(variances)
            miss, inverse = slips - weights @ mean, np.linalg.inv(spread)
            gain = covariance @ weights.T @ inverse
            likelihood -= 0.5 * (miss @ inverse @ miss + np.linalg.slogdet(spread)[1])
            mean, covariance = mean + gain @ miss, covariance - gain @ weights @ covariance
        means.append(mean)
        covariances.append(covariance + own)
        likelihoods.append(likelihood)
    odds = np.exp(np.array(likelihoods) - max(likelihoods))
    covariance = np.average(covariances, axis=0, weights=odds)
    covariance += np.cov(np.array(means).T, aweights=odds, bias=True)
    # One workshop's scale is in every check, so no number of siblings shows its error.
    covariance += errors.of_instrument(account.design, load_cell=False) / PPM**2 * by_friction
    return np.average(means, axis=0, weights=odds), covariance


def _between_siblings(design: Design) -> np.ndarray:
    """They share their springs' shape, as clutches made to one drawing do."""
    drawing = Design.from_plain(design.to_plain())
    drawing.use = drawing.known = None
    drawing.scatter.spread = [*drawing.scatter.spread]
    drawing.scatter.spread[_LINING] = 0
    return _covariance(model_of(drawing).prior())


def _covariance(estimate: Filter) -> np.ndarray:
    return np.asarray(np.array(estimate.covariance) / PPM**2)


def _start_at(account: Account, mean: np.ndarray, covariance: np.ndarray) -> None:
    """Rounded well short of a float's digits, so that every PC gets the same integers."""
    terms = [100 * round(each * PPM / 100) for each in mean]
    rows = [[10_000 * round(each * PPM**2 / 10_000) for each in row] for row in covariance]
    account.estimate = Filter(terms, rows)
    # The line has no term for locking, so its zeros take that.
    for place in {account.model.zero_term(each) for each in account.design.curves}:
        terms[place] += terms[LOCKING]
    terms[LOCKING] = 0
    account.line_terms = terms
