"""Takes contact details out of text that will be published."""

import re

from settlement.forms.header import EMAIL, TELEPHONE

REMOVED = "[contact details removed]"

_DIALLED = re.compile(
    rf"(?i:\b(?:tel|telephone|phone|mobile|call)\b[ .:]*(?:on )?){TELEPHONE.pattern}|\+(?:353|44)[\d ()-]{{7,16}}\d"
)
# Markdown can spell an @ so that it shows as one.
_AT = re.compile(r"\\@|&(?:#0*64|#[xX]0*40|commat);|(?<=\w)%40(?=[\w-]+\.\w)")


def without_contacts(text: str, *, telephone: str | None) -> str:
    """Less every email address, any number marked as a telephone's, and this `telephone` however it is spaced."""
    own = [re.sub(r"\D", "", each)[-7:] for each in TELEPHONE.findall(telephone or "")]

    def number(found: re.Match[str]) -> str:
        digits = re.sub(r"\D", "", found[0])
        return REMOVED if any(each in digits for each in own) else found[0]

    return TELEPHONE.sub(number, _DIALLED.sub(REMOVED, EMAIL.sub(REMOVED, _AT.sub("@", text))))
