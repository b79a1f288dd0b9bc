"""A made-up Code of about 400 pages, numbered in the ways that legal documents are.

Each paragraph's words begin with a tag that says what it is: P for a paragraph of the Code, C for a clause, X for one
in an appendix, N for one with no number and D for one that is deleted. Nothing here works out an automatic number.
"""

import itertools
import random

from tests.support.word import END, TRACKED, docx, equation, field, instance, level, p, run, scheme, style, sub, table

_WORDS = (
    "the Market Operator shall calculate publish each made-up quantity for every Participant and Generator Unit in "
    "accordance with this Code within five Working Days of the relevant Settlement Statement"
)
_STYLES = (
    '<w:docDefaults><w:pPrDefault><w:pPr><w:spacing w:after="200"/></w:pPr></w:pPrDefault></w:docDefaults>',
    style("Normal"),
    style("Chapter", num=1, outline=0),
    style("Section", num=1, level=1, outline=1),
    style("Subsection", num=1, level=2, outline=2),
    style("Para", num=1, level=3),
    style("Body", based_on="Para"),
    style("Indented", based_on="Body"),
    style("Plain", based_on="Para", num=0),
    style("Clause", num=1, level=4),
    style("Appendix", num=3, outline=0),
    style("Annexed", kind="numbering", num=4),
    style("Heading1", name="heading 1", outline=0),
    style("TOC1", name="toc 1"),
)


def _linked(name):
    return f'<w:pStyle w:val="{name}"/>'


_SCHEMES = (
    scheme(
        1,
        level(0, "upperLetter", "%1.", more=_linked("Chapter")),
        level(1, "decimal", "%1.%2", more=_linked("Section")),
        level(2, "decimal", "%1.%2.%3", more=_linked("Subsection")),
        level(3, "decimal", "%1.%2.%3.%4", more=_linked("Para")),
        level(4, "lowerLetter", "(%5)", more=_linked("Clause")),
        level(5, "lowerRoman", "(%6)"),
        level(6, "upperLetter", "(%7)"),
    ),
    scheme(2, level(0, "lowerLetter", "(%1)"), level(1, "lowerRoman", "(%2)")),
    scheme(3, level(0, "upperLetter", "APPENDIX %1:", more=_linked("Appendix"))),
    scheme(4, '<w:styleLink w:val="Annexed"/>', level(0, "decimal", "%1."), level(1, "lowerLetter", "(%2)")),
    scheme(5, '<w:numStyleLink w:val="Annexed"/>'),
)


