import pytest

import duckrisk
from duckrisk.files import ReadOptions, open_tables


@pytest.fixture(scope="module")
def con():
    with duckrisk.connect(udfs=False) as con:
        yield con


@pytest.fixture
def save(tmp_path):
    """Write text or bytes to a new file, and give its path."""

    def save(content, name=None):
        path = tmp_path / (name or f"table{len(list(tmp_path.iterdir()))}.csv")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def read_all(con):
    """Sources read together, each as {column: values}."""

    def read_all(*sources, columns=None, others=None, **options):
        given = {f"table{index}": source for index, source in enumerate(sources)}
        with open_tables(con, given, ReadOptions(**options), columns, others) as names:
            return [con.sql(f"FROM {name}").to_arrow_table().to_pydict() for name in names.values()]

    return read_all


@pytest.fixture
def read(read_all):
    return lambda source, **options: read_all(source, **options)[0]


@pytest.fixture
def column_file(save):
    """A file with the values as its column x, beside a column of row numbers."""

    def column_file(values, delimiter=",", name="x"):
        return save(f"n{delimiter}{name}\n" + "".join(f'{i}{delimiter}"{v}"\n' for i, v in enumerate(values)))

    return column_file
