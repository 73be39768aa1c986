"""The columns of a file of field checks, and their headings in English, Czech and German.

Of two columns for one thing, the one whose heading stands first here is read. A bare "torque" is
left out in each language: it could be the nut's or the clutch's.
"""

from slipcore.lever import MAX_PULLS
from slipset.quantities import SETTING_DIMENSIONS
from slipset.sheets.layout import FORMAT_HEADING, FROM_FREE_HEADING


def _spelt(**columns: str) -> dict[str, list[str]]:
    return {name: spellings.split(", ") for name, spellings in columns.items()}


_FIRST = _spelt(
    date="date, check date, date time, timestamp, datum, datum kontroly, datum měření, "
    "datum a čas, Prüfdatum, Messdatum, Datum und Uhrzeit, when, day, den, Tag",
    clutch="clutch, clutch name, spojka, název spojky, prokluzová spojka, Kupplung, "
    "Rutschkupplung, Reibkupplung, Kupplungsname, name, název, Bezeichnung",
)
_QUANTITIES = _spelt(
    nut_torque="nut torque, moment matice, moment matic, moment na matici, utahovací moment, "
    "utahovací moment matice, utahovací moment matic, Muttermoment, Mutternmoment, "
    "Mutterdrehmoment, Mutterndrehmoment, Drehmoment Mutter, Anzugsmoment, Anzugsdrehmoment, "
    "Anziehmoment, Anziehdrehmoment, tightening torque",
    turns="turns, nut turns, otáčky, otáčky matice, otáčky matic, počet otáček, Umdrehungen, "
    "Mutterumdrehungen, Mutternumdrehungen",
    flats="flats, nut flats, flats from contact",
    spring_length="spring length, délka pružiny, délka pružin, Federlänge",
    pressure="pressure, tlak, Druck",
    slip_torque="slip torque, slip, break-away torque, measured torque, moment prokluzu, "
    "prokluzový moment, prokluzovací moment, moment při prokluzu, prokluz, Rutschmoment, "
    "Rutschdrehmoment, Durchrutschmoment, Losbrechmoment, Auslösemoment, measured slip, "
    "measured slip torque, actual torque, actual slip, actual slip torque, naměřený moment, "
    "změřený moment, skutečný moment, gemessenes Moment, gemessenes Drehmoment, Istmoment, "
    "slip torque measured, slip torque actual, naměřený moment prokluzu, "
    "skutečný moment prokluzu, Rutschmoment Ist, Ist-Rutschmoment, gemessenes Rutschmoment",
    force="force, scale reading, scale, síla, údaj váhy, Kraft, Zugkraft, Waage",
    lever="lever, lever length, lever arm, páka, délka páky, rameno, rameno páky, Hebel, "
    "Hebellänge, Hebelarm",
    lever_weight="lever weight, lever own weight, own weight, hmotnost páky, váha páky, "
    "tíha páky, Hebelgewicht, Eigengewicht",
    setting="setting, at, nastavení, Einstellung",
    from_free=f"{FROM_FREE_HEADING}, from free slip, from free",
)
_WORDS = _spelt(
    direction="pull direction, direction, směr, směr tahu, Richtung, Zugrichtung",
    customer="customer, client, owner, zákazník, klient, majitel, Kunde, Besitzer",
    machine="machine, stroj, Maschine",
    note="note, notes, comment, comments, remark, remarks, poznámka, poznámky, pozn, komentář, "
    "Bemerkung, Bemerkungen, Notiz, Notizen, Anmerkung, Anmerkungen, Kommentar",
    time="time, čas, Uhrzeit, Zeit",
)
_PULL = "pull, slip torque, slip, force, reading, tah, pokus, měření, síla, moment prokluzu, "
_PULL += "Zug, Versuch, Messung, Kraft, Rutschmoment"
_ORDINALS = {1: "st", 2: "nd", 3: "rd"}
PULLS = {
    f"pull_{number}": [
        spelling
        for word in _PULL.split(", ")
        for spelling in (
            f"{word} {number}",
            f"{number}. {word}",
            f"{number}{_ORDINALS.get(number, 'th')} {word}",
        )
    ]
    for number in range(1, MAX_PULLS + 1)
}
# Read only in a file that slipset exported.
EXPORTED = _spelt(
    format=FORMAT_HEADING,
    design="current design",
    expected="expected slip",
    **{name: name for name in ("type", "id", "history", "state", "findings", "source")},
    **{name: name for name in ("pulls", "scatter", "sensed")},
)

WANTED = _FIRST | _QUANTITIES | _WORDS | PULLS | EXPORTED
READINGS = ("slip_torque", "force", *PULLS)
DIMENSIONS = {
    **SETTING_DIMENSIONS,
    **dict.fromkeys(PULLS, "torque force"),
    "setting": " ".join(SETTING_DIMENSIONS.values()),
    "from_free": "turns",
    "flats": "turns",
    "slip_torque": "torque",
    "expected": "torque",
    "force": "force",
    "lever": "length",
    "lever_weight": "force",
}
