"""XML entities and the paths in an archive do nothing, in any reader."""

import io
import stat
import zipfile
from pathlib import Path

import pytest

from tests.limits import readers
from tests.support.word import zipped

SECRET, EXPANDED = "Kept-in-a-file", "Expanded-from-an-entity"
TABLE, FORM = b"unit,QM\nGU_1,1\n", b"Explanation\nMade up.\nLegal Drafting Change\nNone.\n"

# Each reader of XML, its file, the member to change, and words there that the reader gives back.
PLACES = {
    "SEMO's XML": (readers.upload, readers.semo_xml(), None, "1.5"),
    "a table's workbook": (readers.upload, readers.table_workbook(), "xl/sharedStrings.xml", "UNDERTEST"),
    "a register": (readers.register, readers.register_workbook(), "xl/sharedStrings.xml", "Made-up caps"),
    "a form": (readers.form, readers.word_form(), "word/document.xml", "Made up."),
    "a Code's notes": (readers.code, readers.word_code(), "word/footnotes.xml", "A note."),
    "a Code": (readers.code, readers.word_code(), "word/document.xml", "The price"),
    "a past form": (
        lambda content: readers.zip_of_forms(zipped({"form.docx": content})),
        *(readers.word_form(), "word/document.xml", "Made up."),
    ),
}


@pytest.fixture
def secret(tmp_path, monkeypatch):
    """A file outside the folder in which the readers work."""
    (work := tmp_path / "job" / "work").mkdir(parents=True)
    monkeypatch.chdir(work)
    (path := tmp_path / "secret.csv").write_text(f"unit,{SECRET}\nGU_1,1\n")
    return path


def said_by(reader, content):
    try:
        return repr(reader(content))
    except readers.REFUSALS as refusal:
        return str(refusal)


def changed(content, member, change):
    if member is None:
        return change(content.decode())
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return zipped(
            {name: archive.read(name) for name in archive.namelist()} | {member: change(archive.read(member).decode())}
        )


@pytest.mark.parametrize("place", PLACES)
def test_words_put_where_the_entities_go_would_be_seen(secret, place):
    reader, content, member, words = PLACES[place]
    assert EXPANDED in said_by(reader, changed(content, member, lambda text: text.replace(words, EXPANDED).encode()))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("kind", ["internal", "external", "external declarations"])
@pytest.mark.parametrize("place", PLACES)
def test_an_entity_is_neither_expanded_nor_fetched(secret, place, kind, encoding):
    reader, content, member, words = PLACES[place]
    (declarations := secret.with_name("secret.dtd")).write_text(f'<!ENTITY e "{SECRET}">')
    doctype = {
        "internal": f'[<!ENTITY a "{EXPANDED[:9]}"><!ENTITY e "&a;{EXPANDED[9:]}">]',
        "external": f'[<!ENTITY e SYSTEM "{secret.as_uri()}">]',
        "external declarations": f'SYSTEM "{declarations.as_uri()}"',
    }[kind]

    def with_entity(text):
        body = text.rpartition("?>")[2].strip().replace(words, "&e;")
        return f'<?xml version="1.0" encoding="{encoding}"?><!DOCTYPE {body[1:].split()[0]} {doctype}>{body}'.encode(
            encoding
        )

    said = said_by(reader, changed(content, member, with_entity))

    assert SECRET not in said
    assert EXPANDED not in said


@pytest.mark.parametrize(
    ("reader", "content"),
    [
        pytest.param(readers.upload, zipped({"a.csv": TABLE}), id="data"),
        pytest.param(readers.upload, readers.table_workbook(), id="workbook"),
        pytest.param(readers.register, readers.register_workbook(), id="register"),
        pytest.param(readers.form, readers.word_form(), id="form"),
        pytest.param(readers.code, readers.word_code(), id="Code"),
        pytest.param(readers.zip_of_forms, zipped({"a.txt": FORM}), id="past forms"),
    ],
)
def test_a_member_s_path_or_link_reaches_nothing_outside_the_archive(secret, tmp_path, reader, content):
    link = zipfile.ZipInfo("link")
    link.create_system, link.external_attr = 3, (stat.S_IFLNK | 0o777) << 16
    with zipfile.ZipFile(file := io.BytesIO(content), "a") as archive:
        for name in ("../up.txt", "../../secret.csv", "..\\..\\back.txt", str(tmp_path / "absolute.txt")):
            archive.writestr(zipfile.ZipInfo(name), FORM if reader is readers.zip_of_forms else TABLE)
        archive.writestr(link, str(secret))

    said = said_by(reader, file.getvalue())

    assert SECRET not in said
    assert SECRET in secret.read_text()
    assert {path for path in tmp_path.rglob("*") if path.is_file() and path.parent != Path.cwd()} == {secret}
    assert not any(path.is_symlink() for path in tmp_path.rglob("*"))


@pytest.mark.parametrize("mode", ["", 'TargetMode="External"'])
def test_a_word_file_s_link_to_a_file_outside_it_is_not_followed(secret, mode):
    def linked(text):
        return text.replace('Target="footnotes.xml"', f'Target="{secret}" {mode}').encode()

    secret.write_bytes(zipfile.ZipFile(io.BytesIO(readers.word_code())).read("word/footnotes.xml"))

    assert "A note." in said_by(readers.code, readers.word_code())
    assert "A note." not in said_by(readers.code, changed(readers.word_code(), "word/_rels/document.xml.rels", linked))
