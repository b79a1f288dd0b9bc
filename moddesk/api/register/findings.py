"""What the checker finds, in a Code or in drafting."""

from collections.abc import Iterable
from typing import Any

from rest_framework import serializers

from moddesk.api.bodies import Reply
from proposals.codes.checking import Fault, faults_elsewhere, faults_in, rules_of
from proposals.codes.models import CodeVersion
from settlement import RuleBook, Rules, limits
from settlement.language.fixes import fixes_for

SEVERITIES = ("error", "warning")


class FindingSerializer(Reply):
    code = serializers.CharField(help_text="The kind of fault, such as unknown-name.")
    severity = serializers.ChoiceField(SEVERITIES)
    message = serializers.CharField()
    paragraph = serializers.CharField(allow_null=True)
    line = serializers.IntegerField(
        help_text="From 1, in the drafting or, with `is_in_code`, in the Code version’s text."
    )
    column = serializers.IntegerField()
    excerpt = serializers.CharField(help_text="The words around it.")
    is_in_code = serializers.BooleanField(help_text="For drafting, it is what that breaks in another paragraph.")


class FixSerializer(Reply):
    """Puts `text` in place of the characters from `start` up to `end`, which count Unicode code points from 0."""

    finding = serializers.IntegerField(help_text="The place in `findings` of what it cures, from 0.")
    summary = serializers.CharField(source="label")
    start, end = serializers.IntegerField(), serializers.IntegerField()
    text = serializers.CharField(allow_blank=True)


def findings_of(faults: Iterable[Fault], *, is_in_code: bool) -> list[dict[str, Any]]:
    return [
        each.finding.as_dict() | {"excerpt": each.before + each.word + each.after, "is_in_code": is_in_code}
        for each in faults
    ]


def findings_in_drafting(text: str, base: CodeVersion) -> list[dict[str, Any]]:
    code, book, rules = _read(text, base)
    return [
        *findings_of(faults_in(book, rules), is_in_code=False),
        *findings_of(faults_elsewhere(code, rules), is_in_code=True),
    ]


def fixes_in_drafting(text: str, base: CodeVersion) -> dict[str, Any]:
    """With the text as it was read, in which they have their places."""
    _, book, rules = _read(text, base)
    faults = enumerate(faults_in(book, rules)[: limits.FAULTS_FIXED])
    fixes = [{"finding": at, **vars(fix)} for at, each in faults for fix in fixes_for(each.finding, book, rules)]
    return {"text": book.text, "fixes": fixes}


def _read(text: str, base: CodeVersion) -> tuple[RuleBook, RuleBook, Rules]:
    code, book = base.book, RuleBook.parse(text, name="the drafting")
    return code, book, rules_of(code, book)
