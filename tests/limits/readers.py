"""Each reader of users' files, as a function of a file's bytes, with made-up files that it reads without fault.

They write in the current folder, as a job's child does.
"""

import gzip
import io
import os
from datetime import UTC, date, datetime, timedelta
from functools import cache
from importlib import import_module
from pathlib import Path

import django
import polars as pl
import xlsxwriter
from django.apps import apps
from pypdf import PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

from foundation.jobs.child import RefusalError
from moddesk.entries.spreadsheet.files import sheets_in
from moddesk.entries.zipped import reader as past_forms
from settlement import RuleBook, SettlementError, compare, load_data, load_rules
from settlement.data.mapping import DataMapping
from settlement.data.review.vocabulary import Vocabulary
from settlement.forms.codes.reading import read_code
from settlement.forms.reading import read_form
from settlement.language.rulebook import decoded
from settlement.scenarios.words import in_words
from simulations.datasets import reader as uploads
from tests.support import CHECKOUT
from tests.support import word as w
from tests.support.cases import AMENDMENTS, CASES, sides_of

REFUSALS = (SettlementError, RefusalError)

_TWINS = sorted((CHECKOUT / "tests" / "settlement" / "forms" / "twins").iterdir())
_START = datetime(2030, 10, 26, 22, tzinfo=UTC)
_TIMES = [_START + timedelta(minutes=30 * step) for step in range(6)]
_SCENARIO = """PIMB[γ] = Max(PIMB[γ] × 1.2, 500)
when Key(u) = "GU_900001" and Start(γ) >= "2024-10-27 17:00": qAA[u,γ] = 0
when Position(γ in d) > 34: QCOB[Ω,γ] = Round(Sum(u in Ω: QEX[u,γ]) / 3, 2) - Default(QCOB[Ω,γ-1], 20%)
"""
_REGISTER = [
    ["Modification ID", "Title", "Proposer", "Date received", "Status"],
    ["Mod_01_31", "Made-up caps", "Made-up Power", date(2031, 6, 2), "Deferred"],
    ["CMC_02_31", "Made-up floors", "Made-up Energy", date(2031, 6, 13), "Withdrawn"],
]


@cache
def _market():
    return load_data(CASES / "market")


@cache
def _vocabulary():
    return Vocabulary.of(sides_of("mod_09_22")).as_json()


def rule_book(content):
    """Checked, and run if that allows it."""
    rules = load_rules("tsc", RuleBook.parse(decoded(content)))
    return compare(sides_of("mod_09_22")[0], rules, _market(), allow_gaps=True).sentence


def scenario(content):
    text, sides = decoded(content), sides_of("non_performance")
    return in_words(text, *sides), compare(*sides, _market(), scenario=text, allow_gaps=True).sentence


def upload(content):
    """Read, reviewed and stored."""
    Path("upload").write_bytes(content)
    request = {"files": [["upload", "upload"]], "mapping": DataMapping().as_json(), "vocabulary": _vocabulary()}
    return uploads.read(request)


def form(content):
    filled = read_form(content)
    return filled.as_dict(), load_rules(filled.code or "tsc", RuleBook.parse(filled.amendment)).findings


def code(content):
    text = read_code(content).text
    return text, load_rules(RuleBook.parse(text)).findings


@cache
def _finder_of_lines():
    """It alone needs Django."""
    if not apps.ready:
        os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
        django.setup()
    return import_module("moddesk.entries.spreadsheet.table").lines_in


def register(content):
    return _finder_of_lines()("register", sheets_in("register", content))


def zip_of_forms(content):
    Path("forms").write_bytes(content)
    files = past_forms.unpack({"file": "forms"})["files"]
    return files, past_forms.read({"forms": [[each["path"], ""] for each in files if "path" in each]})


def workbook(rows):
    file = io.BytesIO()
    options = {"in_memory": True, "default_date_format": "dd/mm/yyyy hh:mm", "remove_timezone": True}
    with xlsxwriter.Workbook(file, options) as book:
        book.set_properties({"created": _START})
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    return file.getvalue()


def parquet(frame):
    frame.write_parquet(file := io.BytesIO(), compression="uncompressed")
    return file.getvalue()


def pdf(text, *, pages=1):
    writer, stream = PdfWriter(), DecodedStreamObject()
    lines = (line.encode("ascii", "ignore").replace(b"\\", b"").hex() for line in text.splitlines())
    stream.set_data(f"BT /F1 9 Tf 11 TL 40 800 Td {' '.join(f'<{line}> Tj T*' for line in lines)} ET".encode())
    names = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica"}
    font = DictionaryObject({NameObject(key): NameObject(name) for key, name in names.items()})
    for _ in range(pages):
        page = writer.add_blank_page(595, 842)
        fonts = DictionaryObject({NameObject("/F1"): font})
        page[NameObject("/Resources")] = DictionaryObject({NameObject("/Font"): fonts})
        page.replace_contents(stream)
    writer.write(file := io.BytesIO())
    return file.getvalue()


