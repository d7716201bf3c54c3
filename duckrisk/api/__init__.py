"""The table macros as Python functions. They call the SQL and compute nothing."""
