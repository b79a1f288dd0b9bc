"""Forms to export, and ways to look inside the files. All the answers are made up."""

import io
import zipfile
from datetime import UTC, datetime
from functools import cache
from random import Random

from lxml import etree

from moddesk.documents.form import FormCopy, write_form
from settlement import RuleBook, load_rules
from settlement.forms.blocks import Statement
from settlement.forms.prose import blocks_of
from settlement.forms.reading import read_form
from settlement.language.parser import parsed
from settlement.language.rulebook import BUNDLED
from tests.settlement.engine.random_algebra import DECLARATIONS, RandomAlgebra

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
}
BOOKS = sorted([*BUNDLED.glob("amendments/*.md"), *BUNDLED.glob("as-printed/*.md")])
BOXES = {
    "proposer": "Made-up Standard Energy",
    "received": "4 July 2031",
    "type": "Urgent",
    "id": "Mod_45_31 v2",
    "originator": "Made-up Analyst",
    "telephone": "01 555 0199",
    "email": "analyst@example.org",
    "title": "Impacts of <b>R&D</b>",
    "question": "Should idle units be paid?",
    "documents": "T&SC Part B",
    "sections": "F.23, G.4.11.1",
    "code_version": "28.0",
}
PROSE = """\
Units are **not** paid *today*, as `CDAY[u,d]` and [the rules](https://example.org/a?b=1&c=2) show: 2 * 3 < a_b.

Impacts

### Why

(a) The first clause; and
(b) the second.

3. A third item
4. A fourth
   - with a point
   - and another

> A quotation

| Unit | Paid |
|---|---:|
| One \\| two | €1,200 |

\\*Not emphasis\\*, and <script>not HTML</script>.

1\\. Not a list

```
  as typed
```"""


@cache
def code(name="tsc"):
    return RuleBook.read(name)


def code_for(path):
    return code("cmc" if path.name.startswith("cmc") else "tsc")


def exported(drafting, against=None, **sections):
    answers = {"explanation": "Made up.", "legal_drafting": drafting, "objectives": ""} | sections
    dated = datetime(2031, 7, 4, 12, tzinfo=UTC)
    copy = FormCopy("Made-up Code", "Made up", dated, BOXES, answers, against or code(), ["(b) Thrift", "(d) Rivalry"])
    return write_form(copy)


def returned(drafting, against=None):
    return read_form(exported(drafting, against), against=against or code()).amendment


def formulas(statements, number="F.40.1"):
    return f"## {number}\n\n```formula\n{statements}\n```"


def random_formulas(seed):
    algebra = RandomAlgebra(Random(seed))
    for _ in range(2):
        algebra.add_variables()
    return "\n".join(algebra.statements)


def random_code(statements):
    return RuleBook.parse(formulas(DECLARATIONS, "A.1") + "\n" + formulas(statements))


def meaning(text):
    """A statement is its syntax tree or, if it has none, its characters. Prose is its words and their look."""

    def of(block):
        if not isinstance(block, Statement):
            return block
        return parsed(block.text) or "".join(block.text.replace("<=", "≤").replace(">=", "≥").split())

    return [of(block) for block in blocks_of(text)]


def faults(text, against):
    return sorted((each.code, each.paragraph or "") for each in load_rules(against, RuleBook.parse(text)).findings)


def parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        return {name: package.read(name) for name in package.namelist()}


def found(content, path):
    return etree.fromstring(parts(content)["word/document.xml"]).xpath(path, namespaces=NAMESPACES)


def edited(content, change):
    """The file after `change` has been made to the text of its main part."""
    with zipfile.ZipFile(file := io.BytesIO(), "w") as package:
        for name, part in parts(content).items():
            package.writestr(name, change(part.decode()) if name == "word/document.xml" else part)
    return file.getvalue()
