"""The order of settlement runs, which a statement may name, number or date."""

import re

import polars as pl

from settlement.data.layout.sheets import Sheet
from settlement.data.values.columns import Column
from settlement.data.values.times import read_clocks

AD_HOC = 1_000

_STAGES = (
    (r"indicative|indic|ind|d\+?1", 0),
    (r"initial|init|ini|d\+?[45]", 1),
    (r"m\+?4", 2),
    (r"m\+?13", 3),
    (r"adhoc|adh", AD_HOC),
)
_SPARE_WORDS = re.compile(r"(re-?)?settlement|statement|run|version|[\s_#()-]", re.IGNORECASE)
_NUMBER = re.compile(r"[rv]?(\d{1,7})(\.0)?")


def run_named(name: str) -> str:
    """The same for each spelling of a run: "M + 4", "m4" and "M+4 Resettlement"."""
    stage = _stage(name)
    return _plain(name) if stage is None else f"stage {stage}"


def column_of_runs(sheet: Sheet) -> Column | None:
    """A column of runs' names, such as Initial and M+4, under any heading that speaks of runs or statements."""
    headed = (each for each in sheet.columns if re.search(r"(?i)run|statement|settlement|version", each.name))
    named = (each for each in headed if _stage(each.first or "") is not None)
    return next((each for each in named if all(_stage(text) is not None for text in each.texts if text)), None)


def rank_runs(column: Column) -> tuple[pl.Series, bool]:
    """A number for each row that is greater for a later run, and whether the runs go by name."""
    text = column.text()
    column.refuse(text.is_null(), "does not say which settlement run the row is from", "Fill it in.")
    names = text.unique(maintain_order=True).to_list()
    stages = {name: stage for name in names if (stage := _stage(name)) is not None}
    numbers = {name: int(found[1]) for name in names if (found := _NUMBER.fullmatch(_plain(name)))}
    for ranks in (stages, numbers):
        if len(ranks) == len(names):
            return text.replace_strict(ranks, return_dtype=pl.Int64), ranks is stages
    if len(names) == 1:
        return pl.zeros(len(text), pl.Int64, eager=True), False
    known = stages or numbers
    column.refuse(
        ~text.is_in(list(known)) if known else ~text.str.contains(r"\d"),
        "cannot be put in order with the other settlement runs",
        "Call them all Indicative, Initial, M+4, M+13 or Ad hoc, or number or date them all, or choose one run.",
    )
    return read_clocks(column)[0].dt.epoch("s"), False


def _plain(name: str) -> str:
    return _SPARE_WORDS.sub("", name).casefold() or name.casefold()


def _stage(name: str) -> int | None:
    for pattern, stage in _STAGES:
        if stage == AD_HOC and (found := re.fullmatch(rf"(?:{pattern})(\d{{0,3}})", _plain(name))):
            return stage + int(found[1] or 1) - 1
        if re.fullmatch(rf"({pattern}){{1,2}}", _plain(name)):
            return stage
    return None
