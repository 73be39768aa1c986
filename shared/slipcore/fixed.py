"""Integer arithmetic for quantities and ratios.

A quantity counts ten-thousandths of its unit (N·m, turn, mm, bar): 5.97 N·m is 59_700.
A ratio counts millionths: 10 % is 100_000.
"""

ONE = 10_000
PPM = 1_000_000
_LN2 = 693_147


def divide(top: int, bottom: int) -> int:
    """Divide to the nearest integer, halves upward."""
    if bottom < 0:
        top, bottom = -top, -bottom
    return (2 * top + bottom) // (2 * bottom)


def scale(value: int, factor: int) -> int:
    """Rounds as `divide` does. The estimator calls it too often to afford a second call."""
    return (value * factor + PPM // 2) // PPM


def ratio(top: int, bottom: int) -> int:
    return divide(top * PPM, bottom)


def mean(values: list[int]) -> int:
    return divide(sum(values), len(values))


def isqrt(value: int) -> int:
    """The square root, rounded down; zero for anything below zero."""
    if value <= 0:
        return 0
    root = 1
    while root * root < value:
        root <<= 4
    while root * root > value:
        root = (root + value // root) // 2
    return root


def ln(factor: int) -> int:
    """The natural logarithm of a ratio, as a ratio."""
    factor, doublings = max(factor, 1), 0
    while factor > 1_400_000:
        factor, doublings = divide(factor, 2), doublings + 1
    while factor < 700_000:
        factor, doublings = factor * 2, doublings - 1
    term = ratio(factor - PPM, factor + PPM)
    square, total = scale(term, term), 0
    for odd in (1, 3, 5, 7):
        total += divide(2 * term, odd)
        term = scale(term, square)
    return total + doublings * _LN2


def exp(power: int) -> int:
    """e to the power of a ratio, as a ratio. Saturates at e to the ±10."""
    power = max(-10 * PPM, min(power, 10 * PPM))
    doublings = divide(power, _LN2)
    rest, total = power - doublings * _LN2, PPM
    for order in (6, 5, 4, 3, 2, 1):
        total = PPM + divide(total * rest, order * PPM)
    return total << doublings if doublings >= 0 else divide(total, 1 << -doublings)


def interpolate(points: list[list[int]], known: int, column: int = 0) -> int:
    """Follow a monotonic table of pairs from `known`, in `column`, to the other column.

    Past either end the nearest segment carries on.
    """
    rising = points[-1][column] > points[0][column]
    index = 1
    while index < len(points) - 1 and (known > points[index][column]) == rising:
        index += 1
    start, end, other = points[index - 1], points[index], 1 - column
    run = end[column] - start[column]
    if not run:
        return start[other]
    return start[other] + divide((known - start[column]) * (end[other] - start[other]), run)


def decimal(value: int, places: int) -> str:
    """A quantity as text, with `places` (0 to 4) decimals."""
    unit: int = 10**places
    count = divide(abs(value) * unit, ONE)
    sign = "-" if value < 0 and count else ""
    if not places:
        return sign + str(count)
    return sign + str(count // unit) + "." + str(unit + count % unit)[1:]
