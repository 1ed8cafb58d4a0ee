"""The commands that list maximal sets, and the edges that they miss."""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import nearclique
from nearclique.cli.commands import Option
from nearclique.cli.flags import (
    AsJson,
    Containing,
    GraphName,
    K,
    Save,
    Source,
    Threads,
    TimeLimit,
    aligned,
    check_outputs,
    reading,
)
from nearclique.solvers.naming.registry import DEFAULT_ENUMERATOR, names_for
from nearclique.support.errors import InputError
from nearclique.support.labels import as_cell
from nearclique.support.progress import log

Q = Annotated[int, Option("-q", help="The fewest vertices in a set; at least k + 2.")]


@contextmanager
def _until_pipe_closes() -> Iterator[None]:
    """A reader such as `head` may leave early; that is no error."""
    try:
        yield
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # for the flush at exit


@reading
def enumerate_sets(
    graph: GraphName,
    source: Source,
    k: K,
    q: Q,
    count: Annotated[bool, Option("--count", help="Only count the sets.")] = False,
    output: Annotated[
        Path | None, Option(metavar="FILE", help="Write the sets to this file, with tabs.")
    ] = None,
    solver: Annotated[
        str, Option(help=f"One of {', '.join(names_for('enumeration'))}.")
    ] = DEFAULT_ENUMERATOR,
    time_limit: TimeLimit = None,
    threads: Threads = 1,
    containing: Containing = None,
    save: Save = None,
    as_json: AsJson = False,
) -> None:
    """List the maximal sets of at least q vertices that miss at most k edges, one to a line."""
    if count + bool(output) + bool(save) > 1:
        raise InputError("--count, --output and --save cannot go together; give one")
    check_outputs(graph, output=output, save=save)
    if output and output.suffix.lower() == ".csv":
        log.warning(f"--output writes tabs, also to {output.name}; for a CSV file, give --save")
    from nearclique.api import listing_of
    from nearclique.cli.set_writer import SetWriter
    from nearclique.queries.listing import collect_sets, list_sets
    from nearclique.queries.results import enumeration_of

    listing = listing_of(source(), k, q, solver, time_limit, threads, containing or [])
    labels, printing = listing.graph.labels, not (count or output or save)
    with _until_pipe_closes():
        if count:
            outcome = list_sets(listing)
        elif save:
            outcome, groups = collect_sets(listing)
            groups.save(save)
        elif output:
            with output.open("wb") as file:
                outcome = list_sets(listing, SetWriter(file, labels, False).write)
        else:
            sys.stdout.buffer.write(b'{"sets": [' * as_json)
            outcome = list_sets(listing, SetWriter(sys.stdout.buffer, labels, as_json).write)
        found = enumeration_of(outcome)
        if as_json:
            facts = json.dumps(asdict(found))
            print(f"], {facts[1:]}" if printing else facts)
        else:
            shown = asdict(found) | {"seconds": f"{found.seconds:.4f}"}
            print(aligned(shown), file=sys.stderr if printing else sys.stdout)


@reading
def predict_links(
    graph: GraphName,
    source: Source,
    k: K,
    q: Q,
    complexes: Annotated[
        Path | None, Option(metavar="FILE", help="Known groups to score by, one to a line.")
    ] = None,
    time_limit: TimeLimit = None,
    threads: Threads = 1,
    as_json: AsJson = False,
) -> None:
    """List the edges that the maximal sets miss, with how many sets support each."""
    found = nearclique.predict_links(source(), k, q, complexes, time_limit, threads)
    with _until_pipe_closes():
        if as_json:
            print(json.dumps(asdict(found)))
            return
        print("u\tv\tsupport" + "\tin complex" * bool(complexes))
        for link in found.links:
            verdict = {None: "", True: "\tyes", False: "\tno"}[link.in_complex]
            print(f"{as_cell(link.u)}\t{as_cell(link.v)}\t{link.support}{verdict}")
        sys.stdout.flush()
        facts = {"status": found.status, "sets": found.count, "missing edges": len(found.links)}
        if found.accuracy is not None:
            facts["accuracy"] = f"{found.accuracy:.1%}"
        print(aligned(facts), file=sys.stderr)
