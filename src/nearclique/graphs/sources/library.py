"""Getting a graph by name or path: from the cache, a mirror, the package or its host.

The last resort for the suites `ndr` and `socfb` is a large archive of the whole suite: Shaowei
Cai's for the first, and the Internet Archive's for the second.

The first source with the catalogue's edge count, where it has one, is used. Vertex counts are not
compared, because hosts differ on isolated vertices. If no source has that count, the first that
reads is used, marked `differs`, and not compared with published values.

Some hosts answer with an error message that reads as a few edges. So a file that differs is never
cached if its name says that it is compressed and its first bytes do not, or if it has under half or
over four times the edges. A graph that cannot be had is named at the end of the run and in
`graphs.csv`, with the cause, and the next run tries it again.
"""

import hashlib
import os
import time
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from nearclique.graphs.errors import CutShortError, HeaderError, MemberError
from nearclique.graphs.graph import DEGREES_FILE, LISTS_FILE, Graph, content_hash
from nearclique.graphs.limits import check_first_line
from nearclique.graphs.read_options import Reading
from nearclique.graphs.sources import cache, catalogue, families
from nearclique.graphs.sources.cache import Cached, Origin
from nearclique.graphs.sources.catalogue import Address, Entry
from nearclique.graphs.sources.dead_hosts import DeadHosts
from nearclique.graphs.sources.logins import is_url, without_login
from nearclique.support.errors import InputError
from nearclique.support.files import sha256_of, user_cache
from nearclique.support.fingerprint import fingerprint, place_of
from nearclique.support.progress import log, recorded_warnings

WORTH_CACHING_BYTES = 1 << 20  # a smaller file is parsed as fast as it is looked up
_ABANDONED_SECONDS = 3600
_PACKED = ".zip", ".gz", ".bz2", ".xz"


def is_graph_file(path: Path) -> bool:
    return path.is_file() or (path / DEGREES_FILE).is_file()


def files_of(path: Path) -> list[Path]:
    return [path / DEGREES_FILE, path / LISTS_FILE] if path.is_dir() else [path]


def reader_fingerprint() -> str:
    return fingerprint(place_of("nearclique.graphs.read:parse_file"))


