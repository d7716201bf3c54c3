"""The largest inputs that are read. docs/files.md states them."""

COLUMNS = 16_384
LINE_BYTES = 2_000_000
ROWS_ABOVE_HEADER = 100
SHEET_CELLS = 50_000_000
WORKBOOK_BYTES = 4_000_000_000  # unpacked
TEXT_FILES = 500  # in one folder or glob
