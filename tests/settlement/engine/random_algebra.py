"""Made-up markets, and random formulas that use every part of the language on them."""

import os
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from itertools import product
from random import Random

from settlement import RuleBook, load_rules
from settlement.calendar import IRISH_TIME
from settlement.language.indices import PERIOD, Shape, container_of, stays
from settlement.language.scope import contains

# SEEDS="100 5000" tries more of them.
SEEDS = range(*map(int, os.environ.get("SEEDS", "0 30").split()))

INDICES = """
index v "Supplier Unit" key supplier_unit within p
index g "Group" key grouping groups Ω
list k of Ω,γ "Trades" key trade ordered by N[Ω,γ,k]
list j of γ "Prices" key price
list i of u "Generators" key generator ordered by T[u,i]
list o of u,t "Offers" key offer
span r of u,b "Running" where Default(F[u,γ], true)
span q of Ω "Obliged" where F[Ω,γ]
span s "Scarce" where Default(N[γ], 0) >= 0.3
"""
KEYS = {"p": "participant", "Ω": "cmu", "u": "unit", "v": "supplier_unit", "γ": "period", "t": "trading_day"}
KEYS |= {"g": "grouping", "d": "day", "m": "month", "k": "trade", "j": "price", "i": "generator", "o": "offer"}
INPUTS = ["", "g", "p", "Ω", "u", "v", "γ", "t", "d", "m", "u,γ", "Ω,γ", "v,γ", "p,d", "Ω,γ,k", "γ,j", "u,i", "u,t,o"]
CALCULATED = [*INPUTS, "b", "y", "p,γ", "u,d", "Ω,b", "u,t", "u,r", "Ω,q", "u,q", "s", "u,s", "p,s"]
CALCULATED += ["g,γ", "u,γ,k", "u,γ,j", "u,γ,i", "u,γ,o", "u,r,i", "u,γ", "u,γ", "Ω,γ,k", "u,r"]
TYPES = {"N": "number", "F": "flag", "T": "time", "W": "text"}
# Few, and sums of one another, so that ties are common and plain floats would misjudge them.
NUMBERS = ["0", "0", "1", "2", "0.1", "0.2", "0.3", "0.5", "0.7", "-0.1", "-0.3", "-2", "1.1", "2.675", "100.05"]
TIMES = ["2023-09-30 23:00", "2023-09-30 23:30", "2023-10-01 00:00", "2023-10-01 01:15"]
WORDS = ["U1", "U2", "C1", "2", "10"]


def written(name, indices):
    return f"{name}[{indices}]" if indices else name


DECLARATIONS = INDICES + "".join(
    f'{written(name, indices)}: {kind} "An input"\n' for indices in INPUTS for name, kind in TYPES.items()
)


def book(statements, head=""):
    return RuleBook.parse(f"```formula\n{head}\n```\n## A.1\n```formula\n{statements}\n```")


BY_NAME = load_rules(book(DECLARATIONS))._symbols.indices


def shape_of(indices):
    return Shape.of(*(BY_NAME[name] for name in indices.split(",") if name))


