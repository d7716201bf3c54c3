import pytest

import duckrisk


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
