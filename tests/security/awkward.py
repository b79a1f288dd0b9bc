"""Text that some medium would take for markup, a formula, a template or the end of a line.

Each piece begins with the name of its field, so a test can say which field reached a medium, and whether it is whole.
If HTML lets any of it out, the page has an element or an attribute called `planted`.
"""

TAIL = """<planted>" planted="' planted='$^$%{x}</script>]]>&;,"""
# A unit may have no space, quotation mark or sign of algebra.
UNIT = "<planted>%{x}$"
# XlsxWriter takes text of this form for its own markup.
RICH_TEXT = "<r><planted></r>"
# Where Markdown is read, none of these may become a link or a picture.
LINKS = "[a](javascript:planted) [b](planted:x) <planted:x> [c](JAVA&#83;CRIPT:planted) ![d](/planted.png)"
BREAKS = "\x1b\r\nPlanted: header\r\nEND:VEVENT\n"


def line(field, sign="="):
    return f"{sign}{field}{TAIL}"


def quotable(field):
    """For a string in a formula, which ends at a quotation mark."""
    return line(field).replace('"', "")


def prose(field):
    return f"{line(field)}\n\n</textarea>{LINKS}{BREAKS}\n```\n{TAIL}\n```"


def file_name(field, extension):
    """It tries to leave its folder, to end its header, and to hide its extension by turning the text round."""
    return f'..\\={field}<planted>";planted=\u202e{extension}'
