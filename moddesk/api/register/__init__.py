"""The resources of the register: Codes, proposals, meetings and people."""
