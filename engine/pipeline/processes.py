"""Shares one kind of work among the cores."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from engine.errors import Checkpoint, InputError

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_work_of_this_process: list[Callable[[Any], Any]] = []


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def in_processes(
    work: Callable[[_Item], _Result], count: int, checkpoint: Checkpoint
) -> Iterator[Callable[[Sequence[_Item]], Iterator[_Result]]]:
    """Gives a function that does `work` on items, in any order. Each process is sent `work` once."""
    import multiprocessing

    # Spawned, not forked: a fork of a program with threads can deadlock, and Windows has none.
    context = multiprocessing.get_context("spawn")
    before = set(multiprocessing.active_children())
    with context.Pool(count, _take, (work,)) as pool:
        workers = set(multiprocessing.active_children()) - before

        def results_for(items: Sequence[_Item]) -> Iterator[_Result]:
            results = pool.imap_unordered(_do, items)
            for _ in items:
                while True:
                    checkpoint()
                    try:
                        yield results.next(timeout=0.05)
                        break
                    except multiprocessing.TimeoutError:
                        if not all(worker.is_alive() for worker in workers):
                            raise InputError(
                                "a helper process was ended, perhaps for lack of memory"
                            ) from None

        yield results_for


def _take(work: Callable[[Any], Any]) -> None:
    import signal

    # Ctrl+C is for the parent, which then ends this process.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _work_of_this_process.append(work)


def _do(item: object) -> Any:
    return _work_of_this_process[0](item)
