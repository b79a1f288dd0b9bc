"""A Code version's variables: what each means, what it uses, and what uses it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from proposals.codes.algebra import Name
from proposals.codes.checking import rules_of
from proposals.codes.legend import legend_of
from proposals.codes.models import CodeVersion
from settlement.engine.quantities import users_of
from settlement.language.graphs import reachable
from settlement.language.symbols import Key, Variable


@dataclass(frozen=True, kw_only=True)
class Entry:
    """Variables are named as they are written, like `QM[u,γ]`. `default` is as it was written too."""

    version: CodeVersion
    variable: Variable
    default: str
    uses: list[str]
    used_by: list[str]

    @property
    def written(self) -> str:
        return str(self.variable.key)

    @property
    def formulas_in(self) -> list[str]:
        return list(dict.fromkeys(each.at.paragraph for each in self.variable.formulas if each.at.paragraph))

    @property
    def dependants(self) -> list[str]:
        """All that are worked out from it, nearest first."""
        entries = variables_of(self.version)
        return reachable(self.used_by, lambda name: entries[name].used_by)


@lru_cache(maxsize=8)
def variables_of(version: CodeVersion) -> dict[str, Entry]:
    legend = legend_of(version)
    rules = rules_of(legend.version.book)
    variables = {key: each for key, each in rules._symbols.variables.items() if key.role == "value"}
    users = users_of(rules)
    used_by = {key: _users([key, key.start], users) for key in variables}
    uses: dict[Key, list[Key]] = {key: [] for key in variables}
    for key, its_users in used_by.items():
        for user in its_users:
            uses[user].append(key)

    def entry(key: Key) -> Entry:
        meaning = legend.meanings.get(Name(key.name, key.indices))
        return Entry(
            version=legend.version,
            variable=variables[key],
            default=meaning.default if meaning else "",
            uses=sorted(map(str, uses[key])),
            used_by=sorted(map(str, used_by[key])),
        )

    return {str(key): entry(key) for key in sorted(variables, key=str)}


def _users(keys: Iterable[Key], users: Mapping[Key, list[Key]]) -> set[Key]:
    """A starting value counts as its variable, and a span's condition is used by all that use the span."""
    direct = [user for key in keys for user in users.get(key, ())]
    found = reachable(direct, lambda key: users.get(key, ()) if key.role == "span" else ())
    return {Key(each.name, each.indices) for each in found if each.role != "span"}
