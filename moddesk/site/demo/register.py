"""Both Codes and the five real proposals, with only what is known of them."""

import re
from datetime import date

from foundation.accounts.models import Organisation, User
from proposals.codes.actions import add_code, add_code_version
from proposals.codes.bundled import NAMES, OBJECTIVES
from proposals.codes.models import Code, CodeVersion
from proposals.procedure.actions import perform
from proposals.register.actions import add_reading, enter_proposal, enter_version
from proposals.register.models import Proposal, Type
from proposals.register.states import State
from settlement import RuleBook
from settlement.language.rulebook import BUNDLED
from settlement.trying.cases import Size
from settlement.trying.examples import Example, stored

AS_INTENDED = "As intended"

_NO_HOUR = "The time of day is not known, so the start of that day stands for it."
_ALL_WORDS = '```formula\ncaveat "The form is all words, and this algebra is one reading of them"\n```\n\n'
_FORMULA_BLOCK = re.compile(r"```formula\n.*?\n```", re.DOTALL)
_PARTLY_AVAILABLE = Example(
    name="Made up for the demo, and not on the form: a partly available unit is charged for what was unavailable",
    about="QDIFFCNP[Ω,γ]",
    is_claim=False,
    size=Size(),
    typed=["QDIFFTRACK[Ω,γ]"],
    types=dict.fromkeys(["QCOB[Ω,γ]", "QAVAILO[u,γ]", "QD[u,γ]", "QDIFFTRACK[Ω,γ]", "QDIFFCNP[Ω,γ]"], "MWh"),
    values={"QCOB[Ω,γ]": "100", "QAVAILO[u,γ]": "60", "QD[u,γ]": "60", "QDIFFTRACK[Ω,γ]": "60"},
    expected={"QDIFFCNP[Ω,γ]": "40"},
)


def load_register(secretariat: User) -> list[Proposal]:
    trading = add_code(by=secretariat, slug="tsc", name=NAMES["tsc"], objectives=OBJECTIVES["tsc"])
    tsc = add_code_version(by=secretariat, code=trading, label="extract", text=_book("tsc").text)
    capacity = add_code(
        by=secretariat,
        slug="cmc",
        name=NAMES["cmc"],
        objectives=OBJECTIVES["cmc"],
        procedure=Code.Procedure.WORKSHOP,
        prefix="CMC",
    )
    printed = add_code_version(by=secretariat, code=capacity, label="2.0, extract as printed", text=_cmc_as_printed())
    cmc = add_code_version(
        by=secretariat, code=capacity, label="2.0, extract with brackets balanced", text=_book("cmc").text
    )
    emergency, *_, start_up, housekeeping = proposals = [
        _emergency_generation(secretariat, tsc),
        _non_performance(secretariat, tsc),
        _difference_charges(secretariat, tsc),
        _start_up_costs(secretariat, tsc),
        _housekeeping(secretariat, cmc, printed),
    ]

    def record(proposal: Proposal, state: State, summary: str, **facts: object) -> None:
        perform("record-past", by=secretariat, proposal=proposal, data={"state": state, "summary": summary, **facts})

    record(emergency, State.REJECTED, "Rejected")
    record(
        start_up, State.APPROVED, "Approved, with effect from 23 August 2024", effective_at="2024-08-23", note=_NO_HOUR
    )
    record(housekeeping, State.NOT_KNOWN, "Discussed at a workshop", happened_on="2019-11-21")
    record(housekeeping, State.NOT_KNOWN, "Went to consultation", happened_on="2019-12-19")
    return proposals