def random_tables(random: Random, *, in_order=False):
    """CSV for a few periods around a midnight that ends a day, a Billing Period, a month and a Capacity Year."""
    start = datetime(2023, 9, 30, 22, 30, tzinfo=IRISH_TIME)
    members = {
        "p": ["P1", "P2"],
        "Ω": ["C1", "C2", "C3"],
        "u": ["U1", "U2", "U3", "U10"],
        "v": ["V1", "V2"],
        "g": ["G1", "G2"],
        "γ": [(start + timedelta(minutes=30 * step)).isoformat() for step in range(random.randint(4, 7))],
        "t": ["2023-09-30", "2023-10-01"],
        "d": ["2023-09-30", "2023-10-01"],
        "m": ["2023-09", "2023-10"],
    } | {name: ["1", "2", "10", "x"] for name in "kjio"}
    holes = random.choice([0, 0, 0.02, 0.15])
    tables = [
        f"unit,cmu,participant\nU1,C1,P1\nU2,C2,P2\nU3,C1,P1\nU10,{random.choice(['', 'C2'])},P2\n",
        "cmu,participant,grouping\nC1,,G2\nC2,,G2\nC3,P1,\n",
        "supplier_unit,participant\nV1,P2\nV2,P2\n",
    ]
    for indices in INPUTS:
        names = [name for name in indices.split(",") if name]
        rows = list(product(*(members[name] for name in names)))
        chosen = random.sample(rows, len(rows) // 2 if shape_of(indices).row else len(rows))
        rows = [row for row in rows if row in chosen] if in_order else chosen
        lines = [",".join([*(KEYS[name] for name in names), *TYPES])]
        for row in rows:
            cells = [random.choice(values) for values in (NUMBERS, ["true", "true", "false"], TIMES, WORDS)]
            lines.append(",".join([*row, *("" if row and random.random() < holes else cell for cell in cells)]))
        tables.append("\n".join(lines))
    return tables


@dataclass(frozen=True)
class Scope:
    """`loop` is the variables whose previous values are in reach, and `primes` is how far a range has renamed."""

    shape: Shape
    loop: tuple = ()
    primes: dict = field(default_factory=dict)

    def spell(self, index):
        return index.name + "'" * self.primes.get(index, 0)

    def indices(self, *kinds):
        return [index for index in BY_NAME.values() if index.kind in kinds and self.shape.has(index)]


class RandomAlgebra:
    def __init__(self, random: Random, more_flags=()):
        self.more_flags = more_flags
        self.random = random
        self.variables = [(name, shape_of(indices), kind) for indices in INPUTS for name, kind in TYPES.items()]
        self.statements = []

    def add_variables(self):
        """One variable, or two that may use each other's previous values."""
        random, indices = self.random, self.random.choice(CALCULATED)
        shape, kinds = shape_of(indices), ["number"] * 5 + ["flag", "flag", "time", "text"]
        new = [(f"X{len(self.variables) + each}", shape, random.choice(kinds)) for each in range(random.randint(1, 2))]
        can_step = shape.last and shape.last.kind != "entity"
        scope = Scope(shape, tuple(new) if can_step and random.random() < 0.5 else ())
        for name, _, kind in new:
            target = written(name, indices)
            self.statements.append(f'{target}: {kind} "Calculated"')
            cases = random.choice([0, 0, 0, 1, 2])
            for _ in range(cases):
                self.statements.append(f"when {self.term('flag', scope, 1)}: {target} = {self.term(kind, scope, 2)}")
            if len(scope.loop) == 1 and kind == "number" and random.random() < 0.7:
                self.statements.append(f"{target} = {self.tally(f'{name}[{indices}-1]', Scope(shape))}")
            elif not cases or random.random() < 0.8:
                self.statements.append(f"{target} = {self.term(kind, scope, 3)}")
            if can_step and random.random() < 0.8:
                start = ",".join([*indices.split(",")[:-1], "0"])
                known, self.variables = self.variables, [each for each in self.variables if each not in new]
                self.statements.append(f"{name}[{start}] = {self.term(kind, Scope(shape.parents), 1)}")
                self.variables = known
            self.variables.append((name, shape, kind))

    def tally(self, previous, scope):
        """A counter or a running total, or something that is nearly one."""
        one, other, flag = (self.term(kind, scope, self.random.randint(0, 1)) for kind in ("number", "number", "flag"))
        return self.random.choice(
            [
                f"{previous} + {one}",
                f"if {flag} then {one} else {previous} - {other}",
                f"{one} + (if {flag} then 0 else {previous})",
                f"if {flag} then {previous} else {one} + {previous} + {other}",
                f"{one} - {previous}",
            ]
        )

    def term(self, kind, scope, depth):
        if depth == 0 or self.random.random() < 0.1:
            return self._leaf(kind, scope)
        if self.random.random() < 0.3:
            return self._range(kind, scope, depth)
        forms = ["(if {flag} then {same} else {same})", "Default({same}, {same})"] + {
            "number": [
                *["({same} + {same})", "({same} - {same} + {same})", "({same} × {same})"] * 2,
                *["({same} / {same})", "(-{same})", "Max({same}, {same})", "Min({same}, {same}, {same})"],
                "(({same} + {same}) × {leaf})",
                *["Abs({same})", "Round({same}, 2)", "Round({same}, 0)", "({time} - {time})"],
                *["Sqrt({same})", "Power({same}, 2)", "Power({same}, Round(Min({same}, 3), 0))"],
            ],
            "flag": [
                *(f"({{number}} {sign} {{number}})" for sign in "=≠<≤>≥"),
                *self.more_flags,
                *["({number} <= {number} < {number})", "({time} >= {time})", "({text} = {text})", "({same} ≠ {same})"],
                *["({same} and {same})", "({same} or {same} or {same})", "(not {same})", "Given({number})"],
            ],
            "time": ["Max({same}, {same})", "({same} + 0.5)"],
            "text": [],
        }[kind]
        first, *rest = self.random.choice(forms).split("{")
        holes = (part.split("}") for part in rest)
        kinds = {"same": kind, "leaf": kind}
        return first + "".join(
            self.term(kinds.get(hole, hole), scope, 0 if hole == "leaf" else depth - 1) + end for hole, end in holes
        )

    def _leaf(self, kind, scope):
        random = self.random
        if (stepping := [each for each in scope.loop if each[2] == kind]) and random.random() < 0.4:
            name, shape, _ = random.choice(stepping)
            if all(map(scope.shape.has, shape.indices)):
                return f"{name}[{','.join(map(scope.spell, shape.indices))}-{random.choice([1, 1, 2])}]"
        if (others := self._measures(kind, scope)) and random.random() < 0.2:
            return random.choice(others)
        named = [each for each in self.variables if each[2] == kind and all(map(scope.shape.has, each[1].indices))]
        # The newest and the finest are the most likely, since they give the most different values.
        weights = [(1 + 3 * len(shape.indices)) * (4 if name[0] == "X" else 1) for name, shape, _ in named]
        [(name, shape, _)] = random.choices(named, weights)
        back = shape.last and shape.last.kind != "entity" and random.random() < 0.1
        return written(name, ",".join(map(scope.spell, shape.indices)) + (f"-{random.randint(1, 3)}" if back else ""))

    def _measures(self, kind, scope):
        spell = scope.spell
        match kind:
            case "flag":
                return ["true", "false"]
            case "time":
                return [f"Start({spell(index)})" for index in scope.indices("time", "span")]
            case "text":
                return ['"U1"', *(f"Key({spell(index)})" for index in scope.indices("entity", "list"))]
        pairs = product(scope.indices("time"), scope.indices("time", "span"))
        within = [f"Position({spell(one)} in {spell(other)})" for one, other in pairs if contains(other, one)]
        among = [f"Position({spell(index)})" for index in scope.indices("list", "span")]
        return [*self.random.sample(NUMBERS, 4), *within[:: max(len(within) // 3, 1)], *among]

    def _range(self, kind, scope, depth):
        random = self.random
        text, index, named = random.choice(list(self._ranges(scope)))
        container = container_of(index, named)
        primes = {each: count for each, count in scope.primes.items() if stays(each, index, container)}
        primes[index] = scope.primes.get(index, 0) + 1
        shape = scope.shape.entering(index, container)[0]
        shape = replace(shape, row=None) if "<" in text and index.kind == "time" else shape
        keeps_step = scope.loop and "<" not in text and stays(scope.loop[0][1].last, index, container)
        inner = replace(scope, shape=shape, primes=primes, loop=scope.loop if keeps_step else ())
        function = random.choice(
            ["First", "Last"]
            + {"number": ["Sum"] * 4 + ["Max", "Min", "Mean", "Count"], "flag": ["Any", "All"] * 2}.get(kind, [])
            + (["Max", "Min"] if kind == "time" else [])
        )
        known = self.variables
        self.variables = [each for each in known if inner.loop or each not in scope.loop]
        where = f" where {self.term('flag', inner, min(depth - 1, 1))}" if random.random() < 0.4 else ""
        body = self.term("flag" if function == "Count" else kind, inner, depth - 1)
        if function == "Sum" and random.random() < 0.3:
            body = f"if {self.term('flag', inner, 0)} then {body} else 0"
        self.variables = known
        return f"{function}({text.format(inner.spell(index))}{where}: {body})"

    def _ranges(self, scope):
        """A range with a place for its index, the index, and the container that it names."""
        for index in BY_NAME.values():
            if index.kind in ("list", "span") and not all(map(scope.shape.has, index.parents)):
                continue
            yield "{}", index, None
            if index.kind == "list":
                yield from [("{}", index, None)] * 3
                if scope.shape.has(index):
                    yield from [(f"{{}} {sign} {scope.spell(index)}", index, None) for sign in ("<", "<=")] * 4
            if index.kind in ("list", "time") and scope.shape.has(index):
                own, windows = (
                    scope.spell(index),
                    ["{0}-1 <= {{}} <= {0}", "{0}-3 < {{}} < {0}", "{0}-4 < {{}} <= {0}-1"],
                )
                yield from (
                    (each.format(own), index, None) for each in windows[: 3 if index.key in ("period", "trade") else 1]
                )
            for container in scope.indices("entity", "time", "span"):
                if contains(container, index) and index.kind != "list" and (index == PERIOD or index.kind != "span"):
                    yield f"{{}} in {scope.spell(container)}", index, container
