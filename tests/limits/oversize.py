"""Real inputs past the real limits, each made cheaply. As a process, it tells how each was refused."""

import gzip
import io
import os
import sys
import time
import zipfile
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from pathlib import Path

import polars as pl

from settlement import RuleBook, calculate, compare, limits, load_data, load_rules
from settlement.studies.designs import Axis, Draws, Sweep
from tests.limits import readers
from tests.limits.capped import cap_this_process, tell
from tests.support import word as w

_MEGABYTE = 10**6
_NOON = datetime(2030, 1, 7, 12, tzinfo=UTC)
_SHEET = "xl/worksheets/sheet1.xml"


def _sparse(size):
    with Path("sparse").open("wb") as file:
        file.truncate(size)
    return "sparse"


def _repeated_member(size, *, each=20 * _MEGABYTE):
    """A zip whose directory names one member again and again, which is how the smallest bombs are made."""
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("zeros.csv", b"0" * each)
        archive.filelist *= size // each + 1
    return file.getvalue()


def _many_files(count):
    return w.zipped(dict.fromkeys((f"{number}.csv" for number in range(count)), ""), zipfile.ZIP_STORED)


def _nested_zips(depth):
    return w.zipped({"inner": _nested_zips(depth - 1)}) if depth else b"unit,QM\nA,1\n"


