"""The built-in functions, by the form that a call of each takes."""

# The fewest and the most arguments, with an example for messages.
VALUE_FUNCTIONS: dict[str, tuple[int, int | None, str]] = {
    "Max": (2, None, "Max(a, b)"),
    "Min": (2, None, "Min(a, b)"),
    "Abs": (1, 1, "Abs(x)"),
    "Round": (2, 2, "Round(x, 2)"),
    "Sqrt": (1, 1, "Sqrt(x)"),
    "Power": (2, 2, "Power(x, 2)"),
    "Given": (1, 1, "Given(x)"),
    "Default": (2, 2, "Default(x, 0)"),
    "Baseline": (1, 1, "Baseline(x)"),
}
RANGE_FUNCTIONS = ("Sum", "Max", "Min", "Mean", "First", "Last", "Any", "All", "Count")
INDEX_FUNCTIONS = {"Position": "Position(k) or Position(γ in d)", "Start": "Start(γ)", "Key": "Key(u)"}

# Each function under its name in lower case, since any case is read.
FUNCTIONS = {name.lower(): name for name in (*VALUE_FUNCTIONS, *RANGE_FUNCTIONS, *INDEX_FUNCTIONS)}

# A variable may share its name with any other function, which is then told apart by its round brackets.
RESERVED = frozenset(FUNCTIONS) - {"sqrt", "power"}

KEYWORDS = frozenset({"if", "then", "else", "and", "or", "not", "true", "false", "when", "where", "in"})

# `Round` keeps at most this many decimals, or drops at most this many whole digits.
MAX_ROUNDING = 15
