"""The twins are made up. Each has the shape of one published form, and a fault of the same kind."""

import io
import json
import subprocess
import sys
import zipfile
from pathlib import Path

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from pypdf import PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

from settlement import RuleBook, limits, load_rules
from settlement.forms.document import FormError
from settlement.forms.reading import REMOVED, read_form
from tests.support import word as xml

TWINS = Path(__file__).with_name("twins")
HEAD = ("id", "proposer", "received", "type", "code", "paragraphs", "objectives")
SECTIONS = ("explanation", "legal_drafting", "justification", "implication")
STANDBY = {"shadowed-index", "unit-mismatch", "unused-variable", "unknown-name"}


def twin(name):
    return read_form((TWINS / f"{name}.txt").read_bytes())


def drafted(text):
    return read_form(f"Explanation\nMade up.\nLegal Drafting Change\n{text}".encode())


def findings(form):
    return load_rules(form.code or "tsc", RuleBook.parse(form.amendment)).findings


def head(form):
    fields = form.as_dict()
    return "|".join(" ".join(each) if isinstance(each, list) else each or "" for each in map(fields.get, HEAD))


@pytest.mark.parametrize(
    ("name", "expected", "faults"),
    [
        ("tabs_and_latex", "Mod_41_31|Made-up Power|2031-03-03|Urgent|tsc|F.30 F.30.1 F.30.2 G.4.11.1|b d", STANDBY),
        ("bold_and_words", "Mod_42_31|Made-up Operator|2031-05-01|Standard|tsc|F.11.2.2|a e", {"broken-reference"}),
        (
            "bars_and_branches",
            "Mod_43_31|Made-up Standard Energy|2031-06-02|Provisional|tsc|F.18.5.5|g",
            {"unused-index"},
        ),
        (
            "broken_cells",
            "CMC_44_31|Made-up Regulator|2031-10-09|Standard|cmc|E.8.2.5 E.8.2.8|e",
            {"unbalanced-bracket"},
        ),
        ("recognised_text", "|||||F.18.7.2|c", {"unknown-name"}),
    ],
)
def test_a_made_up_form_gives_its_fields_and_keeps_its_faults(name, expected, faults):
    form = twin(name)
    assert head(form) == expected
    assert {each.code for each in findings(form)} == faults


@pytest.mark.parametrize(
    ("name", "expected", "faults"),
    [
        (
            "mod_07_24_v2",
            "Mod_07_24|EP UK investments|2024-11-20|Standard|tsc|F.23 F.23.2.1 F.23.3.1 G.4.11.1|b c d e f g",
            STANDBY | {"duplicate-paragraph"},
        ),
        ("mod_05_24", "Mod_05_24|SEMO|2024-06-05|Standard|tsc|F.11.2.2|a b c e f", {"broken-reference"}),
        ("mod_09_22", "Mod_09_22|Tynagh Energy Limited|2022-06-02|Standard|tsc|F.18.5.5|b c d f g", {"unused-index"}),
        (
            "cmc_08_19",
            "CMC_08_19|Regulatory Authorities|2019-10-29|Standard|cmc|E.8.2.5 E.8.2.8|e",
            {"unbalanced-bracket"},
        ),
        ("non_performance", "||||tsc|F.18.7.2|b c", {"unknown-name", "index-mismatch"}),
    ],
)
def test_a_published_form_gives_its_fields_and_keeps_its_faults(shared, name, expected, faults):
    form = read_form((shared / "forms" / f"{name}.txt").read_bytes())
    assert head(form) == expected
    assert {each.code for each in findings(form)} == faults
    assert all(getattr(form, each)[0].isalpha() for each in SECTIONS)
    assert form.unplaced == []


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("tabs_and_latex", ("A made-up standby payment", "Waiting costs money.", "Units would close.", None, None)),
        ("bold_and_words", ("Made-up start rules", "Clarity helps.", "Disputes.", "N/A", "One system changes.")),
        ("bars_and_branches", ("Made-up trade charges", "Costs go unmet.", "Losses.", None, "A new test.")),
        ("broken_cells", ("Made-up tidying", "Tidiness.", "Mess.", None, "None at all.")),
        ("recognised_text", (None, "Fairness.", "Unfairness.", None, "One formula changes.")),
    ],
)
def test_each_section_holds_the_authors_words_and_none_of_the_templates(name, expected):
    form = twin(name)
    assert (form.header.title, form.justification, form.implication, form.working_group, form.impacts) == expected
    assert "Clearly" not in form.legal_drafting


