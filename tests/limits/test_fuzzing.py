"""The same few cases on every run. `fuzzing.py` says how to search for longer."""

import io
import zipfile

import polars as pl
import pytest

from tests.limits import readers
from tests.limits.capped import findings_of
from tests.support.word import zipped

KINDS = list(readers.samples())


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def findings(tmp_path_factory):
    return findings_of("fuzzing", tmp_path_factory.mktemp("fuzzing"), "--cases", 10)


@pytest.mark.parametrize("kind", KINDS)
def test_a_changed_file_is_read_or_refused(findings, kind):
    found, output = findings
    assert kind in found, output
    assert found[kind]["faults"] == {}


@pytest.mark.parametrize("kind", KINDS)
def test_the_files_that_are_changed_were_sound(kind):
    reader, sound = readers.samples()[kind]
    assert all(map(reader, sound))


def _with_directory_beyond_its_end():
    content = zipped({"a.csv": "unit,QM\nA,1\n"})
    return content[:-6] + (len(content) * 2).to_bytes(4, "little") + content[-2:]


def _with_a_nameless_member():
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("a", "unit,QM\nA,1\n")
        archive.filelist[0].filename = ""
    return file.getvalue()


def _parquet(**columns):
    return readers.parquet(pl.DataFrame({"unit": ["GU_1"]}).with_columns(**columns))


_NEVER = pl.lit(2**63 - 1).cast(pl.Datetime("us"))
ONCE_FAULTY = {
    "a zip's directory beyond its end": _with_directory_beyond_its_end(),
    "a member with no name": _with_a_nameless_member(),
    "a column with a name of Moddesk's own": _parquet(_row=1),
    "a column of bytes": _parquet(remark=pl.lit(b"\xff")),
    "a period beyond the calendar": _parquet(period=_NEVER, QM=1),
    "a time beyond the calendar": _parquet(remark=_NEVER),
    "a day beyond the calendar": _parquet(remark=pl.lit(2**31 - 1).cast(pl.Date)),
}


@pytest.mark.parametrize("name", ONCE_FAULTY)
@pytest.mark.parametrize("reader", [readers.upload, readers.zip_of_forms])
def test_an_odd_file_is_read_or_refused_in_words(reader, name):
    try:
        said = reader(ONCE_FAULTY[name])
    except readers.REFUSALS as refusal:
        said = str(refusal)
    assert said
