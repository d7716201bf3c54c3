// Run the SQL on standard input in a DuckDB file, opened read-only.
const { readFileSync } = require("node:fs");
const { DuckDBInstance } = require("@duckdb/node-api");

async function main() {
  const instance = await DuckDBInstance.create(process.argv[2], { access_mode: "READ_ONLY" });
  const connection = await instance.connect();
  await connection.run(readFileSync(0, "utf8"));
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
