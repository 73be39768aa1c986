"""What is wrong with a design, and the range checks that find it."""

from slipset.errors import InputError


class Problem(InputError, ValueError):
    """Also a ValueError, so that pydantic gathers it with the rest of a file's faults."""


def require_below(small_key: str, small_mm: float, large_key: str, large_mm: float) -> None:
    if not small_mm < large_mm:
        raise Problem(
            f"{small_key} ({small_mm:g} mm) is not below {large_key} ({large_mm:g} mm).",
            "Measure both again, and check that they are not swapped or in different units.",
        )


def require_positive(**values: float) -> None:
    for name, value in values.items():
        if not 0 < value < float("inf"):
            raise Problem(f"{name} is {value:g}.", "It must be above zero.")
