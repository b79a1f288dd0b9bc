"""The editor of legal drafting, and the pages that lead to it."""
