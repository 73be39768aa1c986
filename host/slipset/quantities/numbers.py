"""Numbers as people write them: decimal commas, grouped thousands and fractions."""

import re
import unicodedata

_VULGAR = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
_NUMBER = (
    r"(?:(?P<whole>[0-9]+)(?: ?[-+] ?| ))?(?P<top>[0-9]+) ?/ ?(?P<bottom>[0-9]+)"
    r"|(?P<digits>[1-9][0-9]{0,2}(?:[ '’][0-9]{3})+(?![0-9])(?:[.,][0-9]+)?"
    r"|[0-9]*(?:[.,][0-9]+)+|[0-9]+\.?)(?P<exponent>[eE][-+]?[0-9]{1,3})?"
)
_THOUSANDS = r"[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})*"


class TwoReadings(ValueError):
    """The mark in a number such as 1,200 could group thousands or start the decimals."""

    def __init__(self, grouped: str, decimal: str) -> None:
        super().__init__(f"{grouped} or {decimal}")
        self.grouped = grouped
        self.decimal = decimal


def tidy(text: str) -> str:
    """Plain spaces, signs and fractions in place of the typographer's."""
    letters = []
    for letter in text:
        if letter in _VULGAR:
            letters.append(" " + unicodedata.normalize("NFKC", letter))
        elif "！" <= letter <= "～":
            letters.append(unicodedata.normalize("NFKC", letter))
        elif unicodedata.category(letter) != "Cf":
            letters.append("-" if letter in "−–‐‑" else letter)
    return " ".join("".join(letters).replace("⁄", "/").split())


def take_number(text: str, marks_in_doubt: str, decimal_mark: str | None) -> tuple[float, str]:
    """The unsigned number that starts a tidied text, and the rest. ValueError if there is none.

    `marks_in_doubt` are the marks that, before exactly three digits, could be read two ways.
    """
    unit = text.lstrip("0123456789")
    if unit != text and unit.strip()[:1].isalpha() and unit[0] not in "eE":
        return float(text.removesuffix(unit)), unit.strip()  # the pattern is slow to compile
    found = re.match(_NUMBER, text)
    if not found:
        raise ValueError(text)
    rest = text[found.end() :].strip()
    if found["top"]:
        top, bottom = int(found["top"]), int(found["bottom"])
        # 13/4 is far more often 1 3/4 with the space lost than three and a quarter.
        if top >= bottom:
            written = found["top"]
            if not found["whole"] and len(written) > 1 and 0 < int(written[1:]) < bottom:
                raise TwoReadings(f"{written[0]} {written[1:]}/{bottom}", f"{top / bottom:g}")
            raise ValueError(text)
        return int(found["whole"] or 0) + top / bottom, rest
    digits = _plain(found["digits"], marks_in_doubt, decimal_mark)
    return float(digits + (found["exponent"] or "")), rest


def _plain(digits: str, marks_in_doubt: str, decimal_mark: str | None) -> str:
    grouped = re.match(_THOUSANDS, digits)
    if not grouped:
        return re.sub("[ '’]", "", digits).replace(",", ".")
    mark, decimals = grouped[1], digits[grouped.end() :]
    whole = grouped[0].replace(mark, "")
    if decimals and decimals[0] in ".,".replace(mark, ""):
        return whole + decimals.replace(",", ".")
    as_decimal = digits.replace(",", ".")
    if decimals or mark == decimal_mark:
        return as_decimal
    if decimal_mark or digits.count(mark) > 1:
        return whole
    # A point is a decimal point, unless a needless last zero hints at thousands: 1.200.
    if mark in marks_in_doubt and (mark == "," or digits.endswith("0")):
        short = as_decimal.rstrip("0").rstrip(".")
        raise TwoReadings(whole, short)
    return as_decimal
