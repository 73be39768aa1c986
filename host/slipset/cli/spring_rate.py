import math
import sys
from pathlib import Path
from typing import Any

import click

from slipcore.units import METRIC
from slipset._design_checks import FAIL
from slipset.cli.output import emit, json_option, paint, prose, table, unit_system, warn
from slipset.cli.table_options import column_option, encoding_option
from slipset.design._deriving.amounts import amount, ending_of, label_of
from slipset.design._file.fields import Stress, read_option
from slipset.design._springs.stiffness import Stiffness, described_spring, designed_spring, measure
from slipset.design._springs.torsion import ALLOWED_SHARE, CAUTIOUS_SHARE, Bending
from slipset.errors import CHECK_FAILED, InputError
from slipset.tables import DECIMAL_MARKS

_FORMULA_AGREES = 0.25  # assumed: a miscounted end coil explains about this much


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--wire", metavar="LENGTH", help="Wire diameter, for the formula's rate.")
@click.option("--mean-diameter", metavar="LENGTH", help="Outside diameter less one wire.")
@click.option("--coils", metavar="NUMBER", help="Active coils.")
@click.option("--modulus", metavar="STRESS", help="G, or E in torsion. Default: spring steel's.")
@click.option(
    "--tensile-strength",
    metavar="STRESS",
    help="Of a torsion spring's wire. With it, too great a bending stress exits with 1.",
)
@click.option(
    "--design", type=click.Path(path_type=Path), help="Take the dimensions from a design file."
)
@click.option(
    "--decimal", type=click.Choice(list(DECIMAL_MARKS)), help="How to read a number like 1,234."
)
@encoding_option
@column_option
@json_option
def command(
    file: Path,
    wire: str | None,
    mean_diameter: str | None,
    coils: str | None,
    modulus: str | None,
    tensile_strength: str | None,
    design: Path | None,
    decimal: str | None,
    encoding: str | None,
    columns: dict[str, str],
    as_json: bool,
) -> None:
    """Find a spring's stiffness, linearity and hysteresis from measured points.

    FILE is CSV, XLSX or ODS with columns `force` and `length` (or `deflection`), or `torque` and
    `angle`, and units in the header or the cells. List the points in the order measured: loading,
    then unloading. With its dimensions, a torsion spring's bending stress is judged at the
    greatest torque in the file.

    \b
    Examples:
      slipset spring-rate spring.csv
      slipset spring-rate spring.csv --wire 6.5mm --mean-diameter 26mm --coils 3.5
      slipset spring-rate spring.csv --design mower.toml
    """
    result = measure(file, DECIMAL_MARKS.get(decimal or ""), encoding=encoding, columns=columns)
    dimensions = (wire, mean_diameter, coils, modulus)
    formula = bending = None
    if design and (any(dimensions) or result.torsion):
        raise InputError(
            "--design gives a compression spring's dimensions, and goes with nothing else.",
            "Give either --design, or --wire, --mean-diameter and --coils.",
        )
    if tensile_strength and not (result.torsion and any(dimensions)):
        raise InputError(
            "--tensile-strength is for the bending stress of a torsion spring.",
            "Give it with a table of torque and angle, and --wire, --mean-diameter and --coils.",
        )
    if design:
        formula = result.formula_rate(*designed_spring(design))
    elif any(dimensions):
        spring, modulus_mpa = described_spring(*dimensions)
        formula = result.formula_rate(spring, modulus_mpa)
        if result.torsion:
            tensile = tensile_strength and read_option(
                Stress, tensile_strength, "--tensile-strength"
            )
            bending = Bending.of(spring, result.greatest_load, tensile or None)
    warnings = [*result.warnings]
    if formula and abs(result.rate / formula - 1) > _FORMULA_AGREES:
        warnings.append(
            f"The measured rate is {result.rate / formula:.2g} times the formula's. Check the "
            "file's units and the spring's dimensions before you use any figure here."
        )
    for warning in warnings:
        warn(warning)
    figures = _figures(result, formula)
    if bending:
        figures |= _bending_figures(bending)
    data = {"spring": "torsion" if result.torsion else "compression", **figures}
    system = METRIC if as_json else unit_system()
    if bending:
        data |= {"verdict": bending.verdict, "tensile_strength_assumed": bending.assumed}
    lines = _lines(result, figures, system) + _bending_lines(result, bending, system)
    emit(as_json, data | {"warnings": warnings}, lines)
    if bending and bending.verdict == FAIL and not bending.assumed:
        sys.exit(CHECK_FAILED)


def _bending_figures(bending: Bending) -> dict[str, float]:
    return {
        "greatest_torque_nm": bending.torque_nm,
        "bending_stress_mpa": bending.stress_mpa,
        "tensile_strength_mpa": bending.tensile_mpa,
        "allowed_stress_mpa": bending.allowed_mpa,
        "allowed_torque_nm": bending.allowed_torque_nm,
    }


def _bending_lines(result: Stiffness, bending: Bending | None, system: str) -> list[str]:
    if not bending:
        hint = "For the bending stress, give --wire, --mean-diameter and --coils."
        return prose(hint) if result.torsion else []
    limit = f"{ALLOWED_SHARE} of the tensile strength"
    if bending.verdict == FAIL:
        most = amount(bending.allowed_torque_nm, "nm", system)
        text = f"FAIL: the bending stress is above {limit}. Keep below {most}, or use thicker wire."
    else:
        text = f"PASS: the bending stress is within {limit}."
        if bending.stress_mpa > bending.cautious_mpa:
            text += f" It is above the {CAUTIOUS_SHARE} that some authors allow."
    lines = [paint(line, "red" if bending.verdict == FAIL else None) for line in prose(text)]
    assumed = "The wire is assumed to be cold drawn, EN 10270-1 DH. Give --tensile-strength if not."
    return lines + (prose(assumed) if bending.assumed else [])


def _figures(result: Stiffness, formula: float | None) -> dict[str, Any]:
    figures: dict[str, Any] = {"points": result.points}
    for name, rate in (("rate", result.rate), ("formula_rate", formula)):
        if result.torsion:
            figures |= {f"{name}_nm_deg": rate, f"{name}_nm_rad": rate and rate * 180 / math.pi}
        else:
            figures[f"{name}_n_mm"] = rate
    shares = {
        "off_formula": formula and result.rate / formula - 1,
        "linearity": result.linearity,
        "hysteresis": result.hysteresis,
    }
    for name, share in shares.items():
        figures[f"{name}_percent"] = None if share is None else round(100 * share, 2) + 0.0
    return figures | {"r_squared": result.r_squared, "free_length_mm": result.free_length_mm}


def _lines(result: Stiffness, figures: dict[str, Any], system: str) -> list[str]:
    rows = [
        (label_of(name), amount(value, ending_of(name), system))
        for name, value in figures.items()
        if value is not None
    ]
    notes = ["Linearity and hysteresis are the greatest gaps, as shares of the greatest load."]
    if result.hysteresis is None:
        notes.append("For hysteresis, add points taken while unloading.")
    lines = table((), rows) + prose(*notes)
    if not result.torsion:
        lines.append("To use this rate in a design file, write under [coil_springs]:")
        lines.append(f'  measured_rate = "{amount(result.rate, "n_mm", system)}"')
    return lines
