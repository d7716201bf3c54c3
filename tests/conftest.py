import pytest

import duckrisk
from tests import engines


@pytest.fixture(scope="session", params=[True, False], ids=["udfs", "twins"])
def shared_connection(request):
    with duckrisk.connect(udfs=request.param) as con:
        yield con


@pytest.fixture
def con(shared_connection):
    """A connection in each mode. Whatever a test creates on it is rolled back."""
    shared_connection.execute("BEGIN").fetchall()
    yield shared_connection
    shared_connection.execute("ROLLBACK").fetchall()


@pytest.fixture(scope="session", params=["udfs", "twins"])
def engine(request):
    """Each engine in turn: `name`, `con`, `load(name, arrow_table)`, `run(macro, *args, **options)`."""
    engine = engines.DuckDB(udfs=request.param == "udfs")
    yield engine
    engine.close()
