import gzip
import hashlib
import io
import socket
import tarfile
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

import nearclique
from nearclique import InputError
from nearclique.graphs.errors import CutShortError, HeaderError, ShortOfHeaderError
from nearclique.graphs.sources import cache, catalogue
from nearclique.graphs.sources.catalogue import Address, Entry
from nearclique.graphs.sources.download import download
from nearclique.graphs.sources.library import Library

BODY = bytes(range(256)) * 1000
TRIANGLE, PATH = gzip.compress(b"1 2\n2 3\n3 1\n"), gzip.compress(b"1 2\n2 3\n")


@pytest.fixture
def host(host, monkeypatch):
    """Here it also stands for a graph's own host, which is not asked when offline."""
    monkeypatch.delenv("NEARCLIQUE_OFFLINE")
    return host


def test_the_catalogue_has_the_papers_suites():
    entries = catalogue.entries()
    suites = Counter(suite for entry in entries for suite in entry.suites)
    assert [suites[it] for it in catalogue.SUITE_TITLES] == [139, 114, 37, 80, 14, 1, 60]
    assert len({entry.key.lower() for entry in entries}) == len(entries) == 272 + 80 + 3 + 1 + 43


def test_a_name_that_two_graphs_share_needs_its_suite():
    with pytest.raises(InputError, match="ndr/web-BerkStan or dimacs10-snap/web-BerkStan"):
        catalogue.find("web-BerkStan")
    assert catalogue.find("ndr/web-BerkStan").edges == 19500
    assert catalogue.find("socfb/socfb-CMU") is catalogue.find("ndr/socfb-CMU")


@pytest.mark.parametrize(
    "faults",
    [[], [503, 429], [408, 522], ["empty"], [302], ["cut"] * 6, ["cut", "no ranges"], ["stall"]],
    ids=str,
)
def test_a_download_survives_passing_faults(host, tmp_path, monkeypatch, faults):
    monkeypatch.setattr("nearclique.graphs.sources.download.TIMEOUT_SECONDS", 1.0)
    host.files["g"], host.faults = BODY, list(faults)
    download(f"{host.url}/g", tmp_path / "g")
    assert (tmp_path / "g").read_bytes() == BODY
    assert not host.faults


def test_a_later_download_goes_on_where_the_last_one_failed(host, tmp_path):
    host.files["g"], host.faults = BODY, ["cut", 403]
    with pytest.raises(InputError, match="HTTP 403"):
        download(f"{host.url}/g", tmp_path / "g")
    assert not (tmp_path / "g").exists()
    download(f"{host.url}/g", tmp_path / "g")
    assert (tmp_path / "g").read_bytes() == BODY
    assert host.requests[-1] == ("g", f"bytes={len(BODY) // 2}-")


def test_a_part_that_is_too_long_is_started_again(host, tmp_path):
    host.files["g"] = BODY
    (tmp_path / "g.part").write_bytes(BODY * 2)
    download(f"{host.url}/g", tmp_path / "g")
    assert (tmp_path / "g").read_bytes() == BODY


def test_a_host_that_is_down_is_named_as_the_cause(host, tmp_path):
    host.shutdown()
    host.server_close()
    with pytest.raises(InputError, match=r"cannot connect \(Connection refused\)"):
        download(f"{host.url}/g", tmp_path / "g")


