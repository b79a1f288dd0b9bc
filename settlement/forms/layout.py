"""The words on a form that Moddesk writes. Files that people keep are read by them, so none may change."""

from enum import StrEnum

TITLE = "Modification Proposal Form"
CONTACT = "Contact Details for Modification Proposal Originator"

BOXES = {
    "proposer": "Proposer",
    "received": "Date of receipt",
    "type": "Type of Proposal",
    "id": "Modification Proposal ID",
    "originator": "Name",
    "telephone": "Telephone number",
    "email": "Email address",
    "title": "Modification Proposal Title",
    "question": "The question, in plain words",
    "documents": "Documents affected",
    "sections": "Section(s) Affected",
    "code_version": "Version number of the Code used in Drafting",
}
SECTIONS = {
    "explanation": "Explanation of Proposed Change",
    "legal_drafting": "Legal Drafting Change",
    "examples": "Worked Examples",
    "justification": "Modification Proposal Justification",
    "objectives": "Code Objectives Furthered",
    "implication": "Implication of not implementing the Modification Proposal",
    "working_group": "Working Group",
    "impacts": "Impacts",
    "attachments": "Attachments",
    "licence": "Licence Terms",
}


class Note(StrEnum):
    """What the form itself says, which is no part of any answer."""

    WITHHELD = "Not in the public copy"
    UNASSIGNED = "Not assigned"
    UNANSWERED = "Not given"
    TRACKED = "Changes to the Code are tracked. LibreOffice marks a new equation only by the bar in the margin."
    UNTRACKED = "The version of the Code that this changes is not held in Moddesk, so no changes are marked."
    PREAMBLE = "What comes before the first numbered paragraph is no part of the Code."
    AGREED = "The proposer has agreed to the licence terms."
    NOT_AGREED = "No agreement to the licence terms is recorded."