class _Writer:
    def __init__(self, seed, is_accepted):
        self.is_accepted = is_accepted
        self.random, self.tags = random.Random(seed), itertools.count(1)
        self.instances = [instance(1, 1), instance(2, 1), instance(3, 3), instance(4, 4)]
        self.variables, self.footnotes = ["Q0"], []

    def words(self, kind, count=45):
        """In several runs, as Word leaves text that has been edited."""
        words = self.random.choices(_WORDS.split(), k=self.random.randint(count // 2, count * 3 // 2))
        runs = (run(" " + " ".join(words[at : at + 8]), '<w:sz w:val="22"/>') for at in range(0, len(words), 8))
        return run(f"{kind}{next(self.tags)}z") + "".join(runs) + run("." * (count > 9))

    def new_list(self, of, **override):
        self.instances.append(instance(len(self.instances) + 1, of, **override))
        return len(self.instances)

    def chapter(self, sections):
        yield p(self.words("P", 3), style="Chapter")
        for _ in range(sections):
            yield p(self.words("P", 4), style="Section")
            for _ in range(self.random.randint(2, 4)):
                yield p(self.words("P", 4), style="Subsection")
                yield p(self.words("P"), style="Para")
                for _ in range(self.random.randint(1, 5)):
                    yield from self.paragraph()

    def paragraph(self):
        text = self.words("P")
        match self.random.randrange(16):
            case 0:
                yield p(text, style="Indented")
            case 1:
                yield p(text, num=2, level=3)
            case 2:
                yield (
                    p(text, style="Body") + p(self.words("N"), style="Para", num=0) + p(self.words("N"), style="Plain")
                )
            case 3:
                yield f"<w:sdt><w:sdtPr/><w:sdtContent>{p(text, style='Para')}</w:sdtContent></w:sdt>"
            case 4:
                yield table([p(text, style="Para")]) + p()
            case 5:
                gone = self.words("D").replace("<w:t ", "<w:delText ").replace("</w:t>", "</w:delText>")
                if not self.is_accepted:
                    mark = f"<w:rPr><w:del {TRACKED}/></w:rPr>"
                    yield p(f"<w:del {TRACKED}>{gone}</w:del>", style="Para", properties=mark)
                yield p(f"<w:ins {TRACKED}>{text}</w:ins>", style="Para")
            case 6:
                self.footnotes.append(
                    f'<w:footnote w:id="{len(self.footnotes) + 2}">{p("A made-up note.")}</w:footnote>'
                )
                mark = f'<w:r><w:footnoteReference w:id="{len(self.footnotes) + 1}"/></w:r>'
                yield p(text, " See ", field(r"REF _Ref1 \r \h", "Z.9.1"), mark, style="Para")
            case 7:
                yield p(text, style="Para") + table(["Band", "Rate"], ["Low", "1.5"], ["High", "2.5"]) + p()
            case 8 | 9 | 10:
                yield p(text, style="Para")
                yield from self.clauses()
            case 11 | 12 | 13 | 14:
                yield p(text, style="Para")
                yield from self.algebra()
            case _:
                yield p(text, num=self.new_list(1, at=3, start=10 * len(self.instances) + 100), level=3)

    def clauses(self):
        for _ in range(self.random.choice([2] * 20 + [3] * 20 + [30])):
            yield p(self.words("C", 16), style="Clause")
            for _ in range(self.random.choice([0] * 80 + [2] * 20 + [45])):
                yield p(self.words("C", 10), num=1, level=5)

    def algebra(self):
        used, name = self.random.choice(self.variables), f"Q{len(self.variables)}"
        self.variables.append(name)
        yield equation(f"{name}X_uγ = Max( {used}X_uγ − 2 × Q0X_uγ , 0)") + p("where:")
        key = self.new_list(2, start=1)
        for each in (name, used):
            yield p(sub(f"{each}X", "uγ"), " is the made-up quantity for Generator Unit u;", num=key, level=0)

    def appendix(self):
        yield p("Made-up data", style="Appendix")
        key = self.new_list(5, start=1)
        for _ in range(30):
            yield p(self.words("X"), num=key, level=0)
            yield from (p(self.words("C", 12), num=key, level=1) for _ in range(self.random.randrange(3)))


def long_code(*, seed=1, chapters=10, sections=12, is_accepted=False):
    """The file, and how many equations it has. `is_accepted` leaves out its tracked deletions."""
    writer = _Writer(seed, is_accepted)
    contents = p(field(r'TOC \o "1-1"'), "A.\tN0z Contents\t1", style="TOC1") + p("B.\tN0z Contents\t9", END)
    body = [p("A made-up Code"), contents]
    body += [each for _ in range(chapters) for each in writer.chapter(sections)]
    body += [p(f"Z.9.{each}\t", writer.words("P")) for each in ("1", "1A", "2")]
    body += [each for _ in range(3) for each in writer.appendix()]
    body += [
        p("Glossary", style="Heading1"),
        table(["Term", "Definition"], *([f"Made-up Term {each}", p(writer.words("N", 20))] for each in range(300))),
        p("List of variables", style="Heading1"),
        table(
            ["Term", "Subscripts", "Units", "Description"],
            *([f"{each}X", "u, γ", "MWh", "A made-up quantity."] for each in writer.variables),
        ),
    ]
    content = docx(
        *body,
        p(),
        styles="".join(_STYLES),
        numbering="".join([*_SCHEMES, *writer.instances]),
        footnotes="".join(writer.footnotes),
        header=p("H0z in the header", style="Normal"),
        footer=p("Page ", field("PAGE", "1")),
    )
    return content, len(writer.variables) - 1