def _constant_parquet(rows, columns):
    part = pl.select(pl.repeat(None, _MEGABYTE, dtype=pl.Boolean).alias(f"X{each}") for each in range(columns))
    pl.concat([part] * (rows // _MEGABYTE + 1), rechunk=False).write_parquet(file := io.BytesIO())
    return file.getvalue()


def _edited(content, name, old, new):
    """A zip, with some text replaced in one member."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = {each: archive.read(each) for each in archive.namelist()}
    assert old.encode() in members[name]
    return w.zipped(members | {name: members[name].replace(old.encode(), new.encode(), 1)})


def _with_rows(book, rows):
    return _edited(book, _SHEET, "</sheetData>", f"{rows}</sheetData>")


def _far_cell(book):
    return _with_rows(book, '<row r="1000000"><c r="ZZ1000000"><v>1</v></c></row>')


def _far_cell_with_no_reference(book):
    return _with_rows(book, f'<row r="1000000">{"<c/>" * 700}<c><v>1</v></c></row>')


def _one_text_in_many_cells(book):
    cells = "".join(f'<row r="{row}"><c r="A{row}" t="s"><v>0</v></c></row>' for row in range(20, 20_000))
    return _with_rows(_edited(book, "xl/sharedStrings.xml", "<t>", "<t>" + "a" * _MEGABYTE), cells)


def _many_texts_declared(book):
    return _edited(book, "xl/sharedStrings.xml", 'uniqueCount="', 'uniqueCount="9000000000')


def _ods(*, down, across=1, text="1", sheets=1):
    """One cell, that the markup repeats."""
    cell = f'<table:table-cell table:number-columns-repeated="{across}" office:value-type="string">'
    row = f'<table:table-row table:number-rows-repeated="{down}">{cell}<text:p>{text}</text:p></table:table-cell>'
    content = "".join(f'<table:table table:name="S{n}">{row}</table:table-row></table:table>' for n in range(sheets))
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return w.zipped({"mimetype": kind, "META-INF/manifest.xml": "<manifest:manifest/>", "content.xml": content})


def _book(statements, head=""):
    return RuleBook.parse(f"```formula\n{head}\n```\n## A.1\n```formula\n{statements}\n```\n", name="made-up")


def _rules(statements):
    rules = load_rules(_book(statements))
    return calculate("X", rules, rules, load_data(_market()))


def _market(*, units=400, days=365, stray=None, bids=0):
    """Few rows, that reach far."""
    times = [_NOON + timedelta(days=day) for day in range(0, days + 1, 5)] + ([stray] if stray else [])
    Path("market").mkdir(exist_ok=True)
    pl.DataFrame({"unit": [f"GU_{each}" for each in range(units)], "A": 1}).write_csv("market/units.csv")
    pl.DataFrame({"period": times, "P": 1}).write_csv("market/prices.csv")
    pl.DataFrame({"bid": range(max(bids, 1)), "B": 1}).write_csv("market/bids.csv")
    return "market"


_INPUTS = 'A[u]: number\nP[γ]: number default 1\nlist k "Bid" key bid\nB[k]: number\n'


def _run(statements, *, head="outcome X[u,γ]", **market):
    rules = load_rules(_book(_INPUTS + statements, head))
    result = compare(rules, rules, load_data(_market(**market)))
    return "\n".join(f"{each.reason} {each.example}" for each in result.claims)


def _stray(year, **market):
    return _run("X[u,γ]: number\nX[u,γ] = A[u] × P[γ]", stray=_NOON.replace(year=year), **market)


def _total(formula, **market):
    return _run(f"X: number\nX = {formula}", head="outcome X", **market)


def _many_arrays():
    steps = "".join(f"V{n}[u,γ]: number\nV{n}[u,γ] = Default(V{n + 1}[u,γ-1], 0)\n" for n in range(300))
    total = " + ".join(f"V{n}[u,γ]" for n in range(300))
    return _run(f"{steps}V300[u,γ]: number default 0\nX[u,γ]: number\nX[u,γ] = {total}")


def _long_formulas():
    total = "+".join(["P[γ]×A[u]"] * 4_000)
    return _run(f"X[u,γ]: number\nX[u,γ] = {total}", units=5_000)


_VAST = "Sum(u: Sum(γ: Sum(k: A[u] × P[γ] × B[k])))"
_SHARES = "Sum(u: Sum(γ: A[u] × P[γ] / Sum(u': A[u'] × P[γ])))"
_FORM = b"Explanation\nMade up.\nLegal Drafting Change\n"
_TABLE, _REGISTER = readers.table_workbook(), readers.register_workbook()

# Each input's maker and reader, and words that its refusal must have.
CASES = {
    "bytes of data": (lambda: load_data(_sparse(limits.DATA_BYTES + 1)), "16,000,000,000 bytes"),
    "bytes of data in a zip": (lambda: readers.upload(_repeated_member(limits.DATA_BYTES)), "16,000,000,000 bytes"),
    "a zip that swells": (lambda: readers.upload(_repeated_member(limits.DATA_BYTES // 2)), "300 times"),
    "a gzip that swells": (lambda: readers.upload(gzip.compress(b"0" * 10**7) * 2_000), "300 times"),
    "files": (lambda: readers.upload(_many_files(limits.DATA_FILES + 1)), "20,000 files"),
    "zips in zips": (lambda: readers.upload(_nested_zips(limits.ZIP_DEPTH + 1)), "inside 3 others"),
    "rows": (lambda: readers.upload(_constant_parquet(limits.DATA_ROWS, 1)), "200,000,000 rows"),
    "columns": (lambda: readers.upload(b"unit" + b",X" * limits.DATA_COLUMNS + b"\nA,1\n"), "2,000 columns"),
    "cells": (lambda: readers.upload(_constant_parquet(limits.DATA_CELLS // 10, 10)), "1,000,000,000 cells"),
    "ragged cells": (lambda: readers.upload(b"unit" + b",X" * 1_999 + b"\nA,1" * 50_000), "50,000,000 cells"),
    "a far cell": (lambda: readers.upload(_far_cell(_TABLE)), "50,000,000 cells"),
    "a far cell with no reference": (lambda: readers.upload(_far_cell_with_no_reference(_TABLE)), "50,000,000 cells"),
    "one text in many cells": (lambda: readers.upload(_one_text_in_many_cells(_TABLE)), "limit"),
    "many texts declared": (lambda: readers.upload(_many_texts_declared(_TABLE)), "50,000,000 cells"),
    "cells of an .ods": (lambda: readers.upload(_ods(down=10**6, across=700)), "sheet S0", "50,000,000 cells"),
    "cells in all its sheets": (lambda: readers.upload(_ods(down=10**6, across=40, sheets=9)), "50,000,000 cells"),
    "rows of an .ods": (lambda: readers.upload(_ods(down=limits.ODS_ROWS + 1)), "1,048,576 rows"),
    "columns of an .ods": (lambda: readers.upload(_ods(down=1, across=10**30)), "2,000 columns"),
    "text of an .ods": (lambda: readers.upload(_ods(down=10**5, text="a" * 10**5)), "200,000,000 characters"),
    "spaces of an .ods": (
        lambda: readers.upload(_ods(down=9, text='<text:s text:c="2000000000"/>')),
        "200,000,000 characters",
    ),
    "a date in 2205": (lambda: _stray(2205), "prices.csv, row 76", "between 2000 and 2099"),
    "a date in 1925": (lambda: _stray(1925), "prices.csv, row 76", "between 2000 and 2099"),
    "a date in 2099": (lambda: _stray(2099, units=2), "limit of 40 years", "stray date in row 76 of market/prices.csv"),
    "a date in 2003": (lambda: _stray(2003), "100,000,000 values", "stray date in row 76 of market/prices.csv"),
    "a sum in a sum in a sum": (lambda: _total(_VAST, bids=50_000), "100,000,000 values", "Sum over k", "A.1"),
    "a claim of such sums": (
        lambda: _run("X: number\nX = 1", head=f'outcome X\nclaim "Vast": {_VAST} > 0', bids=50_000),
        "100,000,000 values",
    ),
    "a gap under sums of sums": (lambda: _total(_SHARES.replace("A[u] ×", "1 / 0 ×"), days=60), "divides by zero"),
    "a failing claim of sums of sums": (
        lambda: _run("X: number\nX = 1", head=f'outcome X\nclaim "Shares": {_SHARES} < 0', days=60),
        "is 2,881",
    ),
    "memory": (_many_arrays, "12 GB of memory", "paragraph A.1"),
    "operations": (_long_formulas, "the limit is 200,000,000,000", "X[u,γ] (made-up, paragraph A.1"),
    "bytes of a rule book": (lambda: readers.rule_book(b"a" * (limits.BOOK_BYTES + 1)), "5,000,000 characters"),
    "a formula's length": (lambda: _rules("X: number\nX = 1" + "+1" * 400_000), "50,000 characters"),
    "nesting": (lambda: _rules(f"X: number\nX = {'Abs(' * 9_000}1{')' * 9_000}"), "at most 100 deep"),
    "a scenario's lines": (lambda: readers.scenario(b"PIMB[gamma] = 1\n" * 100_000), "500 lines"),
    "draws": (lambda: Draws(count=10**12, seed=1), "2,000 draws"),
    "points": (
        lambda: Sweep((Axis(parameter=None, low=Decimal(0), high=Decimal(10**9), step=Decimal(1)),)),
        "may have 500",
    ),
    "bytes of a form": (lambda: readers.form(bytes(limits.FORM_BYTES + 1)), "25 MB"),
    "bytes of a form, unpacked": (lambda: readers.form(_repeated_member(limits.FORM_UNPACKED_BYTES)), "100 MB"),
    "pages of a form": (lambda: readers.form(readers.pdf("Made up", pages=limits.FORM_PAGES + 1)), "100 pages"),
    "characters of a form": (lambda: readers.form(_FORM + b"a " * limits.FORM_CHARACTERS), "500,000 characters"),
    "bytes of a Code": (lambda: readers.code(bytes(limits.CODE_BYTES + 1)), "50 MB"),
    "past forms": (lambda: readers.zip_of_forms(_many_files(limits.PAST_FORMS + 1)), "and 2,000"),
    "past forms, unpacked": (
        lambda: readers.zip_of_forms(_repeated_member(limits.PAST_FORMS_UNPACKED_BYTES)),
        "1,000 MB",
    ),
    "bytes of a register": (lambda: readers.register(b"a" * (limits.REGISTER_BYTES + 1)), "5 MB"),
    "rows of a register": (lambda: readers.register(b"ID,Title" + b"\nA,B" * 1_001), "up to 1,000"),
    "cells of a register": (lambda: readers.register(b"ID" + b",X" * 1_900 + b"\nA" * 500_000), "2,000,000 cells"),
    "a register's far cell": (lambda: readers.register(_far_cell(_REGISTER)), "2,000,000 cells"),
    "a register's far cell with no reference": (
        lambda: readers.register(_far_cell_with_no_reference(_REGISTER)),
        "2,000,000 cells",
    ),
    "a register's one text in many cells": (lambda: readers.register(_one_text_in_many_cells(_REGISTER)), "50 MB"),
    "a register's many texts": (lambda: readers.register(_many_texts_declared(_REGISTER)), "2,000,000 cells"),
}


def main(folder, *names):
    cap_this_process()
    os.chdir(folder)
    for name in names or CASES:
        start = time.process_time()
        try:
            said = str(CASES[name][0]())
        except readers.REFUSALS as refusal:
            said = str(refusal)
        except Exception as fault:
            said = f"The reader failed with {type(fault).__name__}."
        tell(name, {"said": said[:2_000], "seconds": round(time.process_time() - start, 1)})


if __name__ == "__main__":
    main(*sys.argv[1:])
