from typing import Any

from django.core.exceptions import ValidationError

from settlement import SettlementError, limits
from settlement.trying.examples import restored

MOST_EXAMPLES = limits.EXAMPLES
MOST_EXAMPLE_NAME = 150


def validate_examples(data: Any) -> None:
    try:
        names = [each.name for each in restored(data)]
    except SettlementError as error:
        raise ValidationError(str(error)) from None
    if len(names) > MOST_EXAMPLES:
        raise ValidationError(f"A form may have {MOST_EXAMPLES} worked examples. Remove one first.")
    for name in names:
        if not name.strip() or not name.isprintable() or len(name) > MOST_EXAMPLE_NAME:
            raise ValidationError(f"Name each worked example, on one line of at most {MOST_EXAMPLE_NAME} characters.")
        if names.count(name) > 1:
            raise ValidationError(f"Another worked example is called “{name}”. Choose another name.")
