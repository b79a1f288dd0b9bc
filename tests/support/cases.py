"""The made-up market of tests/cases, as one company would hold it, and the figures that were worked out apart."""

import io
from datetime import datetime, timedelta
from functools import cache

import openpyxl
import polars as pl

from settlement import load_rules
from tests.support import CHECKOUT

CASES = CHECKOUT / "tests" / "cases"
AMENDMENTS = CHECKOUT / "settlement" / "rulebooks" / "amendments"
PROPOSALS = ("mod_07_24_v2", "mod_09_22", "non_performance", "mod_05_24", "cmc_08_19")
FIRST, END = datetime.fromisoformat("2024-10-26T00:00+01:00"), datetime.fromisoformat("2024-10-29T00:00Z")


@cache
def sides_of(name):
    code = "cmc" if name.startswith("cmc") else "tsc"
    return load_rules(code), load_rules(code, AMENDMENTS / f"{name}.md")


@cache
def tables_for(name):
    folder = CASES / ("qualification" if name.startswith("cmc") else "market")
    return {path.stem: pl.read_csv(path, infer_schema=False) for path in sorted(folder.iterdir())}


def expected(name, *whose):
    """The baseline's total and the proposal's, for some units or for all."""
    figures = pl.read_csv(CASES / "expected" / f"{name}.csv", infer_schema_length=None)
    return figures.filter(pl.nth(0).is_in(whose) | (not whose)).select("baseline", "proposal").sum().row(0)


def own_and_public(*, days_around, rivals=True):
    """Alder Power's own tables for three days, and public ones for longer, with no figure in both.

    Other days copy the first's figures, so that they could move the result. No emergency generation runs in them.
    """
    market = tables_for("tsc")
    ours = {"unit": "GU_900001", "cmu": "CMU_A"}
    private = ("acceptances", "obligations", "offers", "stop_loss_limits", "trades", "units", "unit_periods")
    own = {name: market[name].filter(pl.nth(0) == ours[market[name].columns[0]]) for name in private}
    own["emergency"] = market["units"].filter(pl.col("TEG") == "true").select("unit", "TEG")
    steps = [timedelta(minutes=30 * step) for step in range(48 * days_around)]
    around = [FIRST - step - steps[1] for step in steps] + [END + step for step in steps]
    others = pl.DataFrame({"period": [each.isoformat() for each in around]})
    public = {
        "prices": pl.concat([market["prices"], others.join(market["prices"].head(1).drop("period"), how="cross")]),
        "strike_prices": market["strike_prices"],
    }
    if rivals:
        columns = ["QD", "QM", "QAVAILO", "qAA", "QFPN", "UNDERTEST"]
        published = market["unit_periods"].select("unit", "period", *columns)
        idle = published.unique("unit", keep="first").with_columns(QD=pl.lit("0"), QFPN=pl.lit("0")).drop("period")
        public["reports"] = pl.concat([published, idle.join(others, how="cross").select(published.columns)])
        own["unit_periods"] = own["unit_periods"].drop(columns)
    else:
        del own["emergency"]
    return own, public


def saved(folder, tables):
    folder.mkdir()
    for name, frame in tables.items():
        frame.write_csv(folder / f"{name}.csv")
    return folder


def filled_in(template, tables):
    """The workbook with each sheet's own headings filled from some tables, as a person would paste them in."""
    book = openpyxl.load_workbook(io.BytesIO(template))
    for sheet in book.worksheets[1:]:
        headings = [cell.value.split(" (")[0] for cell in sheet[1]]
        keys = [each for each in headings if each.replace("_", " ") in sheet.title]
        rows = {}
        for frame in tables.values():
            for key, members in _repeated(frame, keys, headings).items():
                rows.setdefault(key, {}).update(members)
        for row in rows.values():
            sheet.append([_typed(row.get(heading), is_key=heading in keys) for heading in headings])
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _repeated(frame, keys, headings):
    """A table's rows by the sheet's keys. The market gives offers and limits for longer times than the Code."""
    if not set(frame.columns) & set(headings) - {*keys, "participant"}:
        return {}
    if "period" in keys and "trading_day" in frame.columns:
        periods = tables_for("tsc")["prices"].select("period")
        local = pl.col("period").str.slice(0, 16).str.to_datetime("%Y-%m-%dT%H:%M")
        frame = frame.join(
            periods.with_columns(trading_day=(local + timedelta(hours=1)).dt.to_string("%F")), "trading_day"
        )
    for key, members in {"billing_period": ["2024-10-20", "2024-10-27"], "capacity_year": ["2024/25"]}.items():
        frame = frame.join(pl.DataFrame({key: members}), how="cross") if key in keys else frame
    if not set(keys) <= set(frame.columns) or ("generator" in frame.columns) != ("generator" in keys):
        return {}
    return {tuple(row[key] for key in keys): row for row in frame.to_dicts()}


def _typed(cell, *, is_key):
    try:
        return cell if is_key else float(cell)
    except (TypeError, ValueError):
        return cell
