"""Every unit slipset reads, by dimension, as its size in that dimension's base unit."""

import math

LBF = 4.4482216152605
KGF = 9.80665
INCH = 25.4
FOOT = 304.8
PSI = LBF / INCH**2  # in MPa
_HP = 550 * LBF * FOOT / 1000

_SEPARATORS = str.maketrans({"²": "2", **dict.fromkeys(" .·⋅•∙*×-‐‑–_^")})


def _sizes(spellings: dict[str, float]) -> dict[str, float]:
    return {word: size for words, size in spellings.items() for word in words.split()}


_FORCE = _sizes(
    {
        "n newton newtons": 1,
        "dan": 10,
        "kn": 1000,
        "kg kgs kgf kp kilo kilos kilogram kilograms": KGF,
        "lb lbs lbf pound pounds": LBF,
        "oz ozf ounce ounces": LBF / 16,
    }
)
_SPELT_OUT_FORCE = {
    word + ending: _FORCE[word]
    for word in ("lb", "lbs", "pound", "pounds", "kg", "kilogram", "kilograms", "n", "newtons")
    for ending in ("force", "offorce", "pull", "ofpull")
}
_GRAMS = _sizes({"g gram grams": KGF / 1000})
_LENGTH = _sizes(
    {
        "mm millimeter millimeters millimetre millimetres": 1,
        "cm": 10,
        "m meter meters metre metres mtr mtrs mètre mètres metr metry metrů": 1000,
        "in inch inches \" '' ″ ” “": INCH,
        "zoll palec palce palců": INCH,
        "ft foot feet ' ′ ’": FOOT,
    }
)
_STRESS = _sizes(
    {
        "mpa n/mm2": 1,
        "gpa kn/mm2": 1000,
        "dan/mm2": 10,
        "dan/cm2": 0.1,
        "n/cm2": 0.01,
        "kpa": 0.001,
        "pa": 1e-6,
        "bar bars": 0.1,
        "psi lbf/in2 lb/in2": PSI,
        "ksi": 1000 * PSI,
        "kg/cm2 kgf/cm2 kp/cm2": KGF / 100,
        "kg/mm2 kgf/mm2 kp/mm2": KGF,
    }
)
_ANGLE = _sizes(
    {
        "deg degree degrees ° º": 1,
        "rad radian radians": 180 / math.pi,
        "turn turns rev revs revolution revolutions fullturn fullturns": 360,
        "ot otáčka otáčky otáček otacka otacky otacek u umdr umdrehung umdrehungen": 360,
        "grad stupeň stupně stupňů": 1,
        "flat flats": 60,
    }
)
_TURN_ABROAD = "r rev revs u ot obr tr t omw giri o v об"
_PAIRS = [(force, length) for force in _FORCE for length in _LENGTH if length.isalpha()]

# Dimension: the name of its base unit, an example, and the size of every spelling.
DIMENSIONS: dict[str, tuple[str, str, dict[str, float]]] = {
    "torque": (
        "N·m",
        "600 Nm, 450 ft-lb or 53 in-lb",
        {
            word: _FORCE[force] * _LENGTH[length] / 1000
            for force, length in _PAIRS
            for word in (force + length, length + force)
            if word not in ("mn", "mmn")  # millinewtons, to most readers
        }
        | _sizes({"poundforcefoot poundforcefeet footpoundforce ftlbforce": LBF * FOOT / 1000}),
    ),
    "force": ("N", "200 N, 25 kg or 45 lbf", _FORCE | _SPELT_OUT_FORCE | _GRAMS),
    "length": ("mm", "32 mm, 1.5 m or 1 3/32 in", _LENGTH),
    "pressure": ("bar", "80 bar or 1200 psi", {word: 10 * size for word, size in _STRESS.items()}),
    "stress": ("MPa", "90 MPa or 13 ksi", _STRESS),
    "turns": (
        "turns",
        "1.75 turns, 1 3/4 turns or 2 flats",
        {word: size / 360 for word, size in _ANGLE.items()},
    ),
    "angle": ("degrees", "30 deg or 0.5 rad", _ANGLE),
    "power": (
        "W",
        "50 hp or 37 kW",
        _sizes(
            {
                "w watt watts": 1,
                "kw kilowatt kilowatts": 1000,
                "hp bhp ptohp horse horsepower": _HP,
                # Metric horsepower, as each country shortens it.
                "ps cv ch pk km hk hv hj le cp ks ag zs bg лс кс koní koně": 75 * KGF,
            }
        ),
    ),
    "speed": (
        "rpm",
        "540 rpm",
        _sizes({"rpm upm min1 min⁻¹": 1})
        | {f"{turn}/min": 1 for turn in ("", *_TURN_ABROAD.split())},
    ),
    "velocity": (
        "m/s",
        "30 m/s or 100 ft/s",
        _sizes({"m/s": 1, "ft/s": FOOT / 1000, "ft/min fpm": FOOT / 60_000}),
    ),
    "rate": (
        "N/mm",
        "170 N/mm or 970 lbf/in",
        {f"{force}/{length}": _FORCE[force] / _LENGTH[length] for force, length in _PAIRS},
    ),
    "torsion_rate": (
        "N·m/deg",
        "0.5 Nm/deg",
        {
            f"{torque}/{angle}": size / _ANGLE[angle]
            for torque, size in (("nm", 1), ("lbfin", LBF * INCH / 1000))
            for angle in ("deg", "rad")
        },
    ),
    "area": (
        "mm²",
        "1200 mm2 or 2 in2",
        _sizes({"mm2": 1, "cm2": 100, "m2": 1e6, "in2 sqin": INCH**2}),
    ),
    "duration": (
        "days",
        "30 days or 6 months",
        _sizes({"d day days": 1, "week weeks": 7, "month months": 365 / 12, "year years": 365}),
    ),
    "heat_flux": (
        "W/mm²",
        "1.5 W/mm2",
        _sizes({"w/mm2": 1, "w/cm2": 0.01, "hp/in2": _HP / INCH**2}),
    ),
    "share": ("%", "10 %", _sizes({"% percent": 1})),
}


def size_of(unit: str, dimension: str) -> float | None:
    """How many base units one `unit` is; None if it is not a unit of this dimension.

    >>> size_of("daN·m", "torque")
    10.0
    """
    key = unit.casefold().translate(_SEPARATORS)
    if dimension == "torque":
        key = key.replace("/", "")  # many manuals print ft/lbs
    return DIMENSIONS[dimension][2].get(key)


def dimension_of(unit: str, among: tuple[str, ...] = tuple(DIMENSIONS)) -> str | None:
    """The first of these dimensions that has this unit."""
    return next((each for each in among if size_of(unit, each) is not None), None)
