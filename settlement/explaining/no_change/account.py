"""The account that a result gives of why nothing changed."""

from typing import Any

from settlement.data.tables import Dataset
from settlement.engine.quantities import all_needed
from settlement.explaining.inquiry import Inquiry
from settlement.explaining.no_change.offers import Offers, change_in
from settlement.explaining.no_change.reasons import Reason, reasons_for_no_change
from settlement.explaining.no_change.words import sentence_for
from settlement.explaining.writing import written
from settlement.wording import listed

Json = dict[str, Any]


def explain_no_change(inquiry: Inquiry, data: Dataset, **terms: Any) -> Json | None:
    """None if some value of the headline outcome does change. The `data` and `terms` are those of the inquiry's run.

    Unless it `is_known`, the `reasons` close only some of the ways in which the outcome could have changed.
    """
    if change_in(inquiry).period is not None:
        return None
    reasons = reasons_for_no_change(inquiry)
    known, is_known = _written([each for each in reasons if each.is_known]), all(each.is_known for each in reasons)
    if not is_known:
        sentence = (
            "Moddesk cannot tell why nothing changed. It found no condition whose failure accounts for all of it: "
            "the changed terms may cancel out, or be too small to show."
        )
    elif not reasons:
        sentence = _unreached(inquiry)
    else:
        sentence = known[0]["sentence"] if len(known) == 1 else "The data never met what the change needs."
    return {
        "sentence": sentence,
        "is_known": is_known,
        "reasons": known,
        "offer": Offers(inquiry.run, data, terms).find(reasons),
    }


def _written(reasons: list[Reason]) -> list[Json]:
    found: dict[str, Json] = {}
    for reason in reasons:
        assert reason.scope
        own = reason.scope.own
        at = reason.unmet[0].node.at if reason.unmet else own.variable.at
        found.setdefault(
            sentence_for(reason),
            {
                "conditions": [written(need.node) for need in reason.unmet],
                "variable": str(own.variable.key),
                "paragraph": at.paragraph,
                "because": _written(list(reason.because)),
            },
        )
    return [{"sentence": sentence} | rest for sentence, rest in found.items()]


def _unreached(inquiry: Inquiry) -> str:
    pair, sides = inquiry.outcomes[0], inquiry.run.plan.sides
    first = sides.stages[0]
    hiding = [
        f"line {each.line} sets {each}"
        for each in all_needed(pair.quantities)
        if each.line and first[0][each.variable.key] is not first[1][each.variable.key]
    ]
    if hiding:
        return f"The scenario hides the change: {listed(dict.fromkeys(hiding))} on both sides."
    return f"No data could show a change, since the proposal alters nothing that can move {pair.variable.key}."
