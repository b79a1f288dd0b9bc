"""What is in a Word file that Moddesk made."""

from lxml import etree

from tests.documents.papers import NAMESPACES, parts


def found(content, path):
    return etree.fromstring(parts(content)["word/document.xml"]).xpath(path, namespaces=NAMESPACES)


def words(content):
    """As it reads once its changes are accepted, with a space between paragraphs and between cells."""
    pieces = (each.xpath(".//w:t | .//w:noBreakHyphen", namespaces=NAMESPACES) for each in found(content, "//w:p"))
    paragraphs = ("".join(piece.text or "-" for piece in each) for each in pieces)
    return " ".join(" ".join(paragraphs).split())


def descriptions(content):
    """The alternative text of each picture."""
    return found(content, "//@descr")


def everything(content):
    """All the text of a Word file or a workbook. A picture's names and figures are in its description."""
    return b"".join(part for name, part in parts(content).items() if not name.endswith(".png")).decode()
