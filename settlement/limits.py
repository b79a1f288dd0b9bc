"""Every limit on how much Moddesk takes in or works out. Past one, it refuses at once, and names the limit."""

from typing import NamedTuple


class Rate(NamedTuple):
    most: int
    minutes: int


# Rule books and scenarios. Each keeps some check quick, or clear of Python's stack.
BOOK_CHARACTERS = 5_000_000
BOOK_BYTES = 4 * BOOK_CHARACTERS
BOOK_LINES = 200_000
BOOK_STATEMENTS = 25_000
ALGEBRA_CHARACTERS = 1_000_000
SCENARIO_LINES = 500
STATEMENT_CHARACTERS = 50_000
NESTING = 100
NAME_CHARACTERS = 200
DIGITS = 30
UNIT_WORDS = 20
STEPS = 100_000
INDICES = 200
CONTAINERS = 10

# Data that is read at once. Ten times a year of the whole market fits, and a zip that unpacks without end does not.
DATA_BYTES = 16_000_000_000
DATA_FILES = 20_000
DATA_ROWS = 200_000_000
DATA_COLUMNS = 2_000
DATA_CELLS = 1_000_000_000
SHEET_CELLS = 50_000_000
# The reader of OpenDocument leaves out whatever lies further down.
ODS_ROWS = 1_048_576
ZIP_DEPTH = 3
# Tables of figures shrink by up to about 50 times. The ratio applies only to what unpacks to more than these bytes.
ZIP_RATIO = 300
ZIP_RATIO_BYTES = 200_000_000

# One request to the site. An upload of data has the limit of the data.
REQUEST_BYTES = 600_000_000
VISITOR_REQUEST_BYTES = 3_000_000
FILES_IN_A_REQUEST = 200

# The API. Its requests are counted by the minute.
API_REQUESTS = 1_200
VISITOR_API_REQUESTS = 300
TOKENS = 20

# Wrong tries at signing in, and requests for a link to choose a new password.
PASSWORDS_AT_AN_ADDRESS = Rate(5, minutes=5)
PASSWORDS = Rate(20, minutes=15)
PASSWORDS_IN_ITS_BROWSERS = Rate(10, minutes=5)
CODES = Rate(5, minutes=5)
# Three codes in a million are right at any moment, so this leaves a guesser one chance in 10,000 a day.
CODES_IN_A_DAY = Rate(30, minutes=24 * 60)
FAILURES_AT_AN_ADDRESS = Rate(100, minutes=15)
RESETS_AT_AN_ADDRESS = Rate(30, minutes=15)
MINUTES_BETWEEN_RESETS = 10

# Runs and studies.
GRID_CELLS = 100_000_000
RUN_YEARS = 40
RUN_OPERATIONS = 200_000_000_000
JOB_MINUTES = 30
JOB_MEMORY_BYTES = 12_000_000_000
SWEEP_POINTS = 500
DRAWS = 2_000
FEWEST_DRAWS = 10
DRAWN_PARAMETERS = 4
STUDY_UNITS = 100
STUDY_HOURS = 10_000
OUTAGE_INPUTS = 6
STUDIES_UNDER_WAY = 3

# Explanations and documents.
GUESSES = 24
WORKBOOK_ROWS = 100_000

# The calculator, and its search for a counterexample.
CASE_UNITS = 3
CASE_PERIODS = 4
CASE_ROWS = 4
# More would not fit in an address that every web server accepts.
CASE_VALUES = 70
CASE_DIGITS = 18
SEARCH_UNITS = 2
SEARCH_PERIODS = 3
SEARCH_ROWS = 2
SEARCH_CASES = 1_200
# It is worked out within a request, which anyone may make.
CALCULATOR_SECONDS = 3

# What is typed on the site.
PROSE_CHARACTERS = 50_000
DRAFTING_CHARACTERS = 200_000
COMMENT_CHARACTERS = 10_000
SITE_SCENARIO_CHARACTERS = 50_000
EXAMPLES = 20
FAULTS_FIXED = 20
UNFINISHED_READINGS = 3

# A proposal's form, and its attachments.
FORM_BYTES = 25_000_000
FORM_UNPACKED_BYTES = 100_000_000
WORD_TAGS = 6_000_000
FORM_PAGES = 100
FORM_CHARACTERS = 500_000
ATTACHMENTS = 20
ATTACHMENT_BYTES = 25_000_000

# What the Secretariat imports: a Code in Word, a zip of past forms, and a spreadsheet of the register.
CODE_BYTES = 50_000_000
CODE_PICTURES = 2_000
PAST_FORMS = 2_000
PAST_FORMS_BYTES = 500_000_000
PAST_FORMS_UNPACKED_BYTES = 1_000_000_000
REGISTER_BYTES = 5_000_000
REGISTER_UNPACKED_BYTES = 50_000_000
REGISTER_CELLS = 2_000_000
REGISTER_ROWS = 1_000
