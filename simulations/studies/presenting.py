"""Findings as charts, tables and downloads. Nothing here reads the database, so a redacted copy can be shown too."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import polars as pl
from django.utils.functional import cached_property

from settlement.engine.results import SIDES
from settlement.studies import sentences
from settlement.studies.findings import Findings, Row, Share, total_of
from settlement.wording import is_money
from simulations.figures import Figure
from simulations.studies import charts


@dataclass(frozen=True)
class Presentation:
    """`chosen` is the participant or jurisdiction whose figures take the place of the total's.

    The participants in `own` come first in their table. If it `is_partial`, the others are withheld.
    """

    findings: Findings
    chosen: Share | None = None
    own: frozenset[str] = frozenset()
    is_partial: bool = False

    @property
    def is_drawn(self) -> bool:
        return self.findings["kind"] == "draws"

    @property
    def noun(self) -> str:
        return "draw" if self.is_drawn else "point"

    @property
    def is_money(self) -> bool:
        return is_money(self.unit)

    @property
    def unit(self) -> str:
        return self.findings["outcome"]["unit"]

    @property
    def headings(self) -> list[str]:
        return list(map(charts.heading_of, self.findings["parameters"]))

    @cached_property
    def share(self) -> Share:
        return self.chosen or total_of(self.findings)

    @property
    def title(self) -> str:
        if self.is_drawn:
            return sentences.on_spread(self.share, self.findings)
        return sentences.on_range(self.share, self.findings)

    @cached_property
    def chart(self) -> Figure | None:
        if self.is_drawn:
            return charts.distribution(self.share, spread, self.findings) if (spread := self.share["spread"]) else None
        if len(self.headings) > 1:
            return charts.heat_map(self.share, self.findings)
        return charts.curve([self.share], self.findings, turns=not self.chosen)

    @cached_property
    def rows(self) -> list[dict[str, Any]]:
        points = zip(self.findings["totals"]["points"], self.share["differences"], strict=True)
        return [self._row(row) | {"difference": difference} for row, difference in points]

    @cached_property
    def turns(self) -> list[dict[str, Any]]:
        return [
            {
                "words": f"It {sentences.turn_of(pair)} {sentences.bracket_of(pair, self.findings)}",
                "other": sentences.where(pair[0]["values"], self.findings, first=1),
                "ends": list(map(self._row, pair)),
            }
            for pair in self.findings["totals"]["turns"]
        ]

    @property
    def no_turn(self) -> str:
        return sentences.on_turns(self.findings)

    @property
    def failures(self) -> list[dict[str, Any]]:
        return [
            {**each, "where": sentences.where(each["values"], self.findings)}
            for each in self.findings["details"]["failures"]
        ]

    @property
    def most_left_out(self) -> int:
        return max(figures["left_out"] for row in self.findings["totals"]["points"] if (figures := row["figures"]))

    @cached_property
    def breakdowns(self) -> list[dict[str, Any]]:
        return [self._breakdown(noun, shares) for noun, shares in self.shares.items() if shares]

    @property
    def shares(self) -> dict[str, list[Share]]:
        return {"jurisdiction": self.findings["jurisdictions"], "participant": self.findings["participants"]}

    def table(self, name: str) -> pl.DataFrame | None:
        """`points`, `turns`, `summary`, or each point by `participant` or `jurisdiction`."""
        totals = self.findings["totals"]
        rows: list[dict[str, Any]] = []
        if name == "points":
            rows = [self._keys(row) | self._totals(row) for row in totals["points"]]
        elif name == "turns":
            rows = [
                {"turn": number, "effect": sentences.turn_of(pair)} | self._keys(row) | self._totals(row)
                for number, pair in enumerate(totals["turns"], 1)
                for row in pair
            ]
        elif name == "summary":
            rows = [
                {"of": noun, "name": share["name"]}
                | {key: value for key, value in spread.items() if key != "percentiles"}
                | {f"percentile_{key}": value for key, value in spread["percentiles"].items()}
                for noun, shares in ({"total": [total_of(self.findings)]} | self.shares).items()
                for share in shares
                if (spread := share["spread"])
            ]
        elif shares := self.shares.get(name):
            keys = pl.DataFrame(list(map(self._keys, totals["points"])))
            return pl.concat(
                keys.with_columns(
                    pl.lit(share["name"]).alias(name), difference=pl.Series(share["differences"], dtype=pl.Float64)
                )
                for share in shares
            )
        return pl.DataFrame(rows, infer_schema_length=None) if rows else None

    def _row(self, row: Row) -> dict[str, Any]:
        totals, figures = self.findings["totals"], row["figures"]
        return {
            "position": len(totals["points"]) + totals["tried"].index(row) if row["number"] is None else row["number"],
            "values": [sentences.value_of(value, "") for value in row["values"]],
            "difference": Decimal(figures["difference"]) if figures else None,
            "has_failed": not figures,
        }

    def _breakdown(self, noun: str, shares: list[Share]) -> dict[str, Any]:
        ranked = sorted(shares, key=lambda share: -max(map(abs, _figures(share)), default=0))
        if self.is_drawn:
            ranked.sort(key=lambda share: -share["spread"]["losing"] if share["spread"] else 0)
            chart = charts.chances(ranked)
        else:
            chart = charts.curve(ranked, self.findings) if len(self.headings) == 1 else None
        own, is_partial = (self.own, self.is_partial) if noun == "participant" else (frozenset(), False)
        ranked.sort(key=lambda share: share["name"] not in own)
        title = sentences.on_participants(shares, self.findings, noun)
        return {
            "noun": noun,
            "title": f"Of yours only: {title}" if is_partial else title,
            "is_partial": is_partial,
            "chart": chart,
            "rows": [
                {**each, "lowest": min(_figures(each)), "highest": max(_figures(each)), "is_own": each["name"] in own}
                for each in ranked
            ],
        }

    def _keys(self, row: Row) -> dict[str, Any]:
        # Two parameters may have one name, as when a price is scaled on each of two days.
        columns = (f"parameter {number}: {heading}" for number, heading in enumerate(self.headings, 1))
        number = None if row["number"] is None else row["number"] + 1
        return {self.noun: number} | dict(zip(columns, map(float, row["values"]), strict=True))

    def _totals(self, row: Row) -> dict[str, Any]:
        figures: dict[str, Any] = dict(row["figures"] or {})
        sides = {side: float(figures[side]) if figures else None for side in SIDES}
        return sides | {"left_out": figures.get("left_out"), "failed": not figures}


def _figures(share: Share) -> list[float]:
    return [each for each in share["differences"] if each is not None]
