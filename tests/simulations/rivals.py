"""Seven made-up companies for an hour, one of whose names and figures are planted so that a leak can be found.

Capping the price at €100 takes €50 from each for each MWh that it meters in the second half hour.
"""

from decimal import Decimal

from settlement.studies.designs import Axis, Sweep
from settlement.studies.parameters import Change
from simulations.evidence.actions import preview_evidence, publish_evidence
from simulations.evidence.choices import Audience, Choices
from simulations.studies.actions import start_study

UNITS = [
    ("GU_ZEBRA", "PT_ZEBRA", "Zebrawood Power", "ROI", "Zebrafuel", 73195.25),
    ("GU_2", "PT_2", "Alder Power", "ROI", "Gas", 51000),
    ("GU_3", "PT_3", "Birch Energy", "ROI", "Gas", 42000),
    ("GU_4", "PT_4", "Elm Electric", "ROI", "Gas", 33000),
    ("GU_5", "PT_5", "Oak Thermal", "NI", "Wind", 24000),
    ("GU_6", "PT_6", "Rowan Power", "NI", "Wind", 15000),
    ("GU_7", "PT_7", "Yew Peaking", "NI", "Wind", 6000),
]
# Its names, its metered quantity, and its baseline, proposal and difference over the hour and at the high price.
PLANTED = ("zebra", "73195", "16834907", "13175145", "3659762", "10979287", "7319525")


def files_of(units=UNITS):
    rows = [f"{','.join(map(str, unit))},2025-01-06 {time},1" for unit in units for time in ("17:00", "17:30")]
    return {
        "prices.csv": "period,PRICE\n2025-01-06 17:00,80\n2025-01-06 17:30,150\n",
        "zebra-meters.csv": "\n".join(
            ["unit,participant,participant_name,jurisdiction,fuel,QM,period,ZebraNote", *rows]
        ),
    }


def planted_in(text):
    plain = text.casefold().replace(",", "")
    return {each for each in PLANTED if each in plain}


def warnings_of(run, **choices):
    return preview_evidence(by=run.created_by, run=run, choices=Choices(**choices)).warnings


def publish(run, audience=Audience.EVERYONE, **choices):
    given = {"by": run.created_by, "run": run, "choices": Choices(audience=audience, **choices)}
    return publish_evidence(**given, previewed=preview_evidence(**given).token)


def sweep(run, finish_jobs, *, units=()):
    """The id of a finished study in which the units meter once and then twice as much."""
    scaled = Change(variable="QM[u,γ]", how="scale", units=units)
    axis = Axis(parameter=scaled, low=Decimal(1), high=Decimal(2), step=Decimal(1))
    study = start_study(by=run.created_by, run=run, design=Sweep((axis,)))
    finish_jobs()
    return str(study.pk)
