from tests.proposals.register import base, intended, printed, proposal  # noqa: F401
