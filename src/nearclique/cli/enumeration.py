"""The commands that list maximal sets, and the edges that they miss."""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

import nearclique
from nearclique.cli.options import AsJson, Format, GraphName, K, Threads, TimeLimit, aligned, source
from nearclique.solvers.registry import DEFAULT_ENUMERATOR, names_for
from nearclique.support.errors import InputError

Q = Annotated[int, typer.Option("-q", help="The fewest vertices in a set; at least k + 2.")]


@contextmanager
def _until_pipe_closes() -> Iterator[None]:
    """A reader such as `head` may leave early; that is no error."""
    try:
        yield
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # for the flush at exit


def enumerate_sets(
    graph: GraphName,
    k: K,
    q: Q,
    count: Annotated[bool, typer.Option("--count", help="Only count the sets.")] = False,
    output: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the sets to this file.")
    ] = None,
    solver: Annotated[
        str, typer.Option(help=f"One of {', '.join(names_for('enumeration'))}.")
    ] = DEFAULT_ENUMERATOR,
    time_limit: TimeLimit = None,
    threads: Threads = 1,
    format: Format = None,
    as_json: AsJson = False,
) -> None:
    """List the maximal sets of at least q vertices that miss at most k edges, one to a line."""
    if count and output:
        raise InputError("--count lists no sets, so it cannot go with --output")
    if output and output.exists() and Path(graph).exists() and output.samefile(graph):
        raise InputError(f"--output would overwrite the graph, {graph}")
    from nearclique.api import enumeration_arguments
    from nearclique.cli.set_writer import SetWriter
    from nearclique.solvers.listing import count_sets
    from nearclique.solvers.result import enumeration_of

    arguments = enumeration_arguments(source(graph, format), k, q, solver, time_limit, threads)
    labels, printing = arguments[1].labels, not (count or output)
    with _until_pipe_closes():
        if count:
            outcome = count_sets(*arguments)
        elif output:
            with output.open("wb") as file:
                outcome = count_sets(*arguments, SetWriter(file, labels, False).write)
        else:
            sys.stdout.buffer.write(b'{"sets": [' * as_json)
            outcome = count_sets(*arguments, SetWriter(sys.stdout.buffer, labels, as_json).write)
        found = enumeration_of(outcome)
        if as_json:
            facts = json.dumps(asdict(found))
            print(f"], {facts[1:]}" if printing else facts)
        else:
            shown = asdict(found) | {"seconds": f"{found.seconds:.4f}"}
            print(aligned(shown), file=sys.stderr if printing else sys.stdout)


def predict_links(
    graph: GraphName,
    k: K,
    q: Q,
    complexes: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Known groups to score by, one to a line.")
    ] = None,
    time_limit: TimeLimit = None,
    threads: Threads = 1,
    format: Format = None,
    as_json: AsJson = False,
) -> None:
    """List the edges that the maximal sets miss, with how many sets support each."""
    found = nearclique.predict_links(source(graph, format), k, q, complexes, time_limit, threads)
    with _until_pipe_closes():
        if as_json:
            print(json.dumps(asdict(found)))
            return
        print("u\tv\tsupport" + "\tin complex" * bool(complexes))
        for link in found.links:
            verdict = {None: "", True: "\tyes", False: "\tno"}[link.in_complex]
            print(f"{link.u}\t{link.v}\t{link.support}{verdict}")
        sys.stdout.flush()
        facts = {"status": found.status, "sets": found.count, "missing edges": len(found.links)}
        if found.accuracy is not None:
            facts["accuracy"] = f"{found.accuracy:.1%}"
        print(aligned(facts), file=sys.stderr)