def _emergency_generation(by: User, tsc: CodeVersion) -> Proposal:
    proposal = enter_proposal(
        by=by,
        code=tsc.code,
        reference="Mod_07_24",
        title="Introduction of TEG Activation Compensation Payments",
        question="Should generators be paid for standing unused while emergency plant runs?",
        type=Type.STANDARD,
        proposer=Organisation.objects.create(name="EP UK Investments"),
    )
    enter_version(
        by=by,
        proposal=proposal,
        base=tsc,
        is_reconstructed=True,
        explanation="The first version pays the whole imbalance price on unused availability, and takes off no costs. "
        "Its form is not to hand, so it is reconstructed from what version 2 says it changed.",
        text=_drafting("amendments/mod_07_24_v1"),
    )
    second = enter_version(
        by=by,
        proposal=proposal,
        base=tsc,
        cited_code_version="V28.0",
        received_on=date(2024, 11, 20),
        explanation="Temporary Emergency Generation (TEG) is plant that was bought outside the market, to be used as "
        "a last resort. If it runs while market generators still have capacity to spare, this proposal pays them for "
        "that spare capacity at the imbalance price.\n\n"
        "Version 2 takes off each unit's first incremental price, to stand for the costs that it avoided. The "
        "proposer expects no cost to consumers, since market plant should always be used up first.",
        text=_drafting("as-printed/mod_07_24_v2"),
    )
    add_reading(
        by=by,
        version=second,
        name=AS_INTENDED,
        departures="- Each period is paid once. The printed sum pays each period of an N-period activation N times.\n"
        "- Availability in MW is multiplied by DISP before metered MWh is subtracted.\n"
        "- The daily total adds CTEGAC, where the form has CTGAC.\n"
        "- Emergency units, which stand outside the market, are not paid.\n"
        "- A unit under test does not prolong an Activation Period.\n"
        "- The Activation Period is indexed by a, because k is the position in the ranked set.",
        text=_drafting("amendments/mod_07_24_v2"),
    )
    add_reading(
        by=by,
        version=second,
        name="Taken literally",
        departures="The daily total adds CTEGAC, where the form has CTGAC, since it could not run otherwise. The "
        "payment formula is as printed: it subtracts MWh from MW, and pays each period of an N-period activation N "
        "times. Activation Periods are read as in the intended reading.",
        text=_drafting("as-printed/mod_07_24_v2_literal"),
    )
    return proposal


def _non_performance(by: User, tsc: CodeVersion) -> Proposal:
    proposal = enter_proposal(
        by=by,
        code=tsc.code,
        title="Non-performance charges",
        question="Should a unit that was available, but not called on, be spared the non-performance charge?",
        known_outcome="Not known. The copy of the form has no ID, title, proposer or date.",
    )
    version = enter_version(
        by=by,
        proposal=proposal,
        base=tsc,
        explanation="When the imbalance price passes the Strike Price, a Capacity Market Unit is charged on any part "
        "of its obligation that it did not deliver, even if it was ready and the System Operator did not call on "
        "it.\n\nThis proposal charges a unit only for what was unavailable, or for what it was dispatched to deliver "
        "and did not.",
        text=_drafting("as-printed/non_performance"),
        examples=stored([_PARTLY_AVAILABLE]),
    )
    add_reading(
        by=by,
        version=version,
        name=AS_INTENDED,
        departures="- The formula's QVAILO is read as QAVAILO, which the form defines beneath it.\n"
        "- A Capacity Market Unit's availability and dispatch are the sums over its units.",
        text=_drafting("amendments/non_performance"),
    )
    return proposal


def _difference_charges(by: User, tsc: CodeVersion) -> Proposal:
    proposal = enter_proposal(
        by=by,
        code=tsc.code,
        reference="Mod_09_22",
        title="Exclusion of difference charges for generators during non RO event periods",
        question="Should balancing trades escape difference charges when the imbalance price is below the strike?",
        type=Type.STANDARD,
        proposer=Organisation.objects.create(name="Tynagh Energy"),
        received_on=date(2022, 6, 2),
        known_outcome="Not known. It raises Mod_02_19 again, which the Committee approved on 20 February 2019 and the "
        "Regulatory Authorities rejected for want of analysis.",
    )
    version = enter_version(
        by=by,
        proposal=proposal,
        base=tsc,
        received_on=date(2022, 6, 2),
        explanation="A unit that is constrained on at a cost above the Strike Price hands the excess back as a "
        "difference charge, even when the system is not short. The proposer says that, with dear gas, it then "
        "runs at a loss that it cannot avoid.\n\n"
        "This proposal charges a balancing trade only in a Reliability Option (RO) event, when the imbalance "
        "price itself reaches the Strike Price. The proposer asks SEMO to work out the effect.",
        text=_drafting("as-printed/mod_09_22"),
    )
    add_reading(
        by=by,
        version=version,
        name=AS_INTENDED,
        departures="- Three sums up to k add the term at k′, where the form has the term at k.\n"
        "- The last branch, in which the form sets no charge, is read as zero.",
        text=_drafting("amendments/mod_09_22"),
    )
    return proposal


