"""The columns of a fleet sheet, and their headings in English, Czech and German."""

from slipset.sheets.check_columns import _spelt

TEXTS = _spelt(
    customer="customer, customer name, client, owner, farm, zákazník, klient, majitel, Kunde, "
    "Kundenname, Besitzer",
    implement="implement, implement name, equipment, nářadí, zařízení, Gerät, Anbaugerät",
    serial="serial, serial number, serial no, serial nr, s/n, implement serial, výrobní číslo, "
    "sériové číslo, Seriennummer, Serien-Nr",
    position="position, clutch position, pozice, poloha, umístění, Einbauort, Lage",
    name="name, clutch, clutch name, název, spojka, název spojky, Bezeichnung, Kupplung",
    model="model, clutch model, model spojky, typ spojky, Modell, Kupplungsmodell, Kupplungstyp",
    machine="machine, machine name, stroj, Maschine",
    note="notes, note, comment, comments, remark, remarks, poznámka, poznámky, pozn, komentář, "
    "Bemerkung, Bemerkungen, Notiz, Notizen, Anmerkung, Anmerkungen, Kommentar",
    kind="kind, clutch kind, druh, druh spojky, Bauart",
)
FIGURES = _spelt(
    target="target, target torque, target slip torque, slip torque, cílový moment, "
    "požadovaný moment, Sollmoment, Solldrehmoment, Soll",
    limit="limit, torque limit, peak limit, max torque, maximum torque, "
    "max moment, max Drehmoment, mezní moment, mez, Grenzmoment, Grenze",
    gearbox="gearbox, gearbox rating, převodovka, Getriebe",
    driveline="driveline, driveline series, kloubový hřídel, Gelenkwelle",
    service_interval="service interval, interval, service days, servisní interval, "
    "Wartungsintervall, Serviceintervall",
    nuts="nuts, number of nuts, matice, počet matic, Muttern",
)
WANTED = TEXTS | FIGURES
DIMENSIONS = {"target": "torque", "limit": "torque", "service_interval": "duration"}
