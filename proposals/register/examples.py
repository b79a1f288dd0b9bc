"""A draft's worked examples.

They are saved from the calculator, often while the draft is open in another tab. So they leave its revision alone: a
save of the form does not send them, and neither can overwrite the other.
"""

from django.core.exceptions import ValidationError
from django.db import transaction

from foundation.accounts.models import User
from proposals.register.drafts import own_draft
from proposals.register.history import Audience, tell
from proposals.register.models import Draft
from settlement.trying.examples import Example, restored, stored


@transaction.atomic
def save_example(*, by: User, draft: Draft, example: Example, may_replace: bool = False) -> Draft:
    """It need not pass. It is refused if another has its name, unless it may replace that one."""
    draft = own_draft(draft, by)
    examples = restored(draft.examples)
    names = [each.name for each in examples]
    place = names.index(example.name) if may_replace and example.name in names else len(examples)
    examples[place : place + 1] = [example]
    return _keep(draft, examples, by, "draft.example-saved", f"Saved the worked example “{example.name}”")


@transaction.atomic
def remove_example(*, by: User, draft: Draft, name: str) -> Draft:
    draft = own_draft(draft, by)
    examples = restored(draft.examples)
    kept = [each for each in examples if each.name != name]
    if kept == examples:
        raise ValidationError(f"The draft has no worked example called “{name}”. It may have been removed already.")
    return _keep(draft, kept, by, "draft.example-removed", f"Removed the worked example “{name}”")


def _keep(draft: Draft, examples: list[Example], by: User, kind: str, summary: str) -> Draft:
    draft.examples = Draft._meta.get_field("examples").clean(stored(examples), draft)
    draft.save(update_fields=["examples"])
    tell(kind, draft.proposal, summary, by=by, audience=Audience.PROPOSER)
    return draft