def test_contact_details_are_read_from_their_boxes_and_taken_out_of_the_prose():
    form = twin("tabs_and_latex")
    assert (form.header.telephone, form.header.email) == ("01 555 0199", "analyst@example.org")
    assert form.explanation == f"Idle units would be paid.\n\nAsk {REMOVED}, or ring {REMOVED}."


def test_text_after_the_small_print_is_unplaced_and_not_lost():
    assert twin("tabs_and_latex").unplaced == ["A stray afterthought."]


def test_a_paragraph_in_words_keeps_the_codes_algebra_with_a_caveat():
    form = twin("bold_and_words")
    assert form.formulas == []
    assert "CSU[u,γ] =" in form.amendment
    assert 'caveat "The form gives this paragraph in words' in form.amendment
    assert ("no every" in form.legal_drafting_before, "no every" in form.legal_drafting) == (True, False)


def test_nested_branches_become_conditions_that_end_where_another_variable_is_set():
    assert [each.partition(" = ")[0] for each in twin("bars_and_branches").formulas] == [
        "when QTB[Ω,γ,k] > 0 and PIMB[γ] ≥ PSTR[m]: CDIFFCTWD[Ω,γ,k]",
        "when QTB[Ω,γ,k] > 0 and not (PIMB[γ] ≥ PSTR[m]): CDIFFCTWD[Ω,γ,k]",
        "when not (QTB[Ω,γ,k] > 0): CDIFFCTWD[Ω,γ,k]",
        "QDIFFTRACKB[Ω,γ,k]",
    ]


def test_an_equation_in_words_stays_as_text_with_a_note():
    form = drafted("F.40.1\nCNEWuγ = the price times the quantity")
    assert form.formulas == []
    assert any("was left as text" in note for note in form.notes)


def test_a_condition_in_words_is_left_for_the_checker_and_not_dropped():
    form = drafted("F.40.1\nIf the unit has tripped:\nCNEWuγ = 0")
    assert "syntax" in {each.code for each in findings(form)}


@pytest.mark.parametrize(
    ("written", "formula"),
    [
        ("QNEWΩγ = QCOBΩγ − QCBOΩγ", "QNEW[Ω,γ] = QCOB[Ω,γ] - QCBO[Ω,γ]"),
        ("QNEWΩγ = Σu∈Ω QMuγ x 2 + 1", "QNEW[Ω,γ] = Sum(u in Ω: QM[u,γ] × 2) + 1"),
        ("QNEW[u,γ] = Max(QM[u,γ], 0))", "QNEW[u,γ] = Max(QM[u,γ], 0))"),
        ("It is thus: QNEW<sub>uγ</sub> = |QM<sub>uy</sub>|", "QNEW[u,γ] = Abs(QM[u,γ])"),
        ("CNEWΩy = CSLLAΩy", "CNEW[Ω,y] = CSLLA[Ω,y]"),
        (r"$F_{u\gamma} = \frac{QM_{u\gamma}}{\frac{1}{2}}$", "F[u,γ] = ((QM[u,γ]) / (((1) / (2))))"),
        (
            r"$$F_\gamma = \begin{cases} 1 & \text{if } PIMB_\gamma > 0 \\ 0 & \text{otherwise} \end{cases}$$",
            "F[γ] = (if PIMB[γ] > 0 then 1 else 0)",
        ),
    ],
)
def test_printed_algebra_becomes_a_formula(written, formula):
    assert drafted(f"F.40.1\n{written}").formulas == [formula]


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def maths(text):
    return f"<m:r><m:t>{text}</m:t></m:r>"


def symbol(name, indices):
    return f"<m:sSub><m:e>{maths(name)}</m:e><m:sub>{maths(indices)}</m:sub></m:sSub>"


def word(*paragraphs):
    document = docx.Document()
    rows = [("Proposer", "Date of receipt", "Proposal ID"), ("Made-up Power", "4 July 2031", "Mod_45_31")]
    table = document.add_table(0, 3)
    for row in [*rows, ("Legal Drafting Change",), ()]:
        cells = table.add_row().cells
        for cell, text in zip(cells, row, strict=False):
            cell.text = text
    box = cells[0].merge(cells[2])
    for paragraph in paragraphs:
        box._tc.append(parse_xml(f"<w:p {nsdecls('w', 'm')}>{paragraph}</w:p>"))
    document.part.numbering_part.element.extend(
        parse_xml(
            f'<w:numbering {nsdecls("w")}><w:abstractNum w:abstractNumId="90"><w:lvl w:ilvl="0"><w:start w:val="7"/>'
            '<w:lvlText w:val="F.40.%1"/></w:lvl></w:abstractNum>'
            '<w:num w:numId="90"><w:abstractNumId w:val="90"/></w:num></w:numbering>'
        )
    )
    document.save(file := io.BytesIO())
    return file.getvalue()


