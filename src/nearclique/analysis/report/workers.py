"""Doing tasks in forked processes, which inherit them, since a task need not be picklable.

The standard pools do not serve: one cannot be stopped amid its tasks, and the other waits for ever
for a process that was killed.
"""

import signal
import traceback
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing import get_context
from multiprocessing.connection import Connection, wait
from typing import Any

Task = Callable[[], Any]


def as_finished(tasks: Sequence[Task], processes: int) -> Generator[tuple[int, Any], None, None]:
    """Each task's number and result. They start in order, and a task's error is raised here.
    Closing the iterator ends the processes at once, so a task should write no files."""
    processes = min(processes, len(tasks))
    if processes < 2:
        yield from enumerate(task() for task in tasks)
        return
    waiting = list(reversed(range(len(tasks))))
    with _workers(tasks, processes) as idle:
        busy: dict[Any, int] = {}
        while waiting or busy:
            while waiting and idle:
                worker = idle.pop()
                busy[worker] = waiting.pop()
                worker.send(busy[worker])
            worker = wait(busy)[0]  # type: ignore[assignment]
            idle.append(worker)
            yield busy.pop(worker), _result_from(worker)


def _result_from(worker: Connection) -> Any:
    try:
        result, error = worker.recv()
    except (EOFError, ConnectionError):
        raise OSError("a process that draws was killed, perhaps for want of memory") from None
    if error is not None:
        raise error
    return result


@contextmanager
def _workers(tasks: Sequence[Task], count: int) -> Iterator[list[Connection]]:
    context = get_context("fork")
    connections: list[Connection] = []
    processes = []
    try:
        for _ in range(count):
            ours, theirs = context.Pipe()
            connections.append(ours)
            process = context.Process(target=_serve, args=(tasks, theirs, connections), daemon=True)
            process.start()
            processes.append(process)
            theirs.close()
        yield list(connections)
    finally:
        for process in processes:
            process.kill()
            process.join()
        for connection in connections:
            connection.close()


def _serve(tasks: Sequence[Task], parent: Connection, inherited: list[Connection]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # on Ctrl-C the parent ends this process
    for connection in inherited:  # so that the pipe closes if the parent is killed
        connection.close()
    with suppress(EOFError, ConnectionError):
        while True:
            parent.send(_outcome(tasks[parent.recv()]))


def _outcome(task: Task) -> tuple[Any, Exception | None]:
    try:
        return task(), None
    except Exception as error:
        error.add_note(traceback.format_exc())  # a traceback cannot be sent
        return None, error
