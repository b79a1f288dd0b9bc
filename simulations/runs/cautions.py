"""What a reader must know when texts are applied together, or to a Code that they were not drafted against."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from proposals.codes.models import CodeVersion
from proposals.register.drafting import Drafting
from settlement import RuleBook
from settlement.wording import listed

_MOST_NAMED = 8


def on_the_code(code: CodeVersion, draftings: Sequence[Drafting]) -> Iterator[str]:
    """Both sides rest on one Code, so that no other modification is counted in the difference."""
    for drafting in draftings:
        own = drafting.version.base
        if own is None or own == code:
            continue
        yield f"Both sides rest on the {code}, but {drafting} was drafted against version {own.number} ({own.label})."
        then, now, new = _bodies(own.book), _bodies(code.book), _bodies(drafting.book)
        moved = [number for number in new if then.get(number) != now.get(number)]
        enacted = _bodies(drafting.version.book)
        if held := [number for number in moved if now.get(number) in (new[number], enacted.get(number))]:
            yield (
                f"That Code already has what {drafting.version} says in {_named(held)}, so it is in the baseline too. "
                "For the whole effect, rest both sides on the Code of an earlier date."
            )
        if undone := [number for number in moved if number not in held]:
            yield (
                f"That Code's text of {_named(undone)} is not the one that {drafting} was drafted against. "
                "A paragraph is replaced whole, so the difference includes undoing that other change."
            )


def on_joining(draftings: Sequence[Drafting]) -> Iterator[str]:
    if len(draftings) > 1:
        yield f"Several proposals are applied together, in this order: {'; '.join(map(str, draftings))}."
    for earlier, later in combinations(draftings, 2):
        first, second = _bodies(earlier.book), _bodies(later.book)
        if lost := [number for number in first if second.get(number, first[number]) != first[number]]:
            yield (
                f"{earlier} and {later} both replace {_named(lost)}. The later one wins, "
                f"so together they have none of what {earlier.version.proposal} says there."
            )


def _bodies(book: RuleBook) -> dict[str, str]:
    return {paragraph.number: paragraph.body.strip() for paragraph in book.paragraphs}


def _named(numbers: list[str]) -> str:
    return listed(numbers, most=_MOST_NAMED)
