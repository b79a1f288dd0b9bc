"""From the files, folders and zips that a user gives to a dataset."""

import gzip
import io
import os
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from settlement import limits
from settlement.data import sizes
from settlement.data.decoding.formats import is_document
from settlement.data.decoding.parquet import is_large_parquet
from settlement.data.decoding.workbooks import is_workbook
from settlement.data.decoding.zips import as_bad_zip
from settlement.data.gathering import NOT_A_TABLE, Gathering
from settlement.data.inputs.amounts import read_amounts
from settlement.data.inputs.binding import bind
from settlement.data.layout.layouts import check_date_orders
from settlement.data.mapping import DataMapping
from settlement.data.problems import Problems
from settlement.data.review.vocabulary import Vocabulary
from settlement.data.store import is_stored_table, open_table
from settlement.data.tables import Dataset, Table
from settlement.errors import DataError
from settlement.language.rules import Rules
from settlement.wording import listed

_LITTER = re.compile(
    r"\.DS_Store|__MACOSX|Thumbs\.db|desktop\.ini|\.git|\.ipynb_checkpoints|(\._|~\$|\.~lock\.).*", re.IGNORECASE
)
_ZIP_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06")
_GZIP_SIGNATURE = b"\x1f\x8b"
_MOST_NOTES = 50


def load_data(*paths: str | os.PathLike[str], mapping: DataMapping | str | os.PathLike[str] | None = None) -> Dataset:
    """The tables in files, folders and zips. `mapping` is the answers to questions about them, or a file of those."""
    return load_for_rules(paths, (), mapping=mapping)


def load_for_rules(
    paths: Sequence[str | os.PathLike[str]],
    rules: Sequence[Rules],
    *,
    mapping: DataMapping | str | os.PathLike[str] | None = None,
) -> Dataset:
    """As `load_data`, but a refusal also tells of the values that these rules could not read."""
    if not (mapping is None or isinstance(mapping, DataMapping)):
        mapping = DataMapping.read(mapping)
    stored = {path: _stored_tables(path) for path in map(Path, paths)}
    kept = tuple(table for tables in stored.values() for table in tables)
    given = [path for path in map(Path, paths) if not stored[path]]
    if kept and not given:
        return Dataset(kept)
    names = Counter(path.name for path in given)
    files = ((path.name if path.name and names[path.name] == 1 else str(path), path) for path in given)
    problems, vocabulary = Problems(), Vocabulary.of(rules)
    read = read_sound_files(list(files), problems, mapping=mapping, vocabulary=vocabulary)
    if problems.errors:
        _check_values(read.tables, vocabulary, problems)
    problems.raise_any()
    return Dataset((*kept, *read.tables), read.notes)


def _stored_tables(path: Path) -> list[Table]:
    """A table that Moddesk stored, or a folder of nothing else, as a bundle has. These have been read already.

    An upload is never taken this way, since only reading a file checks it.
    """
    try:
        files = sorted(each for each in path.iterdir() if not is_litter(each.name)) if path.is_dir() else [path]
        return [_open_stored(file) for file in files] if all(map(is_stored_table, files)) else []
    except OSError:
        return []


def _open_stored(path: Path) -> Table:
    return open_table(path if is_large_parquet(path) else path.read_bytes())


def read_sound_files(
    files: Sequence[tuple[str, Path]],
    problems: Problems,
    *,
    mapping: DataMapping | None = None,
    vocabulary: Vocabulary | None = None,
    progress: Callable[[int, float], None] = lambda _place, _share: None,
) -> Dataset:
    """The tables that can be read. Faults in the rest go to `problems`, but a limit is raised.

    `progress` is told the place of the file that is being read, and how much of it is done, if it is a zip. With a
    `vocabulary`, the values of a file that has faulty keys are checked too.
    """
    reading = _Reading(Gathering(mapping or DataMapping(), problems, vocabulary.kinds if vocabulary else {}))
    for place, (name, path) in enumerate(files):
        reading.progress = partial(progress, place)
        reading.progress(0)
        reading.add_path(name, path)
    tables = reading.gathering.tables()
    with problems.noted():
        check_date_orders(tables)
    if vocabulary:
        _check_values(reading.gathering.remnants, vocabulary, problems)
    left_out = reading.gathering.left_out
    if not tables and not problems.errors:
        found = f"There is no table in {listed(left_out, most=5)}" if left_out else "There is no file"
        reasons = [f"{name} {reason}." for name, reason in left_out.items() if reason != NOT_A_TABLE][:5]
        cure = "Give CSV, Excel, Parquet or SEMO's XML files, or a folder or zip of them."
        problems.add(DataError(" ".join([f"{found}.", *reasons, cure])))
    notes = [f"{name} {reason}, and was left out." for name, reason in left_out.items()]
    if len(notes) > _MOST_NOTES:
        notes[_MOST_NOTES - 1 :] = [f"{len(notes) - _MOST_NOTES + 1:,} more files or sheets were left out."]
    return Dataset(tuple(tables), tuple(notes))


def _check_values(tables: Sequence[Table], vocabulary: Vocabulary, problems: Problems) -> None:
    if not (tables and vocabulary.terms):
        return
    binding = bind(Dataset(tuple(tables)), vocabulary.symbols)
    for variable in (each for each in binding.variables if not vocabulary.is_disputed(each)):
        for source in binding.sources_of(variable):
            with problems.noted(source.keyed.table.source):
                read_amounts(source, variable)


