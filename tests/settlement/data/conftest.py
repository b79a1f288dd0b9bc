import pytest

from settlement.data.files import load_data
from settlement.errors import DataError


@pytest.fixture
def table_of(tmp_path):
    """The one table in a file, named data.csv, that has this text or these bytes."""

    def read(content):
        path = tmp_path / "data.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        [table] = load_data(path).tables
        return table

    return read


@pytest.fixture
def refusal_of(table_of):
    """The message with which such a file is refused."""

    def refuse(content):
        with pytest.raises(DataError) as refusal:
            table_of(content)
        return str(refusal.value)

    return refuse
