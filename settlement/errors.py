"""The errors that users cause and can cure."""


class SettlementError(Exception):
    """Rules, data or options that cannot give a result. The message names the place and the cure."""


class DataError(SettlementError):
    """Data that cannot be read, contradicts itself, or is not enough for the run."""
