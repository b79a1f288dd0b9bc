"""A paragraph's or chapter's number as one segment of an address."""

from urllib.parse import unquote


class NumberConverter:
    """Servers decode an address once and browsers resolve "..", so a slash or a bare dot is escaped twice."""

    regex = "[^/]+"

    def to_python(self, value: str) -> str:
        number = unquote(value)
        if "\0" in number:
            raise ValueError(value)
        return number

    def to_url(self, value: str) -> str:
        escaped = str(value).replace("%", "%25").replace("/", "%2F")
        return escaped if escaped.strip(".") else escaped.replace(".", "%2E")
