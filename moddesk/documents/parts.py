"""What the longer documents are put together from."""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from settlement.forms.blocks import Block, Cell, Paragraph, Row, Run, Style, Table, paragraph, table


def heading(text: str, level: int, *, starts_page: bool = False) -> Paragraph:
    return replace(paragraph(text, Style.HEADING, level), starts_page=starts_page)


def caption(text: str) -> Paragraph:
    """It stays on the page of the chart or table that follows it."""
    return paragraph(text, Style.TEXT_HEADING, 3)


def note(text: str) -> Paragraph:
    return paragraph(text, Style.NOTE)


def bullets(texts: Iterable[str]) -> Iterator[Paragraph]:
    return (paragraph(text, Style.BULLET, 1) for text in texts)


def led(lead: str, text: str, style: Style = Style.BODY) -> Paragraph:
    """A paragraph that opens in bold."""
    return Paragraph(style, (Run(lead, bold=True), Run(f" {text}")), level=int(style == Style.BULLET))


def link(text: str, address: str) -> Paragraph:
    """The address is spelt out, for those who read on paper."""
    return Paragraph(Style.NOTE, (Run(f"{text} "), Run(address, link=address)))


def facts(values: Mapping[str, str]) -> Table:
    """Labels beside their values. One that has no value is left out."""

    def row(label: str, value: str) -> Row:
        shown = Paragraph(Style.TABLE_TEXT, (Run(label, bold=True),))
        return Row((Cell((shown,), is_shaded=True), Cell((paragraph(value, Style.TABLE_TEXT),))))

    return Table(tuple(row(label, value) for label, value in values.items() if value), (1, 4))


def columns(widths: Mapping[str, int], rows: Iterable[Sequence[str]], *, figures: Container[int] = ()) -> Table:
    """A table whose headings each have their share of the page's width."""
    return replace(table(list(widths), rows, figures=figures), widths=tuple(widths.values()))


def section(title: str, level: int, blocks: Iterable[Block]) -> list[Block]:
    """Blocks under a heading, or nothing if there are none."""
    content = list(blocks)
    return [heading(title, level), *content] if content else []
