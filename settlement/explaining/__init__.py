"""Why a figure is what it is, and why a proposal changes nothing. Each answer is plain data, fit for JSON."""
