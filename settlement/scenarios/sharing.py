"""What one of several proposals takes from a run of them all, so that its own result can be set beside theirs."""

from collections.abc import Mapping

from settlement.language import syntax
from settlement.language.rulebook import RuleBook
from settlement.language.rules import Rules
from settlement.language.scenario import read_scenario, split_scenario
from settlement.language.symbols import key_of
from settlement.scenarios.lines import variables_of

Sides = tuple[Rules, Rules]


def lines_for(scenario: str, own: Sides, *, among: Sides) -> str:
    """The scenario, less the lines that set a variable which only the other proposals have."""
    known, lines = variables_of(*own), read_scenario(scenario, *among)[0]
    kept = [str(line.proposal.variable.key) in known or line.proposal.variable.key.role != "value" for line in lines]
    if all(kept):
        return scenario
    passages = split_scenario(scenario)
    return "\n".join(passage.text for passage, is_kept in zip(passages, kept, strict=True) if is_kept)


def constants_for(constants: Mapping[str, str], own: Sides) -> dict[str, str]:
    inputs = {name for key, each in variables_of(*own).items() if each.is_input for name in (key, each.key.name)}
    return {name: value for name, value in constants.items() if name in inputs}


def outcomes_for(own: Sides, *, among: Sides) -> RuleBook | None:
    """An amendment that only asks for outcomes, if one is needed. A proposal may move what another one reports."""
    known, named = variables_of(*own), _outcomes(own[1])
    wanted = [name for name in _outcomes(among[1]) if name in known]
    if set(wanted) <= set(named):
        return None
    statements = "\n".join(f"outcome {name}" for name in dict.fromkeys([*named, *wanted]))
    return RuleBook.parse(f"```formula\n{statements}\n```\n", name="the outcomes of the proposals run with it")


def _outcomes(rules: Rules) -> list[str]:
    return [str(key_of(each.target)) for each in rules._statements if isinstance(each, syntax.Outcome)]
