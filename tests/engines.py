"""One interface to every engine, so that one test body runs on all of them."""

import duckdb

import duckrisk
from duckrisk.quoting import identifier, literal


class DuckDB:
    def __init__(self, *, udfs):
        self.name = "udfs" if udfs else "twins"
        self.con = duckrisk.connect(udfs=udfs)

    def load(self, name, table):
        """Store an Arrow table under `name`, in place of any table of that name."""
        self.con.register("arriving", table)
        self.con.execute(f"CREATE OR REPLACE TABLE {identifier(name)} AS FROM arriving").fetchall()
        self.con.unregister("arriving")

    def run(self, macro, *args, **options):
        arguments = [*map(literal, args), *(f"{name} := {literal(value)}" for name, value in options.items())]
        try:
            return self.con.execute(f"FROM {macro}({', '.join(arguments)})").df()
        except duckdb.Error as error:
            message = str(error).splitlines()[0]
            raise duckrisk.DuckriskError(message[max(message.find("duckrisk: "), 0) :]) from error

    def close(self):
        self.con.close()
