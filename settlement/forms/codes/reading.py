"""A Code in Word, as a rule book."""

import re
from dataclasses import dataclass

from settlement import limits
from settlement.forms.codes import prose
from settlement.forms.codes.blocks import Blocks, lines_in
from settlement.forms.codes.declarations import declared_in
from settlement.forms.codes.equations import Equation, Figure, Piece, pieces_of
from settlement.forms.codes.formulas import Formulas
from settlement.forms.codes.glossary import Glossary
from settlement.forms.codes.numbers import Passage, passages_in
from settlement.forms.document import FormError
from settlement.forms.package import Package, W, refusing_damage
from settlement.language.rulebook import RuleBook
from settlement.wording import listed


@dataclass(frozen=True)
class WordCode:
    """`text` names each of its `pictures` by its hash. `running` counts the equations that became formulas."""

    text: str
    notes: list[str]
    running: int
    pictures: dict[str, bytes]


def read_code(
    content: bytes, *, held: RuleBook | None = None, is_whole: bool = False, keeps_formulas: bool = False
) -> WordCode:
    """Raises `FormError`.

    The statements of the Code `held` stay in their paragraphs, unless an equation replaces one. `keeps_formulas` lets
    none do that. With `is_whole`, the paragraphs that the document lacks are taken to be going.
    """
    held = held or RuleBook.parse("")
    reader, passages = _passages(content)
    glossary = Glossary(passages)
    for passage in passages:
        if entry := glossary.entries.pop(passage.number, None):
            passage.blocks += entry.blocks
    passages += glossary.entries.values()
    if len(passages) < 2:
        raise FormError(
            "It has no paragraph with a number such as F.18.7.2, automatic or typed. Choose the Code itself."
        )
    pieces = {
        each.number: pieces_of(each.blocks, reader.footnotes, title=each.title, has_figures=not each.number)
        for each in passages
    }
    equations = [(number, each) for number in pieces for each in pieces[number] if isinstance(each, Equation)]
    blank = {each.number for each in passages if _is_blank(each)}
    formulas = Formulas(
        equations,
        list(declared_in(glossary.variables, passages)),
        held,
        numbers=pieces.keys() - blank,
        gone=blank | ({each.number for each in held.paragraphs} - pieces.keys() if is_whole else set()),
        keeps_formulas=keeps_formulas,
    )
    statements, kept = formulas.statements()
    statements[""] = [each.text.rstrip() for each in held._head._statements]
    notes = [*reader.notes, *formulas.notes]
    if kept:
        notes.append(
            f"Formulas that the Code holds in {listed(kept, most=20)} are kept, as no equation replaces them. "
            "Check each against the new words. Results that use one say that it has not been checked."
        )
    for number, equation in equations:
        notes += [] if equation.obstacle else [f"{number}: {note}" for note in equation.notes]
    text = "\n\n".join(
        filter(None, (_markdown(each, pieces[each.number], statements[each.number]) for each in passages))
    )
    return WordCode(f"{text}\n", notes, sum(not each.obstacle for _, each in equations), reader.pictures)


def _passages(content: bytes) -> tuple[Blocks, list[Passage]]:
    if len(content) > limits.CODE_BYTES:
        raise FormError(f"It is over {limits.CODE_BYTES // 10**6} MB. Compress its pictures in Word, or split it.")
    with refusing_damage():
        package = Package(content)
        if sum(len(each.text or "") for each in package.body.iter("{*}t")) > limits.BOOK_CHARACTERS:
            raise FormError(f"It has over {limits.BOOK_CHARACTERS:,} characters. Keep only the Code’s text in it.")
        if sum(1 for _ in package.body.iter(f"{W}p", f"{W}tc")) > limits.BOOK_LINES // 2:
            raise FormError(f"It has over {limits.BOOK_LINES // 2:,} paragraphs and cells. Split it.")
        reader = Blocks(package)
        blocks = reader.read()
    if len(reader.pictures) > limits.CODE_PICTURES:
        raise FormError(f"It has over {limits.CODE_PICTURES:,} pictures. Split it, and load each part.")
    return reader, passages_in(blocks, reader.notes)


def _is_blank(passage: Passage) -> bool:
    text = " ".join(line.text for line in lines_in(passage.blocks)) or passage.title
    return bool(re.fullmatch(r"(?i)\W*(intentionally (left )?blank|not used|deleted)\W*", text[:100]))


def _markdown(passage: Passage, pieces: list[Piece], statements: list[str]) -> str:
    # A title is shown as it stands, with no Markdown.
    title = re.sub(r"_\{([^{}]*)\}", r"\1", prose.words(passage.title)).replace("`", "'")
    heading = f"## {passage.number} {title}".strip() if passage.number else ""
    return "\n\n".join(
        filter(None, [heading, *map(_shown, pieces), _fenced("formula", *statements) if statements else ""])
    )


def _shown(piece: Piece) -> str:
    if isinstance(piece, str):
        return piece
    if isinstance(piece, Figure):
        return _fenced("figure", f"picture {piece.picture}".strip())
    if not piece.obstacle:
        return _fenced("formula", *(f"# {note}" for note in piece.notes), piece.formula)
    printed = piece.text.lstrip("#") if piece.picture is None else f"picture {piece.picture}".strip()
    return _fenced("equation", *(each.replace("`", "'") for each in (printed, f"# {piece.obstacle}")))


def _fenced(label: str, *lines: str) -> str:
    return "\n".join([f"```{label}", *lines, "```"])
