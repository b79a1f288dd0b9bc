"""A rule book, or a Code in Word, that arrives as a file."""

import os
import tempfile
from pathlib import Path
from typing import IO

from django.core.exceptions import ValidationError

from settlement import RuleBook, SettlementError, limits

_OFFICE_SIGNATURES = (b"\xd0\xcf\x11\xe0", b"{\\rtf")
_SAVE_AS = "Open it in Word, and save it as a Word Document (.docx) with no password."
_CURE = 'Save it as plain text in UTF-8, with a heading such as "## F.18.7.2 Title" above each paragraph.'


def is_word(file: IO[bytes], name: str) -> bool:
    """Whether it should go to a worker, which finds out if it is a sound one."""
    is_zip, size = file.read(4) == b"PK\x03\x04", file.seek(0, os.SEEK_END)
    file.seek(0)
    if is_zip and size > limits.CODE_BYTES:
        raise ValidationError(f"{name} is larger than {limits.CODE_BYTES // 10**6} MB. Compress its pictures in Word.")
    return is_zip


def read_upload(file: IO[bytes], name: str) -> str:
    content = file.read(limits.BOOK_BYTES + 1)
    if len(content) > limits.BOOK_BYTES:
        raise ValidationError(
            f"{name} is larger than {limits.BOOK_BYTES // 10**6} MB. Keep only the Code’s text in it."
        )
    if content.startswith(_OFFICE_SIGNATURES):
        raise ValidationError(f"{name} is in an old Office format, or has a password. {_SAVE_AS}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "book.md")
        path.write_bytes(content)
        try:
            return RuleBook.read(path).text
        except SettlementError:
            raise ValidationError(f"{name} is not a text file. {_CURE}") from None
