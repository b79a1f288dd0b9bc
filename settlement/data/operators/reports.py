"""The market operators' reports, known by their columns. To read another, describe it in `REPORTS`."""

from dataclasses import dataclass
from typing import Literal

# How a report's rows stand to periods. See `report_layouts.py`, and `auctions.py` for the last.
Layout = Literal["periods", "five minutes", "segments", "spells", "events", "register", "auction"]

# What the register of units says of them, under the names that tables of users' own may use too.
PARTICIPANT_NAME, JURISDICTION, FUEL, UNIT_TYPE = "participant_name", "jurisdiction", "fuel", "unit_type"
DEMAND = "QDEMAND"
# A result shows these beside its figures, though no formula may use them.
DESCRIPTIVE = (PARTICIPANT_NAME, JURISDICTION, FUEL, UNIT_TYPE, DEMAND)


@dataclass(frozen=True)
class Fill:
    """A variable that a report gives: its `column` multiplied by `factor`, or else what its layout works out.

    One that `gives_way` is used only for the cells that no other table gives.
    """

    variable: str
    unit: str | None = None
    column: str = ""
    factor: float = 1
    caution: str | None = None
    is_approximate: bool = False
    gives_way: bool = False


@dataclass(frozen=True, kw_only=True)
class Report:
    """A table is this report if it has all the columns that it is `known_by`. `where` says where it is to be had.

    It may have others `beside` them. Any more are the user's own. With `only`, a column and a value, the other
    rows are left out. One whose columns could be another's is asked about, unless a title has the words that it is
    `confirmed_by`.
    """

    name: str
    where: str
    known_by: tuple[str, ...]
    fills: tuple[Fill, ...]
    layout: Layout = "periods"
    time: str | None = "StartTime"
    beside: tuple[str, ...] = ()
    only: tuple[str, str] | None = None
    repeats_each_run: bool = False
    confirmed_by: str | None = None


def _semo(title: str) -> str:
    return f'SEMO\'s website, sem-o.com, under Market Data: the report "{title}", as CSV or XML'


DAY_AHEAD = Report(
    name="SEMOpx day-ahead results",
    where='SEMOpx\'s website, semopx.com, under Market Data: "ETS Market Results" for the auction SEM-DA',
    known_by=(),
    fills=(Fill("PTDA", "€/MWh"), Fill("QTDA", "MWh")),
    layout="auction",
)
REGISTER = Report(
    name="SEMO registered units",
    where=_semo("Registered Units"),
    known_by=("ResourceName", "ParticipantName", "ParticipantFullName"),
    fills=(
        Fill(PARTICIPANT_NAME, column="ParticipantFullName"),
        Fill(JURISDICTION, column="Jurisdiction"),
        Fill(FUEL, column="FuelType"),
        Fill(UNIT_TYPE, column="ResourceType"),
    ),
    layout="register",
    time=None,
)
REPORTS = (
    Report(
        name="SEMO imbalance prices",
        where=_semo("Imbalance Price Report (Imbalance Settlement Period)"),
        known_by=("StartTime", "ImbalanceSettlementPrice"),
        fills=(Fill("PIMB", "€/MWh", "ImbalanceSettlementPrice"),),
        beside=("NetImbalanceVolume",),
    ),
    Report(
        name="SEMO imbalance costs",
        where=_semo("Balancing and Imbalance Market Cost View"),
        known_by=("StartTime", "ImbalancePrice", "ImbalanceCost"),
        fills=(Fill("PIMB", "€/MWh", "ImbalancePrice"),),
        beside=("ImbalanceVolume",),
    ),
    Report(
        name="SEMO five-minute prices",
        where=_semo("Imbalance Price Report (Imbalance Pricing Period)"),
        known_by=("StartTime", "ImbalancePrice", "DefaultPriceUsage"),
        fills=(
            Fill(
                "PIMB",
                "€/MWh",
                caution="PIMB is the mean of each period's six prices, rounded to the cent.",
                gives_way=True,
            ),
        ),
        layout="five minutes",
        beside=(
            *("MarketBackupPrice", "NetImbalanceVolume", "ASPPriceUsage", "TotalUnitAvailability", "PMEA", "QPAR"),
            *("DemandControlVolume", "AdministeredScarcityPrice", "ShortTermReserveQuantity"),
            "OperatingReserveRequirement",
        ),
    ),
    Report(
        name="SEMO meter data",
        where=_semo("Daily Meter Data"),
        known_by=("StartTime", "ResourceName", "MeteredMW"),
        fills=(
            Fill(
                "QM",
                "MWh",
                "MeteredMW",
                caution="MeteredMW was read as MWh in each half hour, which it is despite its name.",
            ),
        ),
        beside=("ResourceType", "Jurisdiction"),
        repeats_each_run=True,
    ),
    Report(
        name="SEMO dispatch quantities",
        where=_semo("Dispatch Quantity"),
        known_by=("StartTime", "ResourceName", "DispatchQuantity"),
        fills=(Fill("QD", "MWh", "DispatchQuantity"),),
    ),
    Report(
        name="SEMO availability",
        where=_semo("Average Outturn Availability"),
        known_by=("StartTime", "ResourceName", "AvgOutturnAvail"),
        fills=(
            Fill("QAVAILO", "MWh", "AvgOutturnAvail", factor=0.5),
            Fill(
                "qAA",
                "MW",
                "AvgOutturnAvail",
                caution="qAA is not published, so average outturn availability only approximates it.",
                is_approximate=True,
                gives_way=True,
            ),
        ),
    ),
    Report(
        name="SEMO physical notifications",
        where=_semo("Final Physical Notifications"),
        known_by=("StartTime", "EndTime", "ResourceName", "StartMW", "EndMW"),
        fills=(
            Fill("QFPN", "MWh", caution="QFPN is the area under the notified straight lines in each period."),
            Fill("UNDERTEST", gives_way=True),
        ),
        layout="segments",
        beside=("UnderTestFlag",),
    ),
    Report(
        name="SEMO units under test",
        where=_semo("Unit Under Test"),
        known_by=("StartTime", "EndTime", "ResourceName"),
        fills=(Fill("UNDERTEST", caution="UNDERTEST is true for each period that a row overlaps."),),
        layout="spells",
        beside=("ResourceType", "Jurisdiction"),
        confirmed_by="under test",
    ),
    Report(
        name="SEMO dispatch instructions",
        where=_semo("Daily Dispatch Instructions"),
        known_by=("EffTime", "ResourceName", "InstructionCode", "InstrIssueTime"),
        fills=(
            Fill(
                "TSYNC",
                column="InstrIssueTime",
                caution="TSYNC is the time at which a SYNC was issued, in the period in which it takes effect.",
            ),
        ),
        layout="events",
        time="EffTime",
        beside=("DispatchInstructionMW", "RampUpRate", "RampDownRate"),
        only=("InstructionCode", "SYNC"),
    ),
    REGISTER,
    DAY_AHEAD,
)