def test_a_host_that_stays_silent_is_named_as_the_cause(tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr("nearclique.graphs.sources.download.TIMEOUT_SECONDS", 0.05)
    monkeypatch.setattr("nearclique.graphs.sources.download.BACKOFF_SECONDS", 0.001)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        url = f"http://127.0.0.1:{silent.getsockname()[1]}/g"
        with pytest.raises(InputError, match="did not answer in time"):
            download(url, tmp_path / "g")


@pytest.fixture
def triangle(host):
    addresses = Address(f"{host.url}/first.gz", ""), Address(f"{host.url}/second.gz", "")
    return Entry("triangle", ("ndr",), 3, 3, 3, {}, None, addresses)


@pytest.mark.parametrize(
    "first",
    [None, b"<html>Sorry</html>", TRIANGLE[:-9], PATH],
    ids=["absent", "html", "cut", "wrong"],
)
def test_the_second_address_is_used_when_the_first_fails(host, triangle, tmp_path, first):
    host.files = {"second.gz": TRIANGLE} | ({"first.gz": first} if first else {})
    cached = Library(tmp_path).benchmark(triangle)
    assert cached.graph.edge_count == 3
    assert cached.origin.source == f"{host.url}/second.gz"
    assert cached.origin.sha256 == hashlib.sha256(TRIANGLE).hexdigest()


def test_a_hosts_miscount_is_passed_over_only_if_the_catalogues_count_is_met(
    host, triangle, tmp_path
):
    host.files = {"first.gz": b"# Nodes: 3 Edges: 9\n1 2\n2 3\n"}
    with pytest.raises(InputError, match="declares 9 edges"):
        Library(tmp_path).benchmark(triangle)
    host.files["first.gz"] += b"3 1\n"
    assert Library(tmp_path).benchmark(triangle).graph.edge_count == 3


def test_a_graph_is_fetched_and_converted_once(host, triangle, tmp_path):
    host.files["first.gz"] = TRIANGLE
    first, second = (Library(tmp_path).benchmark(triangle) for _ in range(2))
    assert len(host.requests) == 1
    assert first.origin == second.origin
    assert not second.graph.neighbors.flags.writeable  # mapped from the cache
    assert np.array_equal(first.graph.neighbors, second.graph.neighbors)


def test_a_differing_graph_is_used_until_another_source_has_the_right_one(host, triangle, tmp_path):
    host.files = {"first.gz": PATH, "second.gz": PATH}
    for _ in range(2):
        assert Library(tmp_path).benchmark(triangle).graph.edge_count == 2
    assert len(host.requests) == 2
    (tmp_path / "first.gz").write_bytes(TRIANGLE)
    assert Library(tmp_path, (str(tmp_path),)).benchmark(triangle).graph.edge_count == 3


def test_a_failure_names_each_cause_and_is_tried_again(host, triangle, tmp_path):
    host.files["first.gz"] = b"<html>Sorry</html>"
    with pytest.raises(InputError, match=r"first.gz: this is HTML.*second.gz: HTTP 404"):
        Library(tmp_path).benchmark(triangle)
    host.files["first.gz"] = TRIANGLE
    assert Library(tmp_path).benchmark(triangle).graph.edge_count == 3


def test_an_error_with_the_status_200_is_never_cached_as_a_graph(host, tmp_path):
    entry = catalogue.find("socfb-CMU")
    host.files[entry.addresses[0].file_name] = b"Service unavailable\n"
    library = Library(tmp_path, (host.url,), offline=True)
    with pytest.raises(InputError, match="file, but starts 'Service unavailable"):
        library.benchmark(entry)
    host.files[entry.addresses[0].file_name] = PATH
    with pytest.raises(InputError, match="far from the catalogue's size"):
        library.benchmark(entry)
    assert not list(tmp_path.rglob("*.graph"))
    cache.save(library.get("soc-karate"), tmp_path / f"graphs/{entry.key}.graph")  # as 0.1 might
    with pytest.raises(InputError, match="cannot get"):
        library.benchmark(entry)


def test_an_error_of_about_the_graphs_size_is_told_by_its_magic_bytes(host, triangle, tmp_path):
    host.files["first.gz"] = b"Service unavailable\nTry later\n"
    with pytest.raises(InputError, match=r"it is no \.gz file"):
        Library(tmp_path).benchmark(triangle)


def test_a_body_that_is_cut_short_without_a_length_is_fetched_again(host, triangle, tmp_path):
    host.files["first.gz"], host.faults = TRIANGLE, ["cut unseen"]
    assert Library(tmp_path).benchmark(triangle).origin.source.endswith("first.gz")


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (TRIANGLE[:-9], CutShortError),
        (b"<graphml><graph>", CutShortError),
        (b"p edge 3 5\ne 1 2\n", ShortOfHeaderError),
        (b"p edge 3 2\ne 1 2\ne 2 3\ne 1 3\n", HeaderError),
        (b"p edge 3 1\ne 1 4\n", HeaderError),
        (b"*Vertices 2\ncut short\n", InputError),
    ],
    ids=["gzip", "XML", "fewer edges", "more edges", "another vertex", "quoted words"],
)
def test_the_class_of_an_error_tells_the_files_fault(tmp_path, content, kind):
    (tmp_path / "own").write_bytes(content)
    with pytest.raises(InputError) as error:
        Library(tmp_path, offline=True).own_file(tmp_path / "own")
    assert error.type is kind


def test_a_dead_host_is_given_up_until_the_next_pipeline(host, triangle, tmp_path):
    host.files["first.gz"], host.faults, library = TRIANGLE, [522] * 12, Library(tmp_path)
    for _ in range(4):
        with pytest.raises(InputError) as error:
            library.benchmark(triangle)
    assert len(host.requests) == 12 and "was not asked again" in str(error.value)
    library.dead_hosts.forget()
    assert library.benchmark(triangle).graph.edge_count == 3


def test_offline_asks_no_host(host, triangle, tmp_path):
    host.files["first.gz"] = TRIANGLE
    with pytest.raises(InputError, match="offline"):
        Library(tmp_path, offline=True).benchmark(triangle)
    assert not host.requests


@pytest.mark.parametrize("status", [403, 404, 429, 503])
def test_a_host_that_keeps_refusing_is_named_with_its_status(host, tmp_path, status):
    host.faults = [status] * 9
    with pytest.raises(InputError, match=f"HTTP {status}"):
        download(f"{host.url}/graph", tmp_path / "graph")
    assert not (tmp_path / "graph").exists()
    assert (len(host.requests) > 1) == (status in (429, 503))


