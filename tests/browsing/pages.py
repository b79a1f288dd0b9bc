"""What a reader sees on a page, and what a browser would send from one of its forms."""

import html
import re
from html.parser import HTMLParser


def words(response):
    main = response.text.partition("<main")[2]
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", main)).split())


def links(response):
    return [html.unescape(each) for each in re.findall(r'href="([^"]*)"', response.text.partition("<main")[2])]


def confirmation(response):
    """The fields of the form that confirms a preview, or None if the page has none."""
    forms = []

    class Parser(HTMLParser):
        def handle_starttag(self, tag, attributes):
            attributes = dict(attributes)
            if tag == "form":
                forms.append({})
            elif attributes.get("type") == "hidden":
                forms[-1][attributes["name"]] = re.sub(r"\r?\n", "\r\n", attributes.get("value", ""))

    Parser().feed(response.text)
    return next((form for form in forms if "seal" in form), None)
