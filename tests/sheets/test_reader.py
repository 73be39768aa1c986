import io
import re
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from slipset.errors import InputError
from slipset.tables import limits, read_table

WANTED = {"length": ["length", "spring length"], "force": ["force", "load"], "note": ["note"]}
POINTS = [(58.0, 0.0), (55.5, 1250.5)]
PLAIN = "length (mm),force (N)\n58,0\n55.5,1250.5\n"


def points(table):
    return [
        (table.quantity(row, "length", "length"), table.quantity(row, "force", "force"))
        for row in table.rows
    ]


def workbook(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def with_sheet_xml(change):
    source = zipfile.ZipFile(io.BytesIO(workbook([["length (mm)", "force (N)"], *POINTS])))
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in source.namelist():
            part = source.read(name)
            archive.writestr(name, change(part) if name.endswith("sheet1.xml") else part)
    return data.getvalue()


@pytest.fixture
def read(tmp_path):
    def run(content, **options):
        path = tmp_path / "points"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_table(path, WANTED, **options)

    return run


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.encode("utf-8-sig"),
        PLAIN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        "sep=;\nSpring test; bench 2\n\nLENGTH [mm];Load, N;\n58;0;\n;;\n55,5;1.250,5;\n",
        "Force_N | Spring-Length in mm\n0 | 58\n1 250,5 | 55,5\n",
        'length, force\n5.8 cm, 0 N\n"55,5 mm", "1,250.5 N"\n',
        "length,force\n(mm),(N)\n58,0\n55.5,1250.5\nTotal,1250.5\n",
        "length（mm）,force (kN),who\n58,0,Žofie\n55.5,1250.5 N,\n",
        "length (mm),force (N)\n-,-\n58,0\0\0\n55.5,1250.5",
        "```csv\n" + PLAIN + "```\n",
        "length (mm),force (N)\n58,0\nlength (mm),force (N)\n55.5,1250.5",
        workbook([["Read me"]], [[], [None, "Length / mm", "Force / N"], [None, 58, 0],
                                 [], [None, "55,5", 1250.5, "see photo"]]),
        with_sheet_xml(lambda xml: xml.replace(b'ref="A1:B3"', b'ref="A1:A1"')),
    ],
    ids=lambda content: type(content).__name__,  # the bytes of a workbook differ from run to run
)  # fmt: skip
def test_ways_of_saving_read_alike(read, content):
    assert points(read(content)) == POINTS


def test_rows_are_numbered_as_the_user_sees_them(read):
    table = read("Title\n\nlength (in),force\n1,2 N\n\n3,\n")
    assert table.columns == {"length": "in", "force": None}
    assert [row.number for row in table.rows] == [4, 6]
    assert points(table)[1] == (pytest.approx(76.2), None)


@pytest.mark.parametrize("number", ["1,234", "1.234", "1.200"])
def test_a_number_that_reads_two_ways_is_never_guessed(read, number):
    content = f"length (mm);force (N)\n58;{number}\n"
    with pytest.raises(InputError, match=r"Row 2, force.*could mean 12\d\d or 1\.2"):
        points(read(content))
    as_decimal = float(number.replace(",", "."))
    other = ",.".replace(number[1], "")
    assert points(read(content, decimal_mark=number[1])) == [(58, as_decimal)]
    assert points(read(content, decimal_mark=other)) == [(58, round(as_decimal * 1000))]


def test_other_numbers_settle_the_decimal_mark_and_it_is_said(read):
    table = read("length (mm);force (N)\n55,5;1.234\n")
    assert points(table) == [(55.5, 1234)]
    assert "decimal comma" in table.notes[0]
    with pytest.raises(InputError, match="could mean"):
        points(read("length (mm);force (N)\n55,5;1.234\n55.5;7\n"))


def test_a_workbooks_own_number_is_never_in_doubt(read):
    assert points(read(workbook([["length (mm)", "force (N)"], [58, 1.234]]))) == [(58, 1.234)]


def test_a_second_table_is_mentioned(read):
    sheet = [["length (mm)", "force (N)"], *POINTS]
    table = read(workbook(sheet, sheet))
    assert points(table) == POINTS
    assert table.notes == ['Sheet "Sheet1" was not read.']


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        ("58,0\n55,1250\n", "no header row"),
        ("length,force\n58,0\n", 'Row 2, length: "58" has no unit'),
        ("length (mm),force (N)\n55,5,1250\n", "Row 2 has more cells"),
        ("length (mm),force (N),note\n55,5,1250,\n", "Row 2 has more cells"),
        ('length (mm),force (N),note\n58,0,"new\n55,9,\n', "row 2: .* quotation mark"),
        ("length (mm),force (N),force (lbf)\n", "hold the same thing"),
        ("length (mm),force (N)\nin,N\n1,2\n", "the header says"),
        ("length (mm),force (N)\n58,NaN\n", "cannot be read as a force"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "old Excel"),
        (workbook([["length", "force"]])[:300], "is damaged"),
        (with_sheet_xml(lambda xml: xml[:-200]), "is damaged"),
    ],
    ids=lambda each: each[:20] if isinstance(each, str) else "bytes",
)
def test_bad_files_name_the_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        points(read(content))


@pytest.mark.parametrize(
    ("make", "limit"),
    [
        (lambda: PLAIN + " " * limits.MAX_BYTES, "25,000,000 bytes"),
        (lambda: PLAIN + "1,2\n" * limits.MAX_ROWS, "250,000 rows"),
        (lambda: PLAIN + "1," * 2000, "1,024 columns"),
        (lambda: with_sheet_xml(lambda xml: xml + b" " * 10**8), "100,000,000 bytes"),
        (lambda: with_sheet_xml(lambda xml: xml.replace(b"A1:B3", b"A1:XFD1048576")), "rows"),
        (lambda: with_sheet_xml(lambda xml: xml.replace(b'r="3"', b'r="999999999"')), "rows"),
        (lambda: with_sheet_xml(lambda xml: xml + b"<row></row>" * 300_000), "rows"),
        (lambda: with_sheet_xml(lambda xml: xml.replace(b'r="B3"', b'r="XFD3"')), "columns"),
    ],
)
def test_limits(read, make, limit):
    with pytest.raises(InputError, match=f"limit of .*{re.escape(limit)}"):
        read(make())


def test_any_text_is_read_or_refused_with_a_message(read):
    @given(st.text('0123456789.,;"\n\r\t -/eNm\0é', max_size=40))
    def run(text):
        try:
            values = points(read("length (mm),force (N)\n" + text))
        except InputError as error:
            assert error.next_step
        else:
            assert all(each is None or abs(each) < 1e9 for pair in values for each in pair)

    run()
