"""Gathering the tables in many files, so that like files are read together."""

import re
from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

import polars as pl

from settlement import limits
from settlement.data import sizes
from settlement.data.decoding.delimited import read_delimited, read_pasted
from settlement.data.decoding.formats import format_of, refuse_if_meant_as_data
from settlement.data.decoding.joining import (
    Joined,
    SmallText,
    join_outbound,
    join_sheets,
    join_split_periods,
    join_texts,
)
from settlement.data.decoding.outbound import Outbound, read_outbound
from settlement.data.decoding.parquet import is_large_parquet, read_parquet
from settlement.data.decoding.plain import read_plain
from settlement.data.decoding.workbooks import read_workbook
from settlement.data.layout.layouts import to_tables, with_answers
from settlement.data.layout.sheets import Grid, find_sheet
from settlement.data.layout.surroundings import bears_on_figures
from settlement.data.mapping import DataMapping
from settlement.data.operators.auctions import is_auction, join_auctions, read_auction
from settlement.data.operators.semo import in_semo_terms, read_reports, reports_in
from settlement.data.operators.statements import is_statement, read_statement
from settlement.data.problems import Problems
from settlement.data.tables import ENTITY_KEYS, Table
from settlement.data.values.headings import may_be_key
from settlement.errors import DataError
from settlement.wording import counted

NOT_A_TABLE = "is not a table"

# Fewer of a user's own files than this stay apart, each to be reviewed under its own name.
_MANY = 20
_MOST_FAULTY = 20
_MOST_KINDS = 4


