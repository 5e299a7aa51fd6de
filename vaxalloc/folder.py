"""A world as a folder: one file per table, and perhaps an options.json."""

from pathlib import Path

TABLES = ("nodes", "agents", "flows", "airports", "routes")


def read_folder(folder: Path) -> dict[str, bytes]:
    """The contents of a world's files, under the names of the upload's parts."""
    if not folder.is_dir():
        raise FileNotFoundError(f"There is no folder {folder}.")
    wanted = {f"{table}.csv": table for table in TABLES} | {"options.json": "options"}
    parts = {wanted[f.name]: f.read_bytes() for f in folder.iterdir() if f.name in wanted}
    if "nodes" not in parts:
        raise FileNotFoundError(f"{folder} has no nodes.csv.")
    return parts