@pytest.mark.parametrize("ending", [b"", b"\xff" * 10], ids=["cut short", "overwritten"])
def test_a_damaged_cached_graph_is_reported_and_made_again(tmp_path, caplog, ending):
    library = Library(tmp_path, offline=True)
    library.get("soc-karate")
    [file] = tmp_path.rglob("*.graph")
    file.write_bytes(file.read_bytes()[:-10] + ending)
    assert library.get("soc-karate").graph.edge_count == 78
    assert "cannot be used" in caplog.text
    assert cache.load(file) is not None


def test_a_users_file_is_cached_by_content_with_its_labels(tmp_path, monkeypatch):
    monkeypatch.setattr("nearclique.graphs.sources.library.WORTH_CACHING_BYTES", 0)
    library, file = Library(tmp_path / "data"), tmp_path / "own.txt"
    for labels in ["Bo", "Zoë"], ["Bo", "Zoë"], ["Al", "Zoë"]:
        file.write_text(" ".join(labels))
        assert library.get(str(file)).graph.labels.tolist() == labels
    assert len(list(tmp_path.rglob("*.graph"))) == 2


def test_every_graph_of_the_mirror_comes_over_loopback(host, mirror, tmp_path):
    host.files = {path.name: path.read_bytes() for path in mirror.iterdir()}
    library = Library(tmp_path, (host.url,), offline=True)
    mirrored = [it for it in catalogue.entries() if it.addresses[0].file_name in host.files]
    assert len(mirrored) > 90
    for entry in mirrored:
        cached = library.benchmark(entry)
        assert cached.origin.source.startswith(host.url)
        assert cached.graph.edge_count == entry.edges, entry.name


def test_an_archive_of_many_graphs_is_the_last_resort_and_is_downloaded_once(host, tmp_path):
    with tarfile.open(fileobj=(packed := io.BytesIO()), mode="w:gz") as archive:
        for name, text in ("a", b"p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n"), ("B.mtx", b"1 2\n2 3\n"):
            member = tarfile.TarInfo(f"real graphs/{name}")
            member.size = len(text)
            archive.addfile(member, io.BytesIO(text))
    host.files["all.tar.gz"] = packed.getvalue()

    def edges(name, count):
        addresses = (
            Address(f"{host.url}/{name}.zip", ""),
            Address(f"{host.url}/all.tar.gz", f"*/{name}", True),
        )
        entry = Entry(name, ("ndr",), 3, count, count, {}, None, addresses)
        return Library(tmp_path).benchmark(entry).graph.edge_count

    assert edges("a", 3) == 3
    with pytest.raises(InputError, match="which member"):
        edges("c", 3)
    assert edges("b", 2) == 2
    assert [name for name, _ in host.requests] == ["a.zip", "all.tar.gz", "c.zip", "b.zip"]


def test_nearly_every_graph_of_the_three_suites_has_a_second_address():
    of_papers = (
        it for it in catalogue.entries() if it.suites[0] in ("ndr", "socfb", "dimacs10-snap")
    )
    assert len([it for it in of_papers if len(it.addresses) < 2]) <= 4


def test_the_catalogue_has_its_corrections():
    assert catalogue.find("it-2004").edges == 1_027_474_947
    files = [it.file_name for it in catalogue.find("p-hat300-2").addresses]
    assert files == ["p-hat300-2.mtx", "p-hat300-2.zip"]  # a mirror may have either
    assert catalogue.find("socfb-NotreDame57").addresses[-1].member == "*/Notre Dame57"


def test_the_environment_can_keep_every_library_offline(host, triangle, tmp_path, monkeypatch):
    monkeypatch.setenv("NEARCLIQUE_OFFLINE", "1")
    with pytest.raises(InputError, match="offline"):
        Library(tmp_path).benchmark(triangle)
    assert not host.requests


def test_read_graph_obeys_a_workspaces_mirrors_and_offline(host, workspace, monkeypatch):
    entry = replace(catalogue.find("socfb-CMU"), edges=3, most_edges=3)
    entry = replace(entry, addresses=(catalogue.Address(f"{host.url}/g.txt", ""),))
    monkeypatch.setattr(catalogue, "entries", lambda: [entry])
    monkeypatch.chdir(workspace)
    (workspace / "data/graphs").mkdir(parents=True)
    (workspace / "config/config.yaml").write_text("offline: true\nmirrors: copies")
    with pytest.raises(InputError, match="offline"):
        nearclique.read_graph("socfb-CMU@50%")
    (workspace / "copies").mkdir()
    (workspace / "copies/g.txt").write_text("1 2\n2 3\n3 1\n")
    assert nearclique.read_graph("socfb-CMU").edge_count == 3 and not host.requests
