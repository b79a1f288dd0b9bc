"""Users' text, made fit for a header or a feed."""

import re

# What XML 1.0 forbids, with the other controls that iCalendar forbids.
_UNFIT = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def plain(text: str) -> str:
    return _UNFIT.sub("", "\n".join(text.splitlines()))


def one_line(text: str) -> str:
    return " ".join(plain(text).split())
