import hashlib
import io

import pytest
from django.core.files import File
from django.core.files.storage import default_storage

from foundation.jobs.files import DamagedFileError, read_stored, store
from tests.support.threads import at_once


def files_in(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


@pytest.mark.parametrize("content", [b"", b"unit,MW\n", bytes(range(256)) * 1000], ids=["empty", "small", "large"])
def test_a_file_is_kept_under_the_hash_of_its_content(files_folder, monkeypatch, content):
    monkeypatch.setattr("foundation.jobs.files._PART_BYTES", 100_000)
    digest = store(io.BytesIO(content))

    assert digest == hashlib.sha256(content).hexdigest()
    assert files_in(files_folder) == [files_folder / digest[:2] / digest]
    assert read_stored(digest) == content


def test_a_file_that_was_partly_read_is_stored_whole(files_folder):
    content = io.BytesIO(b"unit,MW\n")
    content.read(4)
    assert read_stored(store(content)) == b"unit,MW\n"


def test_the_same_content_stored_by_many_at_once_is_kept_once(files_folder):
    content = b"0123456789" * 100_000
    [digest] = set(at_once(lambda: store(io.BytesIO(content)), threads=6))

    assert len(files_in(files_folder)) == 1
    assert read_stored(digest) == content


@pytest.mark.parametrize(
    ("damage", "complaint"),
    [(lambda path: path.write_bytes(b"101"), "has been altered"), (lambda path: path.unlink(), "is missing")],
)
def test_a_damaged_file_is_never_read_and_storing_it_again_repairs_it(files_folder, damage, complaint):
    digest = store(io.BytesIO(b"100"))
    damage(*files_in(files_folder))

    with pytest.raises(DamagedFileError, match=f"{digest} {complaint}"):
        read_stored(digest)
    store(io.BytesIO(b"100"))
    assert read_stored(digest) == b"100"


def test_a_write_that_fails_half_way_leaves_what_was_there(files_folder):
    class Failing(io.BytesIO):
        def read(self, size=-1):
            if self.tell():
                raise OSError("The disk has failed")
            return super().read(1)

    digest = store(io.BytesIO(b"100"))
    [path] = files_in(files_folder)
    with pytest.raises(OSError, match="disk"):
        default_storage.save(str(path.relative_to(files_folder)), File(Failing(b"100")))

    assert files_in(files_folder) == [path]
    assert read_stored(digest) == b"100"
