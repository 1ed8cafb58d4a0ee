"""Opening a file through its compression and archive, which are told by content, not by name."""

import bz2
import gzip
import io
import lzma
import tarfile
import zipfile
import zlib
from contextlib import ExitStack
from pathlib import Path, PurePosixPath
from typing import IO, Any

from nearclique.graphs.errors import MemberError
from nearclique.graphs.limits import MAX_UNPACKED_BYTES, MAX_WHOLE_BYTES, check_unpacked
from nearclique.support.errors import InputError

# What the libraries raise on a file that is cut short or corrupt.
DAMAGE = (
    EOFError,
    OSError,
    lzma.LZMAError,
    tarfile.TarError,
    zipfile.BadZipFile,
    zlib.error,
    NotImplementedError,
)

_COMPRESSIONS: dict[bytes, Any] = {b"\x1f\x8b": gzip, b"BZh": bz2, b"\xfd7zXZ\0": lzma}
_ZIP = b"PK\3\4", b"PK\5\6"
_GRAPH_SUFFIXES = {".mtx", ".edges", ".graph", ".metis", ".clq", ".col", ".dimacs"}
_GRAPH_SUFFIXES |= {".gml", ".graphml", ".net", ".gr", ".mat", ".bin", ".gexf", ".cyjs", ".cx2"}
_MOST_LAYERS = 4


class _Capped(io.RawIOBase):
    """An unpacking stream that is refused once it has grown out of proportion to its file."""

    def __init__(self, stream: IO[bytes], file: IO[bytes]) -> None:
        self._stream, self._file, self._packed = stream, file, 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._stream.read(min(len(buffer), 4 << 20))
        buffer[: len(data)], self._packed = data, max(self._packed, self._file.tell())
        check_unpacked(self._stream.tell(), self._packed)
        return len(data)

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        if whence == io.SEEK_SET and offset < self._stream.tell():
            return self._stream.seek(offset)
        here, scratch = self._stream.tell(), memoryview(bytearray(1 << 20))
        target = {io.SEEK_SET: offset, io.SEEK_CUR: here + offset}.get(whence, MAX_UNPACKED_BYTES)
        while here < target and (count := self.readinto(scratch[: target - here])):
            here += count
        return self._stream.seek(here + offset if whence == io.SEEK_END else min(here, target))

    def tell(self) -> int:
        return self._stream.tell()


def capped(stream: IO[bytes], file: IO[bytes]) -> IO[bytes]:
    """`stream` unpacks `file`."""
    return io.BufferedReader(_Capped(stream, file), 1 << 16)


def whole(stream: IO[bytes], kind: str) -> bytes:
    blocks, size = [], 0
    while block := stream.read(1 << 24):
        blocks.append(block)
        if (size := size + len(block)) > MAX_WHOLE_BYTES:
            limit = f"{MAX_WHOLE_BYTES / 1e9:.0f} GB"
            raise InputError(f"this is past the limit of {limit} for {kind}; save the edges as CSV")
    return b"".join(blocks)


def is_packed(start: bytes) -> bool:
    """By the magic bytes with which a compressed file begins."""
    return start.startswith((*_COMPRESSIONS, *_ZIP))


def unpack(path: Path, member: str, stack: ExitStack) -> tuple[list[IO[bytes]], str]:
    """The file and each stream within it, down to the graph's own bytes; and the graph's name
    without the suffixes of compression. Nothing is written to disk."""
    file = stack.enter_context(path.open("rb"))
    stream: Any = file
    name, layers = path.name, [stream]
    for _ in range(_MOST_LAYERS):
        start = stream.read(512)
        stream.seek(0)
        library = next((it for magic, it in _COMPRESSIONS.items() if start.startswith(magic)), None)
        if library:
            stream = library.open(stream)
            name = name.removesuffix(".gz").removesuffix(".bz2").removesuffix(".xz")
        elif start.startswith(_ZIP):
            archive = stack.enter_context(zipfile.ZipFile(stream))
            if "xl/workbook.xml" in archive.namelist():
                stream.seek(0)
                return layers, name
            if "[Content_Types].xml" in archive.namelist() or "mimetype" in archive.namelist():
                raise InputError("this is an office document; save the edges as CSV or as .xlsx")
            name = _choose(
                [it.filename for it in archive.filelist if not it.is_dir()], member, name
            )
            check_unpacked(archive.getinfo(name).file_size, MAX_UNPACKED_BYTES)
            try:
                stream = archive.open(name)
            except RuntimeError as error:  # a password, or a method that Python lacks
                raise InputError(f"cannot unpack {name}: {error}") from None
        elif start[257:262] == b"ustar":
            tar = stack.enter_context(tarfile.TarFile(fileobj=stream))
            name = _choose([it.name for it in tar if it.isfile()], member, name)
            stream = tar.extractfile(name)
        else:
            return layers, name
        stream = capped(stack.enter_context(stream), file)
        layers.append(stream)
    raise InputError("archives are nested too deeply")


def _choose(names: list[str], wanted: str, archive: str) -> str:
    """The member that holds the graph. Hosts add read-me files, and change letter case. In an
    archive of many graphs, `wanted` is */NAME, and no other member may stand in for it."""
    is_strict, wanted = wanted.startswith("*/"), wanted.removeprefix("*/")
    base = {name: PurePosixPath(name.lower()) for name in names}
    files = [name for name in names if not base[name].name.startswith(("readme", "."))]
    graphs = [
        name
        for name in files
        if base[name].suffix in _GRAPH_SUFFIXES or base[name].name.startswith("out.")
    ]
    namesakes = [name for name in graphs if archive.lower().startswith(base[name].stem + ".")]
    for choice in (
        [name for name in names if name.lower() == wanted.lower()],
        [name for name in files if wanted.lower() in (base[name].name, base[name].stem)],
        *([] if is_strict else [files, graphs, namesakes]),
    ):
        if len(choice) == 1:
            return choice[0]
    if not files:
        raise InputError("the archive holds no graph")
    raise MemberError(f"cannot tell which member is the graph ({', '.join(files[:5])}); unpack it")
