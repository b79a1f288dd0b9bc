"""What every kind of file is read into: rows of cells of text, in which a subscript is written `_{…}`."""

from dataclasses import dataclass

from settlement import limits
from settlement.errors import SettlementError

# A line outside any table is a row of one cell.
Row = list[str]

SAVE_AS = "Open it in Word, and save it as a Word Document (.docx)."


class FormError(SettlementError):
    """A file that cannot be read as a proposal form. The message gives the cure."""


@dataclass(frozen=True)
class Document:
    """`new` has the tracked changes accepted, and `old` has them rejected. `notes` say what could not be read."""

    kind: str
    new: list[Row]
    old: list[Row]
    notes: tuple[str, ...] = ()


def check_length(characters: int) -> None:
    if characters > limits.FORM_CHARACTERS:
        raise FormError(
            f"It has over {limits.FORM_CHARACTERS:,} characters. Move its appendices to files of their own."
        )
