import gzip
import io
import zipfile

import pytest

from settlement import limits
from settlement.data.files import load_data, read_sound_files
from settlement.data.problems import Problems
from settlement.errors import DataError

TABLE = "unit,QM\nA,1\nB,2\n"
README = "# Our data\n\nThese are the meters, as read in October.\n\n| unit | QM |\n|---|---|\n| A | 1 |\n"


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


@pytest.fixture
def folder_of(tmp_path):
    def write(files):
        for name, content in files.items():
            path = tmp_path / "data" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / "data"

    return write


def sources(dataset):
    return [table.source for table in dataset.tables]


def test_folders_and_zips_are_opened_by_content_to_any_ordinary_depth(folder_of):
    folder = folder_of({"a/meters.txt": TABLE, "b.csv": zipped({"in/c.dat": TABLE, "d.zip": zipped({"e": TABLE})})})
    assert sources(load_data(folder)) == ["data/a/meters.txt", "data/b.csv/d.zip/e", "data/b.csv/in/c.dat"]


def test_a_gzip_is_read_as_what_it_holds(folder_of):
    [table] = load_data(folder_of({"a.csv.gz": gzip.compress(TABLE.encode())})).tables
    assert table.frame.rows() == [(2, "A", "1"), (3, "B", "2")]


def test_a_gzip_is_charged_for_its_size_unpacked(folder_of, monkeypatch):
    monkeypatch.setattr(limits, "DATA_BYTES", 5_000)
    with pytest.raises(DataError, match="past the limit of 5,000 bytes"):
        load_data(folder_of({"a.csv.gz": gzip.compress((TABLE * 1_000).encode())}))


def test_an_upload_goes_by_the_name_that_its_owner_gave_it(folder_of):
    files = [("October.csv", folder_of({"3f9a": TABLE}) / "3f9a")]
    assert sources(read_sound_files(files, Problems())) == ["October.csv"]


def test_two_files_of_one_name_are_told_apart_by_their_paths(folder_of):
    folder = folder_of({"a/x.csv": TABLE, "b/x.csv": TABLE})
    paths = [str(folder / "a/x.csv"), str(folder / "b/x.csv")]
    assert sources(load_data(*paths)) == paths


def test_litter_is_skipped_and_documents_are_noted(folder_of):
    litter = {".DS_Store": b"\0\0\0\1", "__MACOSX/._a.csv": b"\0\5", "~$a.xlsx": b"\0"}
    documents = {"README.md": README, "form.docx": zipped({"[Content_Types].xml": ""}), "map.pdf": "%PDF-1.7\n1,2\n"}
    dataset = load_data(folder_of({"a.zip": zipped({"a.csv": TABLE, **litter}), **litter, **documents}))
    assert sources(dataset) == ["data/a.zip/a.csv"]
    assert dataset.notes == tuple(f"data/{name} is not a table, and was left out." for name in documents)


def test_a_link_back_to_its_own_folder_is_followed_once(folder_of):
    folder = folder_of({"a.csv": TABLE})
    (folder / "again").symlink_to(folder)
    assert sources(load_data(folder)) == ["data/a.csv"]


def test_nothing_in_a_zip_is_written_to_disk(folder_of, tmp_path):
    folder = folder_of({"a.zip": zipped({"../escaped.csv": TABLE})})
    assert len(load_data(folder).tables) == 1
    assert [path.name for path in tmp_path.rglob("*.*")] == ["a.zip"]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.csv", zipped({"xl/workbook.xml": ""}), "is a workbook that is damaged"),
        ("a.xls", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "is a workbook that is damaged"),
        ("a.txt", "<?xml version='1.0'?>\n<OutboundData><Row a='1'/>", "line 2: the XML is damaged or cut short"),
        ("a.gz", gzip.compress(TABLE.encode())[:-9], "is damaged or cut short"),
        ("a.zip", zipped({"a.csv": TABLE})[:-30], "is damaged or cut short"),
        ("a.parquet", b"PAR1" + bytes(100), "is a Parquet file that is damaged"),
        ("a.csv", "<!DOCTYPE html><p>Sign in</p>", "is not CSV, Excel, Parquet"),
        ("a.txt", "unit,QM\nA,1\nB,2,3\n", "row 3 has 3 cells"),
        ("a.zip", zipped({"b": zipped({"c": zipped({"d": zipped({"e.csv": TABLE})})})}), "inside 3 others"),
    ],
    ids=["xlsx", "xls", "XML", "gzip", "half a zip", "half a Parquet file", "web page", "ragged", "deep zip"],
)
def test_data_that_cannot_be_read_is_never_skipped(folder_of, name, content, message):
    with pytest.raises(DataError, match=f"data/{name}.*{message}"):
        load_data(folder_of({"good.csv": TABLE, name: content}))


def test_one_refusal_tells_of_every_bad_file(folder_of):
    folder = folder_of({"a.csv": "", "b.csv": TABLE})
    with pytest.raises(DataError) as refusal:
        load_data(folder, folder / "c.csv")
    assert [line.split(". ")[0] for line in str(refusal.value).splitlines()] == [
        "data/a.csv is empty",
        "c.csv does not exist",
    ]


def test_a_dataset_needs_a_table(folder_of):
    with pytest.raises(DataError, match=r"There is no table in data/README\.md"):
        load_data(folder_of({"README.md": README}))


@pytest.mark.parametrize(
    ("limit", "amount", "noun"),
    [
        ("DATA_BYTES", 5_000, "bytes"),
        ("DATA_FILES", 1, "files"),
        ("DATA_ROWS", 3_000, "rows"),
        ("DATA_CELLS", 100, "cells"),
    ],
)
def test_data_past_a_limit_is_refused(folder_of, monkeypatch, limit, amount, noun):
    monkeypatch.setattr(limits, limit, amount)
    table = "unit,QM\n" + "A,1\n" * 2_000
    with pytest.raises(DataError, match=f"past the limit of {amount:,} {noun}"):
        load_data(folder_of({"a.zip": zipped({"a.csv": table, "b.csv": table})}))
