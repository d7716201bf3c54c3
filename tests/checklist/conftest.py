import pytest

from tests import engines


@pytest.fixture(scope="session")
def duck():
    """DuckDB with the SQL twins: what the other engines must agree with, and where DuckDB's own SQL runs."""
    engine = engines.DuckDB(udfs=False)
    yield engine
    engine.close()
