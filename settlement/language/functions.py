"""The built-in functions, by the form that a call of each takes."""

from typing import Literal, NamedTuple

# What a function takes and gives, which is all that the checker needs to know of it:
#
#   numbers    numbers of one unit, and gives another
#   ordered    the same, or else times
#   alike      values of any one type and unit, and gives another
#   rounding   a number and a count of decimals, and gives a number of that unit
#   raising    a number and its exponent, which is a half if it is left out
#   test       anything, and gives a flag
#   baseline   a term that is read under the other side's rules
Signature = Literal["numbers", "ordered", "alike", "rounding", "raising", "test", "baseline"]


class Function(NamedTuple):
    """It takes from `fewest` to `most` arguments."""

    signature: Signature
    fewest: int
    most: int | None
    example: str


VALUE_FUNCTIONS = {
    "Max": Function("ordered", 2, None, "Max(a, b)"),
    "Min": Function("ordered", 2, None, "Min(a, b)"),
    "Abs": Function("numbers", 1, 1, "Abs(x)"),
    "Round": Function("rounding", 2, 2, "Round(x, 2)"),
    "Sqrt": Function("raising", 1, 1, "Sqrt(x)"),
    "Power": Function("raising", 2, 2, "Power(x, 2)"),
    "Given": Function("test", 1, 1, "Given(x)"),
    "Default": Function("alike", 2, 2, "Default(x, 0)"),
    "Baseline": Function("baseline", 1, 1, "Baseline(x)"),
}
RANGE_FUNCTIONS = ("Sum", "Max", "Min", "Mean", "First", "Last", "Any", "All", "Count")
INDEX_FUNCTIONS = {"Position": "Position(k) or Position(γ in d)", "Start": "Start(γ)", "Key": "Key(u)"}

# Each function under its name in lower case, since any case is read.
FUNCTIONS = {name.lower(): name for name in (*VALUE_FUNCTIONS, *RANGE_FUNCTIONS, *INDEX_FUNCTIONS)}

# No variable may have these names. The list cannot grow, or a Code that is stored could cease to run. A variable may
# share its name with any other function, which is then told apart by its round brackets.
RESERVED = frozenset(
    {"max", "min", "abs", "round", "given", "default", "baseline"}
    | {"sum", "mean", "first", "last", "any", "all", "count", "position", "start", "key"}
)
KEYWORDS = frozenset({"if", "then", "else", "and", "or", "not", "true", "false", "when", "where", "in"})

# `Round` keeps at most this many decimals, or drops at most this many whole digits.
MAX_ROUNDING = 15
