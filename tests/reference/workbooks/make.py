"""Makes the made-up workbooks in this folder. It needs python3-xlsxwriter and libreoffice-calc.

XlsxWriter writes them, and LibreOffice computes their formulas and saves them in both formats.
shown.csv is LibreOffice's own export of the first sheet, with each cell as it is on screen.
"""
import shutil
import subprocess
import tempfile
from datetime import date, datetime, time
from pathlib import Path

import xlsxwriter

HERE = Path(__file__).parent
COLUMNS = {
    "id": ("00000", [1001, 6037, 48201]),
    "code": ("@", ["NA", "007", "1,10"]),
    "day": ("yyyy-mm-dd", [date(2021, 3, 4), date(2000, 2, 29), date(1969, 12, 31)]),
    "moment": ("yyyy-mm-dd hh:mm:ss", [datetime(2021, 3, 4, 23, 59, 59), datetime(2021, 3, 5),
                                       datetime(2021, 3, 5, 0, 0, 1)]),
    "clock": ("hh:mm", [time(9, 5), time(13, 0), time(0, 0)]),
    "lasted": ("[hh]:mm:ss", [1.5, 0.25, 1 / 86400]),
    "flag": ("General", [True, False, True]),
    "share": ("0%", [0.07, 0.57, 1]),
    "version": ("0.00", [1.1, 1.25, -3]),
    "sum": ("General", ["=0.1+0.2", "=2*21", '="a"&"b"']),
    "note": ("General", ['He said "no", twice', "two\nlines", "_x000D_ Größe 東京"]),
}


def write(path, **options):
    with xlsxwriter.Workbook(path, options) as book:
        sheet = book.add_worksheet("Données")
        for column, (name, (code, values)) in enumerate(COLUMNS.items()):
            sheet.write(0, column, name)
            for row, value in enumerate(values, 1):
                sheet.write(row, column, value, book.add_format({"num_format": code}), *(
                    [""] if str(value).startswith("=") else []))
        sheet.write_comment("A2", "A comment is no cell.")
        sheet.write_blank("C900", None, book.add_format({"bold": True}))
        sheet = book.add_worksheet("Secret")
        sheet.write_column("A1", ["id", 1])
        sheet.hide()
        sheet = book.add_worksheet("Merged")
        sheet.write_row("B3", ["group", "size", "same", "again"])
        sheet.merge_range("B4:B6", "near")
        for row in range(3, 6):
            sheet.write_row(row, 2, [row, 7, 7])
        sheet.set_row(4, options={"hidden": True})
        book.add_worksheet("Empty")


def convert(source, kind, folder):
    subprocess.run(["soffice", "--headless", "--convert-to", kind, "--outdir", folder, source],
                   check=True)


with tempfile.TemporaryDirectory() as scratch:
    write(HERE / "uncomputed.xlsx")
    write(Path(scratch, "from-1904.xlsx"), date_1904=True)
    shutil.copy(HERE / "uncomputed.xlsx", Path(scratch, "shown.xlsx"))
    for kind in ("xlsx", "ods", "csv:Text - txt - csv (StarCalc):44,34,76"):
        convert(Path(scratch, "shown.xlsx"), kind, HERE)
    convert(Path(scratch, "from-1904.xlsx"), "xlsx", HERE)