def _maths(tag, *parts, properties=""):
    inside = "".join(f"<m:{name}>{w.terms(text)}</m:{name}>" for name, text in parts)
    return f"<m:{tag}><m:{tag}Pr>{properties}</m:{tag}Pr>{inside}</m:{tag}>"


def _word(*opening):
    total = _maths("nary", ("sub", "u∈Ω"), ("sup", ""), ("e", "QM_uγ"), properties='<m:chr m:val="∑"/>')
    return w.docx(
        *opening,
        w.p("Payments", style="Chapter"),
        w.p("The price ", w.sub("PIMB", "γ"), " is made up.", num=1, level=1),
        w.p("See ", w.field("REF _Ref1 \\r", "F.1"), '<w:r><w:footnoteReference w:id="2"/></w:r>', num=1, level=1),
        w.equation("PAY_Ωγ = PIMB_γ ×", total, "+", _maths("f", ("num", "1"), ("den", "2"))),
        w.p(f"<w:ins {w.TRACKED}>{w.run('F.3 New.')}</w:ins>", f"<w:del {w.TRACKED}>{w.run('Old.')}</w:del>"),
        w.equation("TOP_uγ = Max", _maths("d", ("e", "QM_uγ"), ("e", "0"), properties='<m:sepChr m:val=","/>')),
        w.p(w.picture(program="Equation.3")),
        w.p("GLOSSARY"),
        w.table(["Variable", "Symbol", "Units"], ["Metered Quantity", w.p(w.sub("QM", "uγ")), "MWh"]),
        image=b"\x89PNG\r\n\x1a\n made up",
        numbering=w.scheme(1, w.level(0, "upperLetter", "%1.", start=6), w.level(1, "decimal", "%1.%2"))
        + w.instance(1, 1, at=1, start=1),
        styles=w.style("Normal") + w.style("Chapter", based_on="Normal", num=1, outline=0),
        footnotes=f'<w:footnote w:id="2">{w.p("A note.")}</w:footnote>',
    )


def word_form():
    return _word(
        w.table(["Proposer", "Date of receipt", "Type of Proposal"], ["Made-up Power", "3 March 2031", "Standard"]),
        *map(w.p, ("Explanation of Proposed Change", "Made up.", "Legal Drafting Change")),
    )


def word_code():
    return _word()


def semo_xml():
    rows = "".join(
        f'  <PUB_MadeUp ROW="{row}" StartTime="{time:%Y-%m-%dT%H:%M:%S}" ImbalanceSettlementPrice="{row}.5"'
        f' EndTime="{time + timedelta(minutes=30):%Y-%m-%dT%H:%M:%S}"/>\n'
        for row, time in enumerate(_TIMES, 1)
    )
    return (
        f"<?xml version='1.0'?>\n<OutboundData PublishTime=\"2030-10-28T09:00:00\">\n{rows}</OutboundData>\n".encode()
    )


def table_workbook():
    rows = ([unit, time - timedelta(days=9), 1.5, True] for unit in ("GU_1", "GU_2") for time in _TIMES)
    return workbook([["Unit", "Period start", "QM (MWh)", "UNDERTEST"], *rows])


def register_workbook():
    return workbook(_REGISTER)


def _head(path):
    return b"".join(path.read_bytes().splitlines(keepends=True)[:14])


@cache
def samples():
    """For each kind of file, its reader and some sound files."""
    tables = [_head(path) for path in sorted((CASES / "market").iterdir())]
    tables += [path.read_bytes() for path in sorted((CASES / "inputs").glob("*-clean.csv"))]
    tables += [_head(CASES / "inputs" / f"autumn-{name}.csv") for name in ("excel-europe", "days-down-periods-across")]
    frame = pl.DataFrame({"unit": "GU_1", "period": _TIMES, "QM": 1.5, "UNDERTEST": False})
    texts = [path.read_bytes() for path in _TWINS]
    books = [(AMENDMENTS / f"{name}.md").read_bytes() for name in ("mod_05_24", "mod_07_24_v2", "mod_09_22")]
    return {
        "rule book": (rule_book, books),
        "scenario": (scenario, [_SCENARIO.encode()]),
        "CSV": (upload, tables),
        "workbook": (upload, [table_workbook()]),
        "Parquet": (upload, [parquet(frame)]),
        "XML": (upload, [semo_xml()]),
        "zip": (upload, [w.zipped({"a/b.csv": tables[0], "c.xml": semo_xml()}), gzip.compress(tables[0], mtime=0)]),
        "form in Word": (form, [word_form()]),
        "form as PDF": (form, [pdf(decoded(texts[1]))]),
        "form as text": (form, texts),
        "Code in Word": (code, [word_code()]),
        "register": (register, [register_workbook(), "\n".join(",".join(map(str, r)) for r in _REGISTER).encode()]),
        "zip of forms": (zip_of_forms, [w.zipped({"a/one.txt": texts[4], "two.docx": word_form()})]),
    }
