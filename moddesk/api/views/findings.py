"""What the checker finds, in a Code or in drafting."""

from collections.abc import Iterable
from typing import Any

from rest_framework import serializers

from moddesk.api.bodies import Reply
from proposals.codes.checking import Fault, faults_elsewhere, faults_in, rules_of
from proposals.codes.legend import legend_of
from proposals.codes.models import CodeVersion
from settlement import RuleBook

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


def findings_of(faults: Iterable[Fault], *, is_in_code: bool) -> list[dict[str, Any]]:
    return [
        each.finding.as_dict() | {"excerpt": each.before + each.word + each.after, "is_in_code": is_in_code}
        for each in faults
    ]


def findings_in_drafting(text: str, base: CodeVersion) -> list[dict[str, Any]]:
    code, book = legend_of(base).version.book, RuleBook.parse(text, name="the drafting")
    rules = rules_of(code, book)
    return [
        *findings_of(faults_in(book, rules), is_in_code=False),
        *findings_of(faults_elsewhere(code, rules), is_in_code=True),
    ]
