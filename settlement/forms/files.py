"""Tells by its content what kind of file a form is, and reads it. Word's and PDF's libraries load only when needed."""

import io
import re

from settlement import limits
from settlement.forms import markup
from settlement.forms.document import SAVE_AS, Document, FormError, check_length
from settlement.language.rulebook import decoded

_SCAN = "It is a scan or a picture, with no text to read. Use the Word file, or a PDF that was saved from Word."
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"GIF8")
# A scanner's stamp or a page number is not a page of text.
_FEWEST_LETTERS_A_PAGE = 40


def read_document(content: bytes) -> Document:
    if len(content) > limits.FORM_BYTES:
        raise FormError(
            f"It is over {limits.FORM_BYTES // 10**6} MB. Remove its pictures, and attach them to the draft."
        )
    if content.startswith(b"PK\x03\x04"):
        from settlement.forms.word import read_word

        return read_word(content)
    if b"%PDF-" in content[:1024]:
        return _read_pdf(markup.tidied(_text_of_pdf(content)))
    if content.startswith(_PICTURES):
        raise FormError(_SCAN)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise FormError(f"It is in an old Office format, or has a password. Remove any password. {SAVE_AS}")
    if content.startswith(b"{\\rtf"):
        raise FormError(f"It is in Rich Text Format. {SAVE_AS}")
    text = decoded(content)
    if "\0" in text:
        raise FormError(f"It is not a Word, PDF or text file. {SAVE_AS}")
    if not text.strip():
        raise FormError("It is empty. Choose the file that holds the filled form.")
    check_length(len(text))
    return Document("txt", markup.rows_of(text, accepted=True), markup.rows_of(text, accepted=False))


def _read_pdf(text: str) -> Document:
    if markup.is_marked_up(text):
        new, old = (markup.rows_of(_unwrapped(text), accepted=accepted) for accepted in (True, False))
    else:
        new = old = [[line] for line in markup.without_latex(text).split("\n")]
    return Document("pdf", new, old, ("A PDF does not mark tracked changes, so deleted text may be included.",))


def _unwrapped(text: str) -> str:
    """Markup is read by the line, so a line that stops only for want of room is joined to the next."""
    lines = text.split("\n")
    width = max(len(line.rstrip()) for line in lines)

    def ended(line: str, following: str) -> str:
        if line.endswith("\\") or re.search(r"\w-$", line):
            return line
        is_full = len(line) >= width or (line.endswith(" ") and len(line + following.partition(" ")[0]) > width * 0.7)
        return line.rstrip() + (" " if is_full else "\n")

    return "".join(map(ended, lines, [*lines[1:], ""]))


def _text_of_pdf(content: bytes) -> str:
    from pypdf import PdfReader

    pages: list[str] = []
    try:
        reader = PdfReader(io.BytesIO(content))
        if reader.is_encrypted and not reader.decrypt(""):
            raise FormError("It has a password. Save a copy that has none.")
        if len(reader.pages) > limits.FORM_PAGES:
            raise FormError(f"It has over {limits.FORM_PAGES} pages. Save the form's own pages as a new PDF.")
        for page in reader.pages:
            pages.append(page.extract_text())
            check_length(sum(map(len, pages)))
    except FormError:
        raise
    except Exception as error:
        # pypdf meets a damaged file with errors of many kinds besides its own.
        raise FormError("It is a damaged or protected PDF. Save it again from Word, or use the Word file.") from error
    if all(sum(map(str.isalpha, page)) < _FEWEST_LETTERS_A_PAGE for page in pages):
        raise FormError(_SCAN)
    return "\n".join(pages)
