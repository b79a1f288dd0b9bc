import pytest

from proposals.codes.algebra import definitions_in
from settlement import RuleBook, load_rules


@pytest.mark.parametrize("name", ["tsc", "cmc"])
def test_each_formula_uses_the_variables_that_the_checker_says(name):
    book = RuleBook.read(name)
    definitions = definitions_in((each.number, each.text) for each in book.paragraphs)
    read = {
        str(name): {str(used) for each in own for used in each.uses if not used.is_index and "0" not in used.indices}
        for name, own in definitions.items()
    }
    symbols = load_rules(book)._symbols
    # The checker gives a list's order to each formula that walks the list. Here it belongs to the list's index.
    orders = {str(key) for keys in symbols.orders.values() for key in keys}
    variables = [each for each in symbols.variables.values() if each.key.role == "value"]
    assert any(each.uses for each in variables)
    for variable in variables:
        checked = {str(use.key) for use in variable.uses if use.key.role == "value"}
        assert read[str(variable.key)] <= checked <= read[str(variable.key)] | orders