def _start_up_costs(by: User, tsc: CodeVersion) -> Proposal:
    proposal = enter_proposal(
        by=by,
        code=tsc.code,
        reference="Mod_05_24",
        title="Clarification of Start Up Payment Conditions",
        question="Which starts should earn a Start Up Cost?",
        type=Type.STANDARD,
        proposer=Organisation.objects.create(name="SEMO"),
        received_on=date(2024, 6, 5),
    )
    version = enter_version(
        by=by,
        proposal=proposal,
        base=tsc,
        cited_code_version="V28",
        received_on=date(2024, 6, 5),
        explanation="The settlement system has had two tests for whether a start earns its Start Up Cost. The first "
        "looked for an acceptance on complex offer data in the first period of operation. The second looked for one "
        "that carries the time of the Synchronise instruction. Each missed some rare starts.\n\n"
        "This proposal pays a start that passes either test. Its drafting is all words, so the algebra here is one "
        "reading of them.",
        # The printed text has the same algebra as the reading, so its results need the same caveats.
        text=_ALL_WORDS + _drafting("as-printed/mod_05_24", statements_of="amendments/mod_05_24"),
    )
    add_reading(
        by=by,
        version=version,
        name=AS_INTENDED,
        departures="- The broken cross-reference to the exclusions is read as F.11.2.1.\n"
        "- The words are put into algebra to the half hour, where the Code uses continuous profiles.",
        text=_drafting("amendments/mod_05_24"),
    )
    return proposal


def _housekeeping(by: User, cmc: CodeVersion, printed: CodeVersion) -> Proposal:
    proposal = enter_proposal(
        by=by,
        code=cmc.code,
        reference="CMC_08_19",
        title="General Housekeeping Modifications",
        question="Should the variable generators in an aggregated unit count at total capacity, not existing capacity?",
        type=Type.STANDARD,
        proposer=Organisation.objects.create(name="Regulatory Authorities"),
        received_on=date(2019, 10, 29),
        known_outcome="The decision is not known.",
    )
    intended = _drafting("amendments/cmc_08_19")
    version = enter_version(
        by=by,
        proposal=proposal,
        base=cmc,
        cited_code_version="2.0",
        received_on=date(2019, 10, 29),
        explanation="The Capacity Auction Monitor found three faults in the formulas for new de-rated capacity. "
        f"E.8.2.5 and E.8.2.8 each have a surplus bracket in [the Code as printed]({printed.get_absolute_url()}). "
        "E.8.2.8 also counts the variable generators of an Aggregated Generator Unit at their existing capacity, where "
        "it means their total capacity.\n\nThis proposal corrects all three. In the copy of the form that was used "
        "here, its own drafting of E.8.2.8 leaves a bracket unclosed.\n\nA formula with a surplus bracket cannot be "
        "calculated, so runs compare with the Code less those two brackets, and show the effect of the third "
        "correction.",
        text=_with_a_bracket_unclosed(intended),
    )
    add_reading(
        by=by,
        version=version,
        name=AS_INTENDED,
        departures="The first MIN of E.8.2.8 is closed before the second sum begins, as it is in the form's "
        "explanation.",
        text=intended,
    )
    return proposal


def _book(name: str) -> RuleBook:
    return RuleBook.read(BUNDLED / f"{name}.md")


def _drafting(name: str, *, statements_of: str | None = None) -> str:
    """A bundled amendment less the prose at its head, which is no part of the proposal."""
    statements = _FORMULA_BLOCK.findall(_book(statements_of or name).preamble)
    return "\n\n".join([*statements, *(paragraph.text for paragraph in _book(name).paragraphs)]) + "\n"


def _cmc_as_printed() -> str:
    code = _book("cmc")
    printed = {paragraph.number: paragraph for paragraph in _book("as-printed/cmc_version_2").paragraphs}
    return "\n\n".join([code.preamble, *(printed.get(each.number, each).text for each in code.paragraphs)])


def _with_a_bracket_unclosed(intended: str) -> str:
    """The form's legal drafting of E.8.2.8, which closes the inner MAX of its first sum but not the MIN around it."""
    return intended.replace("NDRVN[u,i]]])", "NDRVN[u,i]])").replace("The brackets balance, and variable", "Variable")
