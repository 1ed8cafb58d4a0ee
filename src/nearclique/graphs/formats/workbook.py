"""Excel's workbooks. A sheet is spelt out as text, a row to a line, and read as any table is."""

import io
import re
import zipfile
from dataclasses import replace
from typing import IO, Any

from nearclique.graphs.errors import CutShortError
from nearclique.graphs.formats import adjacency_matrix
from nearclique.graphs.graph import Graph
from nearclique.graphs.limits import check_sheet
from nearclique.graphs.read_options import Reading
from nearclique.graphs.tables import edges
from nearclique.graphs.tables.head import quoted
from nearclique.graphs.text.archives import capped, whole
from nearclique.graphs.text.blocks import BLOCK_BYTES, Text
from nearclique.support.errors import InputError, unknown_name
from nearclique.support.progress import log

_EXACT_BELOW = 10**15  # Excel keeps 15 digits
_CELL = re.compile(rb"""r\s*=\s*["']([A-Za-z]{1,9})(\d{1,12})""")


_UNCALCULATED = re.compile(rb"</f>\s*(<v\s*/>|<v></v>)?\s*</c>")


def _check_sheets(data: bytes) -> None:
    """The library takes memory for each cell up to a sheet's last, even for the empty ones."""
    lacks_values = False
    with zipfile.ZipFile(file := io.BytesIO(data)) as archive:
        for name in archive.namelist():
            with capped(archive.open(name), file) as member:
                filled, columns, last_row, rest = 0, {b"A"}, 0, b""
                while block := member.read(BLOCK_BYTES):
                    cells, rest = _CELL.findall(rest + block), block[-30:]
                    filled += len(cells)
                    lacks_values = lacks_values or bool(_UNCALCULATED.search(block))
                    columns |= {column for column, _ in cells}
                    last_row = max([last_row, *map(int, {row for _, row in cells})])
            width = max(sum((it & 31) * 26**i for i, it in enumerate(c[::-1])) for c in columns)
            check_sheet(last_row, width, filled)
    if lacks_values:
        log.warning("some formulas have no value, and count as empty; save the workbook in Excel")


def _chosen_sheet(book: Any, wanted: Any) -> Any:
    names = book.sheet_names
    if wanted is not None:
        for name in (it for it in names if it.lower() == str(wanted).lower()):
            return book.get_sheet_by_name(name)
        if str(wanted).isdecimal() and 1 <= int(wanted) <= len(names):
            return book.get_sheet_by_index(int(wanted) - 1)
        raise unknown_name("sheet", str(wanted), names)
    filled = [it for it in map(book.get_sheet_by_name, names) if it.end is not None]
    if not filled:
        raise InputError("the workbook is empty")
    if filled[1:]:
        choices = " or ".join(quoted(it.name) for it in filled[:10])
        raise InputError(f"the workbook has {len(filled)} sheets; give --sheet with {choices}")
    return filled[0]


def _spelt(cell: Any) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell)) if abs(cell) < _EXACT_BELOW else f"{cell:.16E}"
    text = str(cell)
    if not text.isprintable():
        text = " ".join(text.split())
    return '"{}"'.format(text.replace('"', '""')) if '"' in text else text


def read(stream: IO[bytes], reading: Reading) -> Graph:
    from python_calamine import CalamineWorkbook  # only a workbook needs it

    if (data := whole(stream, "a workbook")).startswith(b"PK"):
        _check_sheets(data)
    try:
        sheet = _chosen_sheet(CalamineWorkbook.from_filelike(io.BytesIO(data)), reading.sheet)
        rows = sheet.to_python(skip_empty_area=False)
    except (InputError, KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # a panic in the library is no Exception
        cause = " ".join(str(error).split())[:100]
        raise CutShortError(f"this is no workbook, or is damaged or locked ({cause})") from None
    lines = "".join("\t".join(map(_spelt, it)) + "\n" for it in rows)
    text = Text(io.BytesIO(lines.encode()), reading)
    is_matrix = not reading.columns and adjacency_matrix.recognises(text)
    graph = adjacency_matrix.read(text) if is_matrix else edges.read(text)
    said = [f"sheet {sheet.name}", "a matrix" * is_matrix, graph.read_as]
    return replace(graph, format="excel", read_as=", ".join(filter(None, said)))
