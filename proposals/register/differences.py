"""How two wordings of a proposal differ: in each field of the form, and in what each would make of the Code."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.safestring import SafeString
from django.utils.text import capfirst

from proposals.codes.redlines import redline, redline_title
from proposals.register.models import Form, Type
from proposals.register.wordings import Wording
from settlement import RuleBook
from settlement.calendar import format_time
from settlement.language.rulebook import natural_key
from settlement.trying.examples import CLAIM, Example, restored
from settlement.wording import counted


@dataclass(frozen=True, kw_only=True)
class Difference:
    """One paragraph. `in_code` is the redline of the Code's own text, if their Code versions differ in it."""

    number: str
    heading: SafeString
    note: str
    html: SafeString
    in_code: SafeString | None


@dataclass(frozen=True, kw_only=True)
class Differences:
    """`alike` and `only_in_code` are paragraphs' numbers: those that both set alike, and those that neither sets."""

    fields: list[tuple[str, SafeString]]
    preamble: SafeString | None
    paragraphs: list[Difference]
    alike: list[str]
    only_in_code: list[str]

    @property
    def in_drafting(self) -> bool:
        return bool(self.preamble or self.paragraphs)


def differences(old: Wording, new: Wording) -> Differences:
    """A paragraph that only one of them sets is compared with the text that the other leaves in its Code version."""
    books = old.book, new.book
    ours, theirs = map(_paragraphs, books)
    old_code, new_code = (_paragraphs(each.form.base.book) if each.form.base else {} for each in (old, new))
    has_both_codes = bool(old.form.base and new.form.base)
    codes = old_code.keys() | new_code.keys() if has_both_codes else ()
    moved = {number for number in codes if old_code.get(number) != new_code.get(number)}

    paragraphs, alike = [], []
    for number in sorted(ours | theirs, key=natural_key):
        before, after = (ours.get(number) or old_code.get(number)), (theirs.get(number) or new_code.get(number))
        if before == after:
            alike.append(number)
            continue
        (old_title, old_body), (new_title, new_body) = before or ("", ""), after or ("", "")
        code_then, code_now = ("\n\n".join(each.get(number, ())) for each in (old_code, new_code))
        paragraphs.append(
            Difference(
                number=number,
                heading=redline_title(old_title, new_title),
                note=_note(old, new) if number not in ours else _note(new, old) if number not in theirs else "",
                html=redline(old_body, new_body),
                in_code=redline(code_then, code_now) if number in moved else None,
            )
        )
    answers = zip(_answers(old.form), _answers(new.form), strict=True)
    preambles = [book.preamble.strip() for book in books]
    return Differences(
        fields=[(label, redline(before, after)) for (label, before), (_, after) in answers if before != after],
        preamble=redline(*preambles) if preambles[0] != preambles[1] else None,
        paragraphs=paragraphs,
        alike=alike,
        only_in_code=sorted(moved - ours.keys() - theirs.keys(), key=natural_key),
    )


def _note(silent: Wording, other: Wording) -> str:
    stands = "it is as the Code has it, if at all" if silent.form.base else "the Code’s text is not held here"
    return f"Only “{other.name}” sets this paragraph. In “{silent.name}”, {stands}."


def _paragraphs(book: RuleBook) -> dict[str, tuple[str, str]]:
    """Each title and body. A number that is used twice is a fault, but neither of its texts may be hidden."""
    found: dict[str, tuple[str, str]] = {}
    for each in book.paragraphs:
        title, body = found.get(each.number, (each.title, None))
        found[each.number] = title, each.body if body is None else f"{body}\n\n{each.text}"
    return found


def _answers(form: Form) -> Iterator[tuple[str, str]]:
    """Each public field but the legal drafting, in words."""
    for field in (each for each in Form._meta.fields if each.name != "text"):
        match field.name, getattr(form, field.name):
            case "examples", examples:
                words = "\n\n".join(map(_example_in_words, restored(examples)))
            case "type", kind if kind:
                words = str(Type(kind).label)
            case _, bool(answer):
                words = "Yes" if answer else "No"
            case _, list(items):
                words = "\n\n".join(items)
            case _, answer:
                words = str(answer or "")
        yield str(capfirst(field.verbose_name)), words.strip()
    files = form.attachments.order_by("name", "hash")
    yield "Attachments", "\n\n".join(f"{each.name} (content {each.hash[:8]})" for each in files)


def _example_in_words(example: Example) -> str:
    def listing(values: dict[str, str]) -> str:
        return "; ".join(f"{example.about if name == CLAIM else name} = {values[name]}" for name in sorted(values))

    size = example.size
    market = f"{counted(size.units, 'unit')}, {counted(size.rows, 'row')} and {counted(size.periods, 'period')}"
    given, expected = listing(example.values) or "no values", listing(example.expected)
    return f"“{example.name}”: for {market} from {format_time(size.start)}, with {given}, expects {expected}."
