"""Finds the bracket that has no partner, which a parser would blame on whatever came after it."""

import re
from collections import Counter

from settlement.language.findings import fault
from settlement.language.passages import Passage

_OPENER_OF = {")": "(", "]": "["}
_CLOSER_OF = {"(": ")", "[": "]"}


def check_brackets(statement: Passage) -> None:
    brackets = [(match.start(), match[0]) for match in re.finditer(r"[][()]", statement.algebra)]
    counts = Counter(bracket for _, bracket in brackets)
    opened: list[tuple[int, str]] = []
    for offset, bracket in brackets:
        if bracket in _CLOSER_OF:
            opened.append((offset, bracket))
        elif opened and opened[-1][1] == _OPENER_OF[bracket]:
            opened.pop()
        elif opened and counts[bracket] <= counts[_OPENER_OF[bracket]]:
            break  # This one has a partner further out, so the fault lies with the bracket in between.
        else:
            cure = f'Change it to "{_CLOSER_OF[opened[-1][1]]}", remove it' if opened else "Remove it"
            message = f'This "{bracket}" closes nothing. {cure}, or add the "{_OPENER_OF[bracket]}" that it needs.'
            raise fault("unbalanced-bracket", statement.place(offset), message)
    if opened:
        offset, bracket = opened[-1]
        message = f'This "{bracket}" is never closed. Remove it, or add the "{_CLOSER_OF[bracket]}" that it needs.'
        raise fault("unbalanced-bracket", statement.place(offset), message)
