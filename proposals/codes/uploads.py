"""The text of a rule book that arrives as a file."""

import tempfile
from pathlib import Path
from typing import IO

from django.core.exceptions import ValidationError

from settlement import RuleBook, SettlementError
from settlement.language.limits import MAX_BOOK_CHARACTERS

MOST_BYTES = 4 * MAX_BOOK_CHARACTERS
_OFFICE_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf")
_CURE = 'Save it as plain text in UTF-8, with a heading such as "## F.18.7.2 Title" above each paragraph.'


def read_upload(file: IO[bytes], name: str) -> str:
    content = file.read(MOST_BYTES + 1)
    if len(content) > MOST_BYTES:
        raise ValidationError(f"{name} is larger than {MOST_BYTES // 10**6} MB. Keep only the Code’s text in it.")
    if content.startswith(_OFFICE_SIGNATURES):
        raise ValidationError(f"{name} is a Word or other office file, which cannot be read here. {_CURE}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "book.md")
        path.write_bytes(content)
        try:
            return RuleBook.read(path).text
        except SettlementError:
            raise ValidationError(f"{name} is not a text file. {_CURE}") from None
