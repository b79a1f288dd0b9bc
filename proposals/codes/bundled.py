"""The extracts of the two Codes that come with Moddesk."""

NAMES = {"tsc": "Trading and Settlement Code", "cmc": "Capacity Market Code"}

# Summaries of T&SC A.2.1.4 and CMC A.1.2.1, one on each line. Of the latter's, only (e) has been seen in print.
OBJECTIVES = {
    "tsc": """\
(a) Help the Market Operator to meet the obligations of its licences
(b) Run the market efficiently, and keep it financially secure
(c) Make it easier to take part in the market
(d) Promote competition
(e) Make the market’s working transparent
(f) Avoid undue discrimination between parties
(g) Serve the interests of consumers""",
    "cmc": """\
(a) Help the System Operators to meet the obligations of their licences
(b) Run the Capacity Market efficiently, and keep it financially secure
(c) Make it easier to take part in the Capacity Market
(d) Promote competition in providing capacity
(e) Make the Capacity Market’s working transparent
(f) Avoid undue discrimination between parties
(g) Serve the interests of consumers""",
}