@dataclass
class _Reading:
    """What has been found so far, and how much of each limit it has used."""

    gathering: Gathering
    folders: set[Path] = field(default_factory=set)
    files: int = 0
    size: int = 0
    progress: Callable[[float], None] = lambda _share: None
    # Of the outermost file that is being unpacked, since zips in zips multiply their swelling.
    _packed: int = 0
    _size_before: int = 0

    @property
    def problems(self) -> Problems:
        return self.gathering.problems

    def add_path(self, name: str, path: Path) -> None:
        if is_litter(Path(name).name):
            return
        with self._noting_problems(name):
            if path.is_dir():
                self._add_folder(name, path)
            elif path.exists() and not path.is_file():
                raise DataError(f"{name} is not an ordinary file. Save the data to a file, and give that.")
            else:
                self._packed, self._size_before = path.stat().st_size, self.size
                self._count(name, files=1, size=self._packed)
                if not self.gathering.add_if_plain(_printable(name), path):
                    self._add_file(name, path.read_bytes(), depth=0)

    def _add_folder(self, name: str, folder: Path) -> None:
        # A link can lead back to a folder that holds it.
        if folder.resolve() not in self.folders:
            self.folders.add(folder.resolve())
            for path in sorted(folder.iterdir()):
                self.add_path(f"{name}/{path.name}", path)

    def _add_file(self, name: str, data: bytes, *, depth: int) -> None:
        name = _printable(name)
        if data.startswith(_ZIP_SIGNATURES):
            self._add_zip(name, data, depth=depth + 1)
        elif data.startswith(_GZIP_SIGNATURE):
            self._add_gzip(name, data, depth=depth + 1)
        elif not (depth and self.gathering.add_if_plain(name, data)):
            self.gathering.add_file(name, data)

    def _add_gzip(self, name: str, data: bytes, *, depth: int) -> None:
        if depth > limits.ZIP_DEPTH:
            raise DataError(f"{name} is compressed inside {limits.ZIP_DEPTH} others. Unpack it, and give its files.")
        self._count(name, size=-len(data))
        chunks, packed = [], io.BytesIO(data)
        with gzip.open(packed) as file:
            while chunk := file.read(2**20):
                self._count(name, size=len(chunk))
                sizes.check_swelling(name, packed=packed.tell(), unpacked=file.tell())
                chunks.append(chunk)
        self._add_file(name, b"".join(chunks), depth=depth)

    def _add_zip(self, name: str, data: bytes, *, depth: int) -> None:
        with as_bad_zip():
            archive = zipfile.ZipFile(io.BytesIO(data))
            members = [member for member in archive.infolist() if not (member.is_dir() or is_litter(member.filename))]
            holds_workbook = is_workbook(archive)
        with archive:
            if holds_workbook:
                self._count(name, size=sum(member.file_size for member in members) - len(data))
                self.gathering.add_workbook(name, data)
                return
            if is_document(name, archive.namelist()) or not members:
                self.gathering.left_out[name] = NOT_A_TABLE
                return
            if depth > limits.ZIP_DEPTH:
                raise DataError(f"{name} is a zip inside {limits.ZIP_DEPTH} others. Unpack it, and give its files.")
            self._count(name, files=len(members) - 1, size=sum(member.file_size for member in members) - len(data))
            for place, member in enumerate(sorted(members, key=lambda member: member.filename)):
                if depth == 1 and place % (len(members) // 100 + 1) == 0:
                    self.progress(place / len(members))
                inner = f"{name}/{member.filename}"
                with self._noting_problems(inner):
                    self._add_file(inner, _unpack(inner, archive, member), depth=depth)

    def _count(self, name: str, *, files: int = 0, size: int = 0) -> None:
        self.files += files
        self.size += size
        sizes.check(name, self.files, limits.DATA_FILES, "files")
        sizes.check(name, self.size, limits.DATA_BYTES, "bytes, once unpacked")
        sizes.check_swelling(name, packed=self._packed, unpacked=self.size - self._size_before)

    @contextmanager
    def _noting_problems(self, name: str) -> Iterator[None]:
        with self.problems.noted(name):
            try:
                yield
            except FileNotFoundError:
                raise DataError(f"{name} does not exist. Check its name and folder.") from None
            except (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError):
                raise DataError(f"{name} is damaged or cut short. Save or download it again.") from None
            except OSError as error:
                reason = error.strerror or error
                raise DataError(f"{name} cannot be opened: {reason}. Copy it, and give the copy.") from None


def _printable(name: str) -> str:
    """A file's name need not be valid text, and it goes into messages and stored tables."""
    return name.encode(errors="replace").decode()


def _unpack(name: str, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    """A member's bytes, and no more of them than the zip declared and was charged for."""
    if member.flag_bits & 1:
        raise DataError(f"{name} is locked with a password. Make the zip again without one.")
    # The other methods cannot be stopped part-way, so a false size would let them fill the memory.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise DataError(f"{name} is compressed in a form that is not read. Unpack the zip, and give its files.")
    with as_bad_zip(), archive.open(member) as file:
        return file.read(member.file_size + 1)


def is_litter(path: str) -> bool:
    return any(_LITTER.fullmatch(part) for part in re.split(r"[/\\]", path))
