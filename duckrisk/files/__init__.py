"""The one reader behind the commands and the Python functions, and the writer of every file."""

from duckrisk.files.atomic import atomic_path, check_output
from duckrisk.files.options import ReadOptions
from duckrisk.files.roles import Role
from duckrisk.files.tables import open_tables
from duckrisk.files.writing import write, write_stream

__all__ = ["ReadOptions", "Role", "atomic_path", "check_output", "open_tables", "write", "write_stream"]