@dataclass
class Gathering:
    """Files go in one by one, and `tables` reads those that were held back. `left_out` has a reason for each name.

    `remnants` are the sound rows of files that were refused. They are fit only to be searched for more faults.
    `kinds` are what the rules know a column of each name to hold.
    """

    mapping: DataMapping
    problems: Problems = field(default_factory=Problems)
    kinds: Mapping[str, str] = field(default_factory=dict)
    left_out: dict[str, str] = field(default_factory=dict)
    remnants: list[Table] = field(default_factory=list)
    _places: dict[str, int] = field(default_factory=dict)
    _tables: list[Table] = field(default_factory=list)
    _texts: dict[Hashable, list[SmallText]] = field(default_factory=lambda: defaultdict(list))
    _outbound: dict[Hashable, list[Outbound]] = field(default_factory=lambda: defaultdict(list))
    _sheets: dict[Hashable, list[Joined]] = field(default_factory=lambda: defaultdict(list))
    _auctions: dict[Hashable, list[Table]] = field(default_factory=lambda: defaultdict(list))
    _rows: int = 0

    def add_if_plain(self, source: str, content: bytes | Path) -> bool:
        """Take a large file that can be read where it lies, with no copy of it in memory."""
        is_parquet = isinstance(content, Path) and is_large_parquet(content)
        sheet = read_parquet(source, content) if is_parquet else read_plain(source, content, self.kinds, self.mapping)
        if sheet:
            self._place(source)
            self._add_sheet(Joined.of(sheet))
        return sheet is not None

    def add_file(self, source: str, data: bytes) -> None:
        self._place(source)
        match format_of(source, data):
            case "delimited":
                if small := SmallText.of(source, data):
                    self._texts[small.likeness].append(small)
                else:
                    self._add_grid(read_delimited(source, data))
            case "xml":
                self._add_xml(source, data)
            case "workbook":
                self.add_workbook(source, data)
            case "parquet":
                self._add_sheet(Joined.of(read_parquet(source, data)))
            case "document":
                self.left_out[source] = NOT_A_TABLE

    def add_workbook(self, source: str, data: bytes) -> None:
        sheets, notes = [], list[str]()
        for worksheet in read_workbook(source, data):
            self._place(worksheet.source)
            with self.problems.noted(worksheet.source):
                if worksheet.is_hidden:
                    self.left_out[worksheet.source] = "is hidden"
                elif is_auction(grid := read_pasted(worksheet.grid) or worksheet.grid):
                    self._add_grid(grid)
                elif grid is not worksheet.grid:
                    sheets.append(find_sheet(grid))
                else:
                    if sheet := worksheet.find_table():
                        sheets.append(sheet)
                    else:
                        self.left_out[worksheet.source] = NOT_A_TABLE
                    if not sheet or not any(may_be_key(each.name) or each.name[1:].isupper() for each in sheet.columns):
                        notes += filter(bears_on_figures, worksheet.lines)
        for sheet in sheets:
            with self.problems.noted(sheet.source):
                self._add_sheet(Joined.of(replace(sheet, remarks=(*sheet.remarks, *notes))))

    def tables(self) -> list[Table]:
        """Every table, in the order of the files."""
        for texts in self._texts.values():
            self._add_texts(texts)
        for files in self._outbound.values():
            with self.problems.noted(files[0].source):
                self._read(join_outbound(files), is_semo=True)
        for sheets in self._sheets.values():
            self._read(join_sheets(sorted(sheets, key=lambda each: self._place(each.parts.sources[0]))))
        self._tables += map(join_auctions, self._auctions.values())
        self.problems.errors.sort(key=lambda error: self._place(_file_of(error)))
        tables = join_split_periods([_with_categories(table) for table in self._tables])
        return sorted(tables, key=lambda table: self._place(table.sources[0]))

    def _add_xml(self, source: str, data: bytes) -> None:
        if (file := read_outbound(source, data)) is None:
            refuse_if_meant_as_data(source)
            self.left_out[source] = NOT_A_TABLE
        elif file.height:
            self._count(source, file.height)
            self._outbound[file.kind].append(file)
        else:
            self.left_out[source] = "is one of SEMO's reports, but has no rows"

    def _add_texts(self, texts: list[SmallText]) -> None:
        if len(texts) >= _MANY and (joined := join_texts(texts)):
            with self.problems.noted(joined.sheet.source):
                self._add_sheet(joined)
            return
        for text in texts:
            with self.problems.noted(text.source):
                self._add_grid(read_delimited(text.source, text.data))

    def _add_grid(self, grid: Grid) -> None:
        if not is_auction(grid):
            self._add_sheet(Joined.of(find_sheet(grid)))
            return
        tables = read_auction(grid)
        if not tables:
            self.left_out[grid.source] = "is the results of another auction than the day-ahead one"
        for table in tables:
            self._count(grid.source, table.frame.height)
            self._auctions[tuple(table.columns)].append(table)

    def _add_sheet(self, joined: Joined) -> None:
        self._count(joined.sheet.source, len(joined.sheet.rows))
        # A period's prices, a unit's segments or its settlement runs may lie in different files.
        sheet = with_answers(joined.sheet, self.mapping)
        if reports_in(sheet) or is_statement(sheet):
            self._sheets[joined.likeness].append(replace(joined, sheet=joined.sheet.in_memory()))
        else:
            self._read(joined)

    def _read(self, whole: Joined, *, is_semo: bool = False) -> None:
        """A fault is told of by its own file and row, so files that fail together are halved until it is found."""
        waiting, faulty = [whole], 0
        while waiting and faulty < _MOST_FAULTY:
            joined = waiting.pop()
            is_one = len(joined.parts.sources) == 1
            try:
                tables = self._tables_of(joined, is_semo=is_semo)
            except sizes.LimitError:
                raise
            except DataError as error:
                tables = None
                if is_one:
                    self.problems.add(error, joined.sheet.source)
                    self._look_past(error, joined, is_semo=is_semo)
                    # One answer serves every file of the shape.
                    if error.questions:
                        return
                    faulty += 1
            if tables is not None:
                self._tables += tables
            elif not is_one:
                waiting += reversed(joined.halves())
        if waiting:
            unread = counted(sum(len(each.parts.sources) for each in waiting), "more file")
            self.problems.add(DataError(f"The reading stopped there, with {unread} like those still to check."))

    def _look_past(self, error: DataError, joined: Joined, *, is_semo: bool) -> None:
        """Read on without the faulty rows, so that one refusal tells of the other faults in the keys and the values."""
        for _ in range(_MOST_KINDS):
            faulty = [each.row for each in error.problems if each.row]
            sheet = joined.sheet.filter(~joined.sheet.rows.is_in(faulty))
            if error.more or len(sheet.rows) in (0, len(joined.sheet.rows)):
                return
            joined = replace(joined, sheet=sheet)
            try:
                self.remnants += self._tables_of(joined, is_semo=is_semo) or []
            except DataError as further:
                error = further
                # A question about the whole file may arise only from the rows that it now lacks.
                if any(each.row for each in error.problems):
                    self.problems.add(error, sheet.source)
            else:
                return

    def _tables_of(self, joined: Joined, *, is_semo: bool) -> list[Table] | None:
        """None if a note names rows, which must be those of one file."""
        sheet, parts = with_answers(joined.sheet, self.mapping), joined.parts
        if reports := reports_in(sheet):
            return read_reports(reports, sheet, parts)
        tables = read_statement(sheet) if is_statement(sheet) else to_tables(in_semo_terms(sheet, is_certain=is_semo))
        made = (note for table in tables for note in table.notes if note not in sheet.notes)
        if len(parts.sources) > 1 and any(re.search(r"\brows? \d", note.text) for note in made):
            return None
        return [replace(table, frame=parts.restore(table.frame)) for table in tables]

    def _place(self, source: str) -> int:
        return self._places.setdefault(source, len(self._places))

    def _count(self, source: str, rows: int) -> None:
        self._rows += rows
        sizes.check(source, self._rows, limits.DATA_ROWS, "rows")


def _with_categories(table: Table) -> Table:
    keys = (key for key in ENTITY_KEYS if key in table.frame)
    return replace(table, frame=table.frame.with_columns(pl.col(key).cast(pl.Categorical) for key in keys))


def _file_of(error: DataError) -> str:
    files = [each.file for each in error.problems] + [each.file for each in error.questions]
    return next(filter(None, files), "")
