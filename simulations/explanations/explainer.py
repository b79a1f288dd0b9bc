"""The child process that works a run out once, and then answers questions about it."""

import json
from functools import lru_cache
from pathlib import Path

from foundation.jobs.child import Message, RefusalError, report_progress
from settlement import ENGINE_VERSION
from settlement.explaining.addresses import Address, NoSuchFigureError
from settlement.explaining.explanations import explain, follow
from settlement.explaining.inquiry import Inquiry
from simulations.runs.calculator import ingredients

RECIPE = "recipe.json"


def answer(question: Message) -> Message:
    """The folder holds the recipe and its tables."""
    try:
        address = Address.from_json(question["address"])
        inquiry = _inquiry(Path.cwd())
        return follow(inquiry, address) if question["follow"] else explain(inquiry, address, page=question["page"])
    except NoSuchFigureError as error:
        raise RefusalError(str(error), {"is_unknown": True}) from error


@lru_cache(maxsize=1)
def _inquiry(folder: Path) -> Inquiry:
    recipe = json.loads((folder / RECIPE).read_bytes())
    if recipe["engine_version"] != str(ENGINE_VERSION):
        raise RefusalError("This result is from an earlier release of Moddesk, whose figures may differ. Run it again.")
    baseline, proposal, data, terms = ingredients(recipe, folder)
    return Inquiry.into(baseline, proposal, data, **terms.arguments, progress=report_progress)