def test_word_gives_its_tables_numbers_tracked_changes_and_equations():
    numbered = '<w:pPr><w:numPr><w:numId w:val="90"/></w:numPr></w:pPr>'
    below = '<w:vertAlign w:val="subscript"/>'
    form = read_form(
        word(
            f"{numbered}{run('Units ')}<w:del><w:r><w:delText>pay</w:delText></w:r></w:del>"
            f"<w:ins>{run('earn')}</w:ins>{run(':')}",
            f'<m:oMath>{symbol("CNEW", "Ω𝛾")}{maths("=")}<m:nary><m:naryPr><m:chr m:val="∑"/></m:naryPr>'
            f"<m:sub>{maths('u∈Ω')}</m:sub><m:sup/><m:e><m:d><m:e>{symbol('QM', 'uγ')}<w:del>{maths('+1')}</w:del>"
            f"</m:e></m:d></m:e></m:nary><w:ins>{maths('×')}<m:f><m:num>{symbol('PIMB', 'γ')}</m:num>"
            f"<m:den>{maths('2')}</m:den></m:f></w:ins></m:oMath>",
            numbered + run("Also:"),
            run("QNEW") + run("u", below) + run("γ", below) + run(" = 0") + run(" + 1", "<w:strike/>"),
        )
    )
    assert head(form) == "Mod_45_31|Made-up Power|2031-07-04||tsc|F.40.7 F.40.8|"
    assert form.formulas == ["CNEW[Ω,γ] = Sum(u in Ω: (QM[u,γ]) × ((PIMB[γ]) / (2)))", "QNEW[u,γ] = 0"]
    assert form.legal_drafting.startswith("F.40.7 Units earn:")
    assert form.legal_drafting_before.startswith("F.40.7 Units pay:")
    assert "+1" in form.legal_drafting_before
    assert "PIMB" not in form.legal_drafting_before


def pdf(*lines, pages=1, password=None):
    def named(**entries):
        return DictionaryObject({NameObject(f"/{name}"): each for name, each in entries.items()})

    writer = PdfWriter()
    for _ in range(pages):
        page = writer.add_blank_page(600, 800)
    stream = DecodedStreamObject()
    stream.set_data(
        f"BT /F 10 Tf 14 TL 20 780 Td {' '.join(f'<{line.encode().hex()}> Tj T*' for line in lines)} ET".encode()
    )
    page.replace_contents(stream)
    font = named(Type=NameObject("/Font"), Subtype=NameObject("/Type1"), BaseFont=NameObject("/Helvetica"))
    page[NameObject("/Resources")] = named(Font=named(F=font))
    if password:
        writer.encrypt(password)
    writer.write(file := io.BytesIO())
    return file.getvalue()


def test_a_pdf_is_read_though_its_boxes_run_together():
    form = read_form(
        pdf(
            *("Proposer", "(Company)", "Date of receipt", "(assigned by", "the desk)", "Type of Proposal"),
            *("Modification Proposal", "ID", "Made-up Power 4th July 2031 Standard Mod_46_31"),
            *("Name Telephone number Email address", "Made-up Analyst +353 1 555 0199 analyst@example.org"),
            *(
                "Documents affected Section(s) Affected Version number of the",
                "Code used in Drafting",
                "T&SC Part B F.18.7.2 V31",
            ),
            *("Legal Drafting Change", "QDIFFCNPQy = QCOBQy"),
        )
    )
    assert head(form) == "Mod_46_31|Made-up Power|2031-07-04|Standard|tsc|F.18.7.2|"
    assert (form.header.originator, form.header.code_version) == ("Made-up Analyst", "V31")
    assert (form.header.documents, form.header.sections) == ("T&SC Part B", "F.18.7.2")
    assert form.formulas == ["QDIFFCNP[Ω,γ] = QCOB[Ω,γ]"]


def zipped(size):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        package.writestr("zeros", bytes(size))
    return file.getvalue()


