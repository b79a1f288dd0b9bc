"""Equations that the Code prints but that are no formulas yet, and its figures.

Each is a block labelled `equation` or `figure`. It holds algebra or `picture NAME`, and a comment with the reason.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from django.urls import reverse
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString

from settlement.language.rulebook import Paragraph

SUBSCRIPT = re.compile(r"_\{([^{}]{1,200})\}")

_BLOCK = re.compile(r"^```equation\n((?:(?!```).*\n)*)```", re.MULTILINE)
# Word spaces these as it draws them, except in a subscript.
_OPERATOR = re.compile(r"(?<=[\w)\]}]) ?([=+×−≤≥≠]) ?(?![^{}]{0,200}\})")
_PICTURE = re.compile(r"picture(?: ([0-9a-f]{64}))?")


@dataclass(frozen=True)
class Equation:
    paragraph: str
    block: str

    @property
    def obstacle(self) -> str:
        return " ".join(line[1:].strip() for line in self.block.splitlines() if line.startswith("#"))

    @property
    def printed(self) -> SafeString:
        text = " ".join(line for line in self.block.splitlines() if not line.startswith("#")).strip()
        if not (picture := _PICTURE.fullmatch(text)):
            algebra = SafeString(SUBSCRIPT.sub(r"<sub>\1</sub>", escape(_OPERATOR.sub(r" \1 ", text))))
            return format_html('<pre class="formula"><code>{}</code></pre>', algebra)
        if not picture[1]:
            return SafeString(
                '<p class="help">The Word file has a drawing or an object here, with no picture of it.</p>'
            )
        return format_html(
            '<p class="picture"><a href="{0}"><img src="{0}" loading="lazy" alt="{1}"></a></p>',
            reverse("code-picture", args=[picture[1]]),
            "A picture from the Word file. If it does not show, follow this link to save it.",
        )

    def html(self) -> SafeString:
        return format_html(
            '<div class="fault">{}<p><span class="status caution">Does not run yet</span> {}</p></div>\n',
            self.printed,
            self.obstacle,
        )


def equations_in(paragraphs: Iterable[Paragraph]) -> Iterator[Equation]:
    return (Equation(each.number, block) for each in paragraphs for block in _BLOCK.findall(each.text))
