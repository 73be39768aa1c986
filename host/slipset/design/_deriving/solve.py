"""Finds the value at which a condition starts to hold."""

from collections.abc import Callable


def boundary(
    holds: Callable[[float], bool], fails_at: float, holds_at: float, steps: int = 60
) -> float:
    """By bisection, which repeats exactly. The answer is on the side where it holds."""
    for _ in range(steps):
        middle = (fails_at + holds_at) / 2
        if holds(middle):
            holds_at = middle
        else:
            fails_at = middle
    return holds_at
