from textwrap import dedent

import pytest

from settlement import RuleBook, calculate, compare, load_data, load_rules


@pytest.fixture(scope="session")
def data_of(tmp_path_factory):
    """A dataset from the text of each of its files, which are named 1.csv, 2.csv and so on."""

    def load(*tables):
        folder = tmp_path_factory.mktemp("data")
        for number, table in enumerate(tables, 1):
            (folder / f"{number}.csv").write_text(dedent(table).strip())
        return load_data(*sorted(folder.iterdir()))

    return load


def book_of(name, head="", **paragraphs):
    def block(statements):
        return f"```formula\n{dedent(statements).strip()}\n```\n" if statements else "Intentionally blank.\n"

    text = "".join(f"## {number}\n{block(statements)}" for number, statements in paragraphs.items())
    return RuleBook.parse((block(head) if head else "") + text, name=name)


@pytest.fixture
def values_of(data_of):
    """Every value of X, in order, under a Code of one paragraph."""

    def values(statements, *tables, **options):
        rules = load_rules(book_of("code", A=statements))
        return calculate("X", rules, rules, data_of(*tables), **options)["proposal"].to_list()

    return values


@pytest.fixture
def comparison_of(data_of):
    """A Code against its amendment. Each is a dict of paragraphs, and an amendment's `head` holds its outcome."""

    def comparison(code, amendment, *tables, **options):
        books = book_of("code", **code), book_of("amendment", **amendment)
        return compare(load_rules(books[0]), load_rules(*books), data_of(*tables), **options)

    return comparison
