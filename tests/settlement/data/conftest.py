import pytest

from settlement import RuleBook, calculate, load_rules
from settlement.data.files import load_data
from settlement.data.mapping import Answers, DataMapping
from settlement.errors import DataError


@pytest.fixture
def table_of(tmp_path):
    """The one table in a file, named data.csv, that has this text or these bytes."""

    def read(content):
        path = tmp_path / "data.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        [table] = load_data(path).tables
        return table.in_memory()

    return read


@pytest.fixture
def refusal_of(table_of):
    """The message with which such a file is refused."""

    def refuse(content):
        with pytest.raises(DataError) as refusal:
            table_of(content)
        return str(refusal.value)

    return refuse


@pytest.fixture
def dataset_of(tmp_path):
    """The dataset in files with these names, and this text or these bytes. Keywords are a mapping's answers."""

    def load(files, **answers):
        for name, content in files.items():
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return load_data(*(tmp_path / name for name in files), mapping=DataMapping((Answers(**answers),)))

    return load


@pytest.fixture
def shown():
    """Every value of a variable, with its keys, under these declarations."""

    def show(variable, declarations, dataset, **options):
        rules = load_rules(RuleBook.parse(f"## A\n```formula\n{declarations}\n```\n", name="code"))
        return calculate(variable, rules, rules, dataset, **options).drop("baseline")

    return show
