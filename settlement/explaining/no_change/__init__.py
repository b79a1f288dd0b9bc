"""Why a proposal changes nothing on some data, and a scenario in which it does."""
