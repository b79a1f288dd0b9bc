"""Changes of text that cure a finding. Each is proposed from the text, and offered only if the checker accepts it."""

from collections.abc import Iterator

from settlement.language.findings import Finding
from settlement.language.fixes import indices, names, spreadsheets, units, writing
from settlement.language.fixes.sites import Fix, Site
from settlement.language.rulebook import RuleBook
from settlement.language.rules import Rules

__all__ = ["Fix", "fixes_for"]

_FIXERS = {
    "unknown-name": (spreadsheets.calls, names.respelt, writing.square_brackets, names.declared),
    "index-mismatch": (names.primed, indices.supplied, names.reindexed, indices.summed),
    "unused-index": (names.primed,),
    "no-starting-value": (names.started,),
    "unit-mismatch": (units.durations,),
    "unbalanced-bracket": (writing.brackets,),
    "syntax": (spreadsheets.calls, spreadsheets.ranges, writing.habits, writing.powers),
}
# Each candidate is parsed, so a very long statement would hold up the page.
_LONGEST_STATEMENT = 2_000


def fixes_for(finding: Finding, book: RuleBook, rules: Rules) -> list[Fix]:
    """The likeliest first. The finding is one of the rules', and lies in the book."""
    if finding.code == "unread-formula":
        return list(_fenced(finding, book))
    site = Site.of(finding, book, rules)
    if site is None or len(site.text) > _LONGEST_STATEMENT:
        return []
    if "continues the statement above" in finding.message:
        return [site.in_book(Fix("Indent this line", -site.margin, -site.margin, "    "))]
    if finding.code == "unknown-name" and (indexed := next(indices.supplied(site), None)):
        # Until the indices are there, a declaration would have the wrong ones, and the wrong unit.
        return [site.in_book(fix) for fix in (indexed, *names.respelt(site))]
    fixes = (fix for fixer in _FIXERS.get(finding.code, ()) for fix in fixer(site))
    return [site.in_book(fix) for fix in dict.fromkeys(fixes)]


def _fenced(finding: Finding, book: RuleBook) -> Iterator[Fix]:
    lines = book.text.split("\n")
    is_in_a_block = sum(line.lstrip().startswith(("```", "~~~")) for line in lines[: finding.line]) % 2
    if not is_in_a_block:
        first = last = finding.line - 1
        while last + 1 < len(lines) and lines[last + 1].strip() and lines[last + 1][0].isspace():
            last += 1
        start, text = sum(len(line) + 1 for line in lines[:first]), "\n".join(lines[first : last + 1])
        yield Fix("Make it a formula", start, start + len(text), f"```formula\n{text.lstrip()}\n```")
