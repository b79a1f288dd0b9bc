"""How every document looks. Sizes of type are in points, and all other lengths in twentieths of a point."""

from collections.abc import Iterator
from dataclasses import dataclass

from moddesk.documents.markup import element, font
from settlement.forms.blocks import CODE_FONT, DEEPEST, LEVELLED, Style, style_name

PAGE_WIDTH, PAGE_HEIGHT, MARGIN = 11906, 16838, 1134
TEXT_WIDTH = PAGE_WIDTH - 2 * MARGIN
INK, MUTED, TINT, LINE = "1F3A5F", "595959", "E8EDF3", "A9B4C2"
MATHS_FONT = "Cambria Math"

_STEP = 360


@dataclass(frozen=True)
class _Look:
    size: float = 10.5
    bold: bool = False
    italic: bool = False
    colour: str = ""
    font: str = ""
    before: int = 0
    after: int = 120
    left: int = 0
    hanging: int = 0
    fill: str = ""
    border: str = ""
    outline: int | None = None
    keeps_next: bool = False


def _look(style: Style, level: int) -> _Look:
    indent = _STEP * (level + 1)
    return {
        Style.TITLE: _Look(20, bold=True, colour=INK, after=40, keeps_next=True),
        Style.SUBTITLE: _Look(12, colour=MUTED, after=240),
        Style.HEADING: _Look(max(17 - 2 * level, 11), True, colour=INK, before=280, outline=level - 1, keeps_next=True),
        Style.FOOTER: _Look(8.5, colour=MUTED, after=0),
        Style.NOTE: _Look(9, italic=True, colour=MUTED, before=40, after=60),
        Style.FORM_SECTION: _Look(
            11.5, True, colour="FFFFFF", before=280, left=70, fill=INK, outline=0, keeps_next=True
        ),
        Style.FORM_LABEL: _Look(9, bold=True, colour=INK, before=40, after=40, keeps_next=True),
        Style.OBJECTIVE: _Look(after=60, left=2 * _STEP, hanging=_STEP),
        Style.CODE_HEADING: _Look(11, True, colour=INK, before=240, border="bottom", outline=1, keeps_next=True),
        Style.TEXT_HEADING: _Look(bold=True, italic=level > 3, before=160, after=80, keeps_next=True),
        Style.CLAUSE: _Look(left=_STEP),
        Style.BULLET: _Look(after=60, left=indent, hanging=_STEP),
        Style.ITEM: _Look(after=60, left=indent, hanging=_STEP),
        Style.CONTINUATION: _Look(after=60, left=indent),
        Style.QUOTATION: _Look(left=_STEP, border="left"),
        Style.RULE: _Look(border="bottom"),
        Style.TABLE_HEADING: _Look(9.5, bold=True, before=40, after=40, keeps_next=True),
        Style.TABLE_TEXT: _Look(10, before=40, after=40),
        Style.LISTING: _Look(9, font=CODE_FONT, left=_STEP),
        Style.FORMULA: _Look(11, font="Cambria", before=60, after=100, left=_STEP + 120, hanging=_STEP),
        Style.TYPED_FORMULA: _Look(9.5, font=CODE_FONT, left=120),
        Style.TYPED_TEXT: _Look(9.5, font=CODE_FONT, left=120),
    }.get(style, _Look())


def style_id(style: Style, level: int = 0) -> str:
    return style_name(style, level).title().replace(" ", "")


def styles() -> Iterator[str]:
    defaults = element("w:rPr", font("Calibri"), element("w:sz", val=21), element("w:lang", val="en-IE"))
    yield element("w:docDefaults", element("w:rPrDefault", defaults))
    for style in Style:
        yield from (_style(style, level) for level in (range(1, DEEPEST + 1) if style in LEVELLED else [0]))


def _style(style: Style, level: int) -> str:
    look, is_body = _look(style, level), style == Style.BODY
    bullet = element("w:numPr", element("w:ilvl", val=level - 1), element("w:numId", val=1))
    borders = [border(look.border, space=6 if look.border == "left" else 2)] if look.border else []
    if look.fill:
        # They pad the text.
        borders = [border(side, space=3, colour=look.fill) for side in ("top", "left", "bottom", "right")]
    paragraph = (
        element("w:keepNext") if look.keeps_next else "",
        element("w:keepLines") if style == Style.FORMULA else "",
        bullet if style == Style.BULLET else "",
        element("w:pBdr", *borders) if borders else "",
        shading(look.fill) if look.fill else "",
        element("w:tabs", element("w:tab", val="right", pos=TEXT_WIDTH)) if style == Style.FOOTER else "",
        element("w:spacing", before=look.before, after=look.after, line=259, lineRule="auto"),
        element("w:ind", left=look.left, right=look.left if look.fill else 0, hanging=look.hanging)
        if look.left
        else "",
        element("w:outlineLvl", val=look.outline) if look.outline is not None else "",
    )
    characters = (
        font(look.font) if look.font else "",
        element("w:b") if look.bold else "",
        element("w:i") if look.italic else "",
        element("w:noProof") if look.font else "",
        element("w:color", val=look.colour) if look.colour else "",
        element("w:sz", val=round(2 * look.size)),
    )
    is_built_in = style in (Style.TITLE, Style.SUBTITLE, Style.HEADING, Style.FOOTER)
    return element(
        "w:style",
        element("w:name", val=style_name(style, level)),
        "" if is_body else element("w:basedOn", val=style_id(Style.BODY)),
        element("w:next", val=style_id(Style.BODY)) if look.keeps_next or style == Style.NOTE else "",
        element("w:qFormat"),
        element("w:pPr", *paragraph),
        element("w:rPr", *characters),
        type="paragraph",
        styleId=style_id(style, level),
        **({"default": 1} if is_body else {} if is_built_in else {"customStyle": 1}),
    )


def numbering() -> Iterator[str]:
    levels = (
        element(
            "w:lvl",
            element("w:start", val=1),
            element("w:numFmt", val="bullet"),
            element("w:pStyle", val=style_id(Style.BULLET, depth + 1)),
            element("w:lvlText", val="–" if depth % 2 else "•"),
            element("w:pPr", element("w:ind", left=_STEP * (depth + 2), hanging=_STEP)),
            ilvl=depth,
        )
        for depth in range(DEEPEST)
    )
    yield element("w:abstractNum", element("w:multiLevelType", val="multilevel"), *levels, abstractNumId=1)
    yield element("w:num", element("w:abstractNumId", val=1), numId=1)


def settings() -> Iterator[str]:
    """Tracking is left on, so that what is changed in Word is marked too."""
    yield element("w:trackRevisions")
    mode = element("w:compatSetting", name="compatibilityMode", uri="http://schemas.microsoft.com/office/word", val=15)
    yield element("w:compat", mode)
    yield element("m:mathPr", element("m:mathFont", val=MATHS_FONT), element("m:defJc", val="left"))


def border(side: str, *, space: int = 0, colour: str = LINE) -> str:
    return element(f"w:{side}", val="single", sz=4, space=space, color=colour)


def shading(fill: str) -> str:
    return element("w:shd", val="clear", color="auto", fill=fill)
