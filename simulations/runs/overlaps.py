"""Where a run's files overlap, found before it starts if they are small enough for a page to read."""

from contextlib import suppress

from foundation.caches import SizedCache
from foundation.events.history import text_hash
from foundation.jobs.files import DamagedFileError, read_stored
from settlement import SettlementError
from settlement.data.store import open_table
from settlement.data.tables import Dataset
from settlement.engine.overlap import Overlap, overlap_in
from simulations.runs.calculator import unsolved
from simulations.runs.plan import Plan

# About a month of the whole market, or one company's month beside a year of prices. A larger run's job looks instead.
_MOST_TABLES, _MOST_ROWS, _MOST_CELLS = 100, 600_000, 8_000_000

_kept = SizedCache(__name__, {"TIMEOUT": None, "OPTIONS": {"MAX_ENTRIES": 500, "MAX_BYTES": 5_000_000}})


def overlap_of(plan: Plan) -> Overlap | None:
    """None if no gap is foreseen. The form asks again at each pause in typing, so answers are kept."""
    tables = [table for revision in plan.revisions for table in revision.tables.all()]
    if not tables or plan.terms.allow_gaps or plan.survey.lacking or len(tables) > _MOST_TABLES:
        return None
    if sum(each.rows for each in tables) > _MOST_ROWS:
        return None
    books = [[book.text for book in side] for side in (plan.baseline_books, plan.proposal_books)]
    key = text_hash(repr((books, [each.pk for each in plan.revisions], plan.terms.as_json())))
    if (found := _kept.get(key)) is None:
        found = [None]
        # Any other fault in the data is for the run to report, with its row.
        with suppress(SettlementError, DamagedFileError):
            opened = (plan.terms.answering(each.revision_id, open_table(read_stored(each.hash))) for each in tables)
            found = [overlap_in(unsolved(*plan.sides, Dataset(tuple(opened)), plan.terms), most_cells=_MOST_CELLS)]
        _kept.set(key, found)
    overlap: Overlap | None = found[0]
    return overlap
