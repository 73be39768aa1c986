"""A Kalman filter in integers: some unknown terms, their means and their covariance.

*Weights* name some of the terms, by their places, each with a factor in millionths. They say what
a measurement sees of the terms, or how far one physical change moves each of them.
"""

from slipcore.fixed import PPM, divide

TYPE_CHECKING = False
if TYPE_CHECKING:
    Weights = dict[int, int]

UNKNOWN = (2 * PPM) ** 2  # the variance of a term about which nothing is assumed
_SUDDEN = 3  # σ, past which a surprise is taken for a change: oiled threads, say


def weighted_sum(terms: list[int], weights: "Weights") -> int:
    total = PPM // 2  # so that it rounds to the nearest
    for place in weights:
        total += terms[place] * weights[place]
    return total // PPM


def shift(terms: list[int], direction: list[int], top: int, bottom: int) -> None:
    """terms += direction × top / bottom"""
    for place, step in enumerate(direction):
        if step:
            terms[place] += divide(step * top, bottom)


class Filter:
    def __init__(self, mean: list[int], covariance: list[list[int]] | None = None) -> None:
        self.mean = list(mean)
        self.covariance = [list(row) for row in covariance or [[0] * len(mean)] * len(mean)]

    def copy(self) -> "Filter":
        return Filter(self.mean, self.covariance)

    def covariance_with(self, weights: "Weights") -> list[int]:
        """P w: of each term with a weighted sum."""
        rows = enumerate(self.covariance)
        return [weighted_sum(row, weights) if row[place] else 0 for place, row in rows]

    def variance(self, weights: "Weights") -> int:
        """wᵀ P w"""
        total = 0
        for place in weights:
            total += weighted_sum(self.covariance[place], weights) * weights[place]
        return max(0, total // PPM)

    def add_variance(self, change: "Weights", variance: int) -> None:
        """P += variance × c cᵀ: the change has happened, by an amount that is not known."""
        for i in change:
            row, weight = self.covariance[i], change[i] * variance // PPM
            for j in change:
                if j >= i:
                    self.covariance[j][i] = row[j] = row[j] + weight * change[j] // PPM

    def restart(self, place: int, variance: int) -> None:
        """Start one term afresh, at zero."""
        self.mean[place] = 0
        for other, row in enumerate(self.covariance):
            row[place] = self.covariance[place][other] = variance if other == place else 0

    def observe(self, weights: "Weights", seen: int, noise: int) -> tuple[list[int], int]:
        """Take in a measurement whose variance is `noise`. Returns the gain as P w and S.

            S = wᵀ P w + noise;  mean += P w (seen − w·mean) / S;  P −= P w (P w)ᵀ / S

        A term of 100 ± 30, seen as 150 ± 40, moves 30² / (30² + 40²) of the way:

        >>> term = Filter([100], [[30**2]])
        >>> term.observe({0: PPM}, 150, 40**2)[0], term.mean
        ([900], [118])
        """
        together = self.covariance_with(weights)
        total = max(0, weighted_sum(together, weights)) + noise + 1
        shift(self.mean, together, seen - weighted_sum(self.mean, weights), total)
        live = [place for place, each in enumerate(together) if each]
        for i in live:
            row = self.covariance[i]
            for j in live:
                if j >= i:
                    self.covariance[j][i] = row[j] = row[j] - together[i] * together[j] // total
        return together, total

    def allow_sudden(
        self, changes: "list[Weights]", weights: "Weights", seen: int, noise: int
    ) -> None:
        """Past 3 σ a surprise is no drift. Give each change enough variance to explain it."""
        surprise = seen - weighted_sum(self.mean, weights)
        excess = surprise**2 - _SUDDEN**2 * (self.variance(weights) + noise)
        if excess <= 0:
            return
        for change in changes:
            effect = sum([change[place] * weights.get(place, 0) for place in change]) // PPM
            self.add_variance(change, min(4 * excess * PPM**2 // (effect**2 + 1), UNKNOWN))