@pytest.mark.parametrize(
    ("make", "cure"),
    [
        (lambda: pdf("Page 1"), "is a scan"),
        (lambda: b"\x89PNG\r\n", "is a scan"),
        (lambda: pdf("Secret", password="made up"), "has a password"),
        (lambda: pdf(pages=limits.FORM_PAGES + 1), "over 100 pages"),
        (lambda: pdf("Cut short")[:200], "damaged or protected PDF"),
        (lambda: word()[:2000], "damaged, or is not a Word"),
        (lambda: zipped(1), "is not a Word document"),
        (lambda: zipped(limits.FORM_UNPACKED_BYTES + 1), "unpacks to over"),
        (lambda: b"\xd0\xcf\x11\xe0", "old Office format"),
        (lambda: b"{\\rtf1", "Rich Text"),
        (lambda: b"\0\1\2", "not a Word, PDF or text"),
        (lambda: b" \n", "is empty"),
        (lambda: b"A shopping list", "does not have the headings"),
        (lambda: b"a" * (limits.FORM_CHARACTERS + 1), "500,000 characters"),
        (lambda: bytes(limits.FORM_BYTES + 1), "over 25 MB"),
    ],
)
def test_a_file_that_cannot_be_read_is_refused_with_the_cure(make, cure):
    with pytest.raises(FormError, match=cure):
        read_form(make())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_windows_encodings_and_line_ends_change_nothing(encoding):
    text = (TWINS / "broken_cells.txt").read_text(encoding="utf-8")
    assert read_form(text.replace("\n", "\r\n").encode(encoding)) == twin("broken_cells")


def test_invisible_characters_are_dropped_unless_they_hold_an_emoji_together():
    emoji = "\U0001f468\u200d\U0001f4bb"
    assert drafted(f"\x1b[31mUn\u00adits\x1b[0m \u200dwork {emoji}").legal_drafting == f"Units work {emoji}"


def test_the_command_prints_json_or_text_and_names_a_missing_file(command):
    path = TWINS / "broken_cells.txt"
    status, out, _ = command("readform", path, "--json")
    assert (status, json.loads(out)) == (0, twin("broken_cells").as_dict())
    assert "Received: 2031-10-09\n" in command("readform", path)[1]
    status, _, error = command("readform", "absent.docx")
    assert (status, error) == (1, "absent.docx: No such file or directory. Give the path of a filled form.\n")


def test_a_text_form_is_read_without_django_or_the_libraries_for_word_and_pdf():
    script = (
        "import sys; from moddesk.site.command import main; status = main();"
        "sys.exit(status or bool({'django', 'docx', 'pypdf'} & set(sys.modules)))"
    )
    arguments = [sys.executable, "-c", script, "readform", TWINS / "broken_cells.txt"]
    assert subprocess.run(arguments, capture_output=True, cwd=Path(__file__).parents[3]).returncode == 0


@pytest.mark.parametrize("name", ["tabs_and_latex", "bold_and_words", "bars_and_branches"])
def test_a_form_that_was_text_reads_the_same_once_it_is_pasted_into_word(name):
    lines = (TWINS / f"{name}.txt").read_text(encoding="utf-8").split("\n")
    assert read_form(xml.docx(*(xml.p(xml.run(line)) for line in lines))).as_dict() == twin(name).as_dict()


def test_markup_in_a_pdf_is_read_across_the_ends_of_its_lines():
    form = read_form(
        pdf(
            *("<b>Explanation</b>", "<p>Made up, and <b>long</b> enough to run past the ", "end.</p>"),
            *("<b>Legal Drafting Change</b>", "<b>F.30</b>", "$$CX_{u\\gamma} = QM_{u\\gamma} \\times 2 + QD_{u\\"),
            "gamma}$$",
        )
    )
    assert form.explanation == "Made up, and long enough to run past the end."
    assert form.formulas == ["CX[u,γ] = QM[u,γ] × 2 + QD[u,γ]"]


@pytest.mark.parametrize("fence", ["$$", "$", ""])
def test_latex_that_is_typed_in_word_becomes_a_formula_and_money_stays_money(fence):
    lines = ("F.30", "From $5 for a_b to $6.", rf"{fence}CX_{{u\gamma}} = QM_{{u\gamma}} \times 2{fence}")
    form = read_form(word(*map(xml.run, lines)))
    assert form.formulas == ["CX[u,γ] = QM[u,γ] × 2"]
    assert lines[1] in form.legal_drafting


def test_a_definition_becomes_a_paragraph_of_the_glossary_and_other_words_stay():
    listed = "Odd Day means one of:\n(a) a Monday."
    form = drafted(
        f"Add these.\n“Price Cap” means the most\nthat is paid.\nPay Code means a code.\n{listed}\nF.30 Words."
    )
    book = RuleBook.parse(form.amendment)
    assert [(each.number, each.title, each.body) for each in book.paragraphs[1:]] == [
        ("Glossary.PC", "Price Cap", "“Price Cap” means the most that is paid."),
        ("Glossary.PC2", "Pay Code", "Pay Code means a code."),
    ]
    assert book.preamble.strip() == f"Add these.\n\n{listed}"
