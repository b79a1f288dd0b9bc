"""The addresses of explanations, each with the trail that led to it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self
from urllib.parse import parse_qsl, urlencode

import polars as pl
from django.http import QueryDict

from simulations.results.naming import EXPLAIN, FOLLOW, address_of
from simulations.runs.showing import Showing

# The trail is in the address, and some servers refuse one of over 4,000 characters.
_LONGEST_TRAIL = 8

Query = Mapping[str, str]


@dataclass(frozen=True)
class Trail:
    """The figures that a reader has opened on the way, the earliest first."""

    showing: Showing
    figures: Sequence[Query] = ()

    @classmethod
    def from_query(cls, showing: Showing, query: QueryDict) -> Self:
        figures = [dict(parse_qsl(each)) for each in query.getlist("from")[-_LONGEST_TRAIL:]]
        return cls(showing, [each for each in figures if each.get("variable")])

    def then(self, figure: Query) -> "Trail":
        figures = [*self.figures, figure]
        return Trail(self.showing, figures if len(figures) <= _LONGEST_TRAIL else [figures[0], *figures[2:]])

    def url(self, figure: Query, *, follow: bool = False, page: int = 1) -> str:
        """To go back to a figure shortens the trail."""
        before = self.figures[: self.figures.index(figure)] if figure in self.figures else self.figures
        query = [*figure.items(), *[("page", str(page))] * (page > 1), *(("from", urlencode(each)) for each in before)]
        return f"{self.showing.url(FOLLOW if follow else EXPLAIN)}?{urlencode(query)}"


def largest_change(showing: Showing) -> Query | None:
    """The headline's, which is the figure to open when none is named."""
    outcome = showing.headline
    rows = showing.table(outcome, "largest")
    rows = showing.table(outcome, "values") if rows is None or rows.is_empty() else rows
    if rows is None or rows.is_empty():
        return None
    sizes = [pl.col(side).abs().fill_null(-1) for side in ("difference", "proposal")]
    row = rows.top_k(1, by=sizes).row(0, named=True)
    return address_of(outcome.variable, {key: row[key] for key in outcome.keys})