@dataclass(frozen=True)
class Library:
    data_dir: Path
    mirrors: tuple[str, ...] = ()
    offline: bool = False

    def __post_init__(self) -> None:
        vars(self)["mirrors"] = tuple(map(without_login, self.mirrors))
        if os.environ.get("NEARCLIQUE_OFFLINE", "").lower() not in ("", "0", "false", "no"):
            vars(self)["offline"] = True

    @property
    def dead_hosts(self) -> DeadHosts:
        return DeadHosts(self.data_dir / "downloads" / ".dead-hosts")

    @classmethod
    def nearby(cls, name: str) -> "Library":
        """That which gets this graph for a command. In a workspace it has the workspace's graphs,
        mirrors and `offline`, and elsewhere the user's cache."""
        in_workspace = Path("Snakefile").is_file()
        folder = Path("data") if in_workspace and Path("data/graphs").is_dir() else user_cache()
        entries = [] if is_graph_file(Path(name)) else catalogue.matching(families.whole_of(name))
        if not in_workspace or all(it.builtin for it in entries):
            return cls(folder)
        from nearclique.support.yaml_files import as_list, workspace_settings  # slow to import

        settings = workspace_settings(Path("config"))
        mirrors = tuple(map(str, as_list(settings.get("mirrors") or [])))
        return cls(folder, mirrors, offline=bool(settings.get("offline")))

    def get(self, name: str, reading: Reading | None = None) -> Cached:
        """`name` is the path of a file, a generated graph, a sample, or a name in the catalogue."""
        path, reading = Path(name), reading or Reading()
        if path.name in (DEGREES_FILE, LISTS_FILE) and path.is_file():
            path = path.parent
        if is_graph_file(path):
            return self.own_file(path, reading)
        if families.is_recipe(name) and not catalogue.matching(name):
            return self._made(name, reading)
        if path.is_dir() and not catalogue.matching(name):
            raise InputError(f"{name} is a folder, not a graph file")
        if reading.format and catalogue.find(name):
            raise InputError(f"a format is for a file, and {name} is a name in the catalogue")
        if reading != Reading() and catalogue.find(name):
            reading.refuse_for("a graph of the catalogue")
        return self.benchmark(catalogue.find(name))

    def _made(self, name: str, reading: Reading) -> Cached:
        """Making one is about as fast as reading it, so it is not cached."""
        from nearclique.graphs.sources.generators import generate, sample  # slow to import

        if isinstance(recipe := families.recipe_of(name), families.Sample):
            graph = sample(self.get(recipe.base, reading).graph, recipe)
        else:
            reading.refuse_for("a generated graph")
            graph = generate(recipe)
        return Cached(graph, Origin(graph.format, "", content_hash(graph)))

    def own_file(self, path: Path, reading: Reading | None = None) -> Cached:
        """Cached by content, so that an edited file is never taken for the old one."""
        try:
            parts = files_of(path)
            check_first_line(parts[0])
            sha256 = "".join(sha256_of(part)[: 64 // len(parts)] for part in parts)
            is_large = sum(part.stat().st_size for part in parts) >= WORTH_CACHING_BYTES
            target = self._own_cache_file(path, reading, sha256) if is_large else None
            if target and (cached := cache.load(target)):
                for warning in cached.origin.warnings:
                    log.warning(warning)
                return cached
            with recorded_warnings() as warnings:
                cached = _parse(path, "", str(path), sha256, reading)
            cached = Cached(cached.graph, replace(cached.origin, warnings=warnings))
        except InputError as error:
            raise type(error)(f"{path}: {error}") from None
        except OSError as error:
            raise InputError(f"{path}: {error.strerror}") from None
        if target:
            _keep(cached, target)
        return cached

    def _own_cache_file(self, path: Path, reading: Reading | None, sha256: str) -> Path:
        how = repr((reader_fingerprint(), reading, path.suffixes, sha256)).encode()
        return self.data_dir / "graphs" / "own" / f"{hashlib.sha256(how).hexdigest()[:32]}.graph"

    def benchmark(self, entry: Entry) -> Cached:
        """The first source with the catalogue's edge count; failing that, the first that reads."""
        target = self._cache_file(entry)
        cached = _believable(entry, target)
        if cached and not self._untried(entry, cached):
            return cached
        with ExitStack() as stack:
            with suppress(OSError):  # another pipeline may share the folder, unless it is read-only
                target.parent.mkdir(parents=True, exist_ok=True)
                stack.enter_context(_locked(target.with_suffix(".lock")))
            best, causes = _believable(entry, target), []
            for address in self._untried(entry, best):
                if best and address.bundled:
                    continue
                try:
                    found = self._read(entry, address)
                except (InputError, OSError) as error:
                    causes.append(f"{address.url}: {error}")
                    continue
                if entry.has_edge_count(found.graph.edge_count):
                    best = found
                    break
                best = best or found
                compared = [*best.origin.compared, address.url]
                best = Cached(best.graph, replace(best.origin, compared=compared))
            if best is None:
                raise InputError(
                    f"cannot get {entry.name}: {'; '.join(causes) or _why_none(entry)}"
                )
            _keep(best, target)
        return best

    def side_file(self, name: str) -> Path:
        """A file that is not a graph: by its path, or else by its name in a mirror."""
        downloaded = self.data_dir / "downloads" / "side-files" / Path(name).name
        for path in Path(name), *(Path(mirror) / name for mirror in self.mirrors), downloaded:
            if path.is_file():
                return path
        from nearclique.graphs.sources.download import download  # requests is slow to import

        for mirror in filter(is_url, self.mirrors):
            with suppress(InputError):
                download(f"{mirror.rstrip('/')}/{name}", downloaded)
                return downloaded
        raise InputError(f"no mirror has {name}")

    def needs_download(self, entry: Entry) -> bool:
        sources = [] if self._cache_file(entry).exists() else self._untried(entry, None)
        return bool(sources) and not entry.builtin and is_url(sources[0].url)

    def known_origin(self, entry: Entry) -> Origin | None:
        """That of the cached graph, without loading it."""
        return cache.origin_of(self._cache_file(entry))

    def _cache_file(self, entry: Entry) -> Path:
        return self.data_dir / "graphs" / f"{entry.key}.graph"

    def _untried(self, entry: Entry, cached: Cached | None) -> list[Address]:
        """The sources, in order, that might give something better than `cached`."""
        if cached and entry.has_edge_count(cached.graph.edge_count):
            return []
        sources = [
            replace(address, url=f"{mirror.rstrip('/')}/{address.file_name}")
            for mirror in self.mirrors
            for address in entry.addresses
        ]
        sources += [Address(str(entry.builtin), "")] if entry.builtin else []
        sources += [] if self.offline else entry.addresses
        # An archive of many graphs is the last resort.
        sources = [it for it in sources if not (cached and it.bundled)]
        sources.sort(key=lambda it: it.bundled and is_url(it.url))
        compared = cached.origin.compared if cached else []
        return [
            source
            for source in dict.fromkeys(sources)
            if source.url not in compared and (is_url(source.url) or Path(source.url).is_file())
        ]

    def _read(self, entry: Entry, address: Address) -> Cached:
        if not is_url(address.url):
            path = Path(address.url)
            source = "built in" if path == entry.builtin else address.url
            return _parse_benchmark(entry, path, address.member, source)
        folder = hashlib.sha256(address.url.encode()).hexdigest()[:8]
        owner = "bundles" if address.bundled else entry.key
        path = self.data_dir / "downloads" / owner / folder / address.file_name
        with suppress(CutShortError):
            return self._parse_download(entry, address, path)
        return self._parse_download(entry, address, path)  # a host that gave no length broke off

    def _parse_download(self, entry: Entry, address: Address, path: Path) -> Cached:
        path.parent.mkdir(parents=True, exist_ok=True)
        with _locked(path.parent / ".lock"):  # the jobs of several graphs may want one bundle
            if not path.exists():
                self._download(address.url, path)
        try:
            return _parse_benchmark(entry, path, address.member, address.url)
        except InputError as error:
            if not (address.bundled and isinstance(error, MemberError)):
                path.unlink(missing_ok=True)  # so that the next attempt downloads it afresh
            raise

    def _download(self, url: str, path: Path) -> None:
        from nearclique.graphs.sources.download import UnreachableError, download  # slow to import

        if self.dead_hosts.has(url):
            raise InputError("its host has failed several times in a row, and was not asked again")
        try:
            download(url, path)
        except UnreachableError:
            self.dead_hosts.note_failure(url)
            raise
        self.dead_hosts.forget(url)


def _locked(path: Path) -> Any:
    from filelock import FileLock  # slow to import

    return FileLock(path)


def _believable(entry: Entry, path: Path) -> Cached | None:
    """Release 0.1 may have cached an error page as a graph."""
    cached = cache.load(path)
    return (
        cached
        if cached and entry.could_be(cached.graph.vertex_count, cached.graph.edge_count)
        else None
    )


def _why_none(entry: Entry) -> str:
    if any(is_url(address.url) for address in entry.addresses):
        return "offline, and it is not cached, built in or mirrored"
    name = entry.addresses[0].file_name
    return f"it has no address in a format that we read; put {name} in a mirror (docs/graphs.md)"


def _keep(cached: Cached, target: Path) -> None:
    """A full or read-only disk costs only the time to read the graph again."""
    try:
        for left in target.parent.glob(".*.tmp"):  # by a process that was killed
            if time.time() - left.stat().st_mtime > _ABANDONED_SECONDS:
                left.unlink()
        cache.save(cached, target)
    except OSError as error:
        log.warning(f"the graph was not cached: {error}")


def _parse_benchmark(entry: Entry, path: Path, member: str, source: str) -> Cached:
    """A host's comments may miscount its edges: no harm, if the catalogue's count is met."""
    sha256 = sha256_of(path)
    try:
        found = _parse(path, member, source, sha256)
    except HeaderError:
        with suppress(InputError):
            plain = _parse(path, member, source, sha256, Reading("edges"))
            if plain.graph.edge_count == entry.edges:
                return plain
        raise
    _refuse_if_not_it(entry, path, found.graph)
    return found


def _refuse_if_not_it(entry: Entry, path: Path, graph: Graph) -> None:
    """An error page can read as edges. A file that was unpacked on its way is no error page, so
    one that lacks the magic bytes of its suffix passes if it has the catalogue's edge count."""
    from nearclique.graphs.text.archives import is_packed

    with path.open("rb") as file:
        start = file.read(60)
    if (
        path.suffix in _PACKED
        and not is_packed(start)
        and not entry.has_edge_count(graph.edge_count)
    ):
        text = start.decode(errors="replace")
        raise InputError(f"it is no {path.suffix} file, but starts {text!r}")
    if not entry.could_be(graph.vertex_count, graph.edge_count):
        size = f"{graph.vertex_count:,} vertices and {graph.edge_count:,} edges"
        raise InputError(f"its {size} are far from the catalogue's size")


def _parse(
    path: Path, member: str, source: str, sha256: str, reading: Reading | None = None
) -> Cached:
    from nearclique.graphs.read import parse_file  # slow to import

    graph = parse_file(path, member, reading=reading)
    return Cached(graph, Origin(source, sha256, content_hash(graph)))
