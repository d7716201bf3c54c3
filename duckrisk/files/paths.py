"""Which files a text names."""

import glob
import os
import re
from pathlib import Path

from duckrisk.errors import DuckriskError

_DATA_ENDING = re.compile(
    r"\.(csv|tsv|tab|txt|dat|psv|parquet|parq|pq|xls[xmb]?|ods|json|jsonl|ndjson|sas7bdat|gz|bz2|xz|zip)$",
    re.I,
)
_SHEET = re.compile(r"(.+\.(?:xls[xmb]?|ods))#(.+)", re.I)


def split_sheet(text: str) -> tuple[str, str | None]:
    """`book.xlsx#March` as its path and its sheet."""
    match = _SHEET.fullmatch(text)
    return (match[1], match[2]) if match and not os.path.exists(text) else (text, None)


def looks_like_path(text: str) -> bool:
    return bool(_DATA_ENDING.search(text)) or any(mark in text for mark in "/\\*")


def files_named(text: str) -> list[Path]:
    """The file itself, or the data files of a folder or glob, in order of name."""
    if os.path.isdir(text):
        found = _in_folder(Path(text))
    elif os.path.exists(text):
        return [Path(text)]
    elif not any(mark in text for mark in "*?["):
        raise DuckriskError(f"there is no file {text}")
    else:
        matches = [Path(match) for match in sorted(glob.glob(text, recursive=True))]
        found = [path for path in matches if path.is_file() and not _is_bookkeeping(path)]
        for folder in filter(Path.is_dir, matches):
            found += _in_folder(folder)
    if not found:
        raise DuckriskError(f"{text} holds no data file")
    return list(dict.fromkeys(found))


def _in_folder(folder: Path) -> list[Path]:
    if (folder / "_delta_log").is_dir() or any(folder.glob("metadata/*.metadata.json")):
        raise DuckriskError(
            f"{folder} is a Delta or Iceberg table, whose files include deleted rows; export it as Parquet"
        )
    found = []
    for path in sorted(folder.iterdir()):
        if _is_bookkeeping(path):
            continue
        if path.is_dir():
            found += _in_folder(path)
        elif _DATA_ENDING.search(path.name) or (not path.suffix and path.name.upper() != "README"):
            found.append(path)
    return found


def _is_bookkeeping(path: Path) -> bool:
    """Hidden files, Excel's lock files, and the likes of Spark's _SUCCESS and _temporary."""
    is_marker = path.name.startswith("_") and "=" not in path.name and not _DATA_ENDING.search(path.name)
    return is_marker or path.name.startswith((".", "~$"))
