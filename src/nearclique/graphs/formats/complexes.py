"""Known groups of vertices, such as protein complexes: one to a line."""

import csv
import unicodedata
from pathlib import Path

from nearclique.graphs.text.blocks import Text
from nearclique.support.errors import InputError


def read_complexes(path: Path) -> list[list[str]]:
    """Members are separated by tabs, semicolons or commas, or else by blanks."""
    complexes = []
    try:
        with path.open("rb") as file:
            for number, line in Text(file).decoded_lines():
                try:
                    if line and not line.startswith(("#", "%")):
                        complexes.append(_members(unicodedata.normalize("NFC", line)))
                except csv.Error:
                    raise InputError(f"line {number}: expected a list of names") from None
    except (InputError, OSError, UnicodeError) as error:
        raise InputError(f"{path}: {getattr(error, 'strerror', error)}") from None
    if not any(len(members) > 1 for members in complexes):
        raise InputError(f"{path}: expected a line of two or more members for each complex")
    return complexes


def _members(line: str) -> list[str]:
    separator = next((mark for mark in "\t;," if mark in line), " ")
    [cells] = csv.reader([line], delimiter=separator, skipinitialspace=True)
    return [cell.strip() for cell in cells if cell.strip()]
