"""One trial of the window, printed as JSON. It drives the release and the present code alike."""

import json
import os
import random
import statistics
import sys
import time
from contextlib import contextmanager
from itertools import pairwise

from PySide6.QtCore import QEvent, QEventLoop, QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication

from chainapp.model.examples import examples
from chainapp.model.worker import Worker
from chainapp.window.application import make_application, open_window
from engine import Costs
from tests.benchmarks.measuring import DATA, written

_TABS = ("chromosomes", "synteny", "graph")
# A loss at just under the price of a rearrangement, and then on both sides of twice that.
_SMALL_MOVES = [*range(10, 19), *range(17, 9, -1)]
_LARGE_MOVES = [3, 30, 50, 8, 70, 25, 45, 5, 60, 35]


def sliders(window, folder):
    window.document.open_example(next(each for each in examples() if each.genomes[1].name == "sea urchin"))
    yield from _cost_slider(window, "two mitochondria")
    for size in (5000, 20_000):
        _load(window, written(folder, "evolved", size))
        yield from _cost_slider(window, f"{size:,} genes")
        if size == 5000:
            yield from _block_slider(window, "5,000 genes")


def frames(window, folder):
    for size in (200, 20_000):
        _load(window, written(folder, "evolved", size))
        yield (
            f"Frames a second in the slowest picture, {size:,} genes",
            min(_in_each_picture(window, _frame_rate)),
        )
    yield "Slowest jump to a step, 20,000 genes, ms", max(_in_each_picture(window, _jump))


def stalls(window, folder):
    gaps = _stalls(window, [written(folder, "evolved", 20_000)])
    yield "Longest stall, 20,000 genes, ms", max(gaps.values())


def real_files(window, _folder):
    gaps = _stalls(window, sorted(DATA.glob("bacteria/Escherichia*")))
    yield "Longest stall, two *E. coli*, ms", max(gaps.values())
    window.document.open_example(examples()[0])
    _load(window, *sorted(DATA.glob("orthology/busco*")))
    yield from _block_slider(window, "two BUSCO tables")


def _cost_slider(window, title):
    slider = window.costs.sliders["deletion"].slider
    moves = [_timed_move(window, slider, notch) for notch in (*_SMALL_MOVES, *_LARGE_MOVES)]
    window.document.set_costs(Costs())
    if kept := [milliseconds for milliseconds, same in moves if same]:
        yield f"Slider move that keeps the events, {title}, median ms", statistics.median(kept)
    if changed := [milliseconds for milliseconds, same in moves if not same]:
        yield f"Slider move that changes them, {title}, worst ms", max(changed)


def _block_slider(window, title):
    if panel := getattr(window, "resolution", None):
        times = [_timed_move(window, panel.slider, size)[0] for size in (*range(2, 12), *range(10, 0, -1))]
        yield f"Move of the smallest block, {title}, median ms", statistics.median(times)


def _timed_move(window, slider, notch):
    """The milliseconds until its first result is painted, and whether that has the same steps."""
    document, loop = window.document, QEventLoop()
    _settle(window)
    before = document.result.scenario.steps
    document.outcome_changed.connect(loop.quit)
    start = time.perf_counter()
    slider.setValue(notch)
    while document.result is None:
        loop.exec()
    # The first rounds lay the window out, and the last paints it.
    for _ in range(3):
        QApplication.sendPostedEvents()
    milliseconds = 1000 * (time.perf_counter() - start)
    document.outcome_changed.disconnect(loop.quit)
    _settle(window)
    return milliseconds, document.result.scenario.steps == before


def _wait(milliseconds):
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def _settle(window):
    """Until all work is done and painted."""
    workers = window.findChildren(Worker)
    _wait(0)
    while any(worker.busy for worker in workers):
        _wait(5)
    _wait(30)


def _load(window, *paths):
    window.opener.open(paths)
    _settle(window)
    if hasattr(window, "resolution"):
        window.document.set_min_block(1)
        _settle(window)


class _Paints(QObject):
    count = 0

    def __init__(self, canvas):
        super().__init__()
        canvas.viewport().installEventFilter(self)

    def eventFilter(self, _watched, event):
        if event.type() == QEvent.Type.Paint:
            self.count += 1
        return False


def _in_each_picture(window, measure):
    figures = []
    for index, name in enumerate(_TABS):
        window.pictures.setCurrentIndex(index)
        _settle(window)
        figures.append(measure(window, getattr(window.pictures, name)))
    window.pictures.setCurrentIndex(0)
    return figures


def _frame_rate(window, canvas):
    playback = window.document.playback
    playback.go_to(playback.length // 3)
    paints, start = _Paints(canvas), time.perf_counter()
    playback.play()
    _wait(4000)
    playback.pause()
    return paints.count / (time.perf_counter() - start)


def _jump(window, canvas):
    playback, times = window.document.playback, []
    for position in (0, playback.length, *random.Random(0).sample(playback.stops, 10)):
        start = time.perf_counter()
        playback.go_to(position)
        canvas.viewport().repaint()
        times.append(1000 * (time.perf_counter() - start))
    return max(times)


def _stalls(window, paths):
    """For each kind of work, the longest time in which the window could not answer."""
    document, gaps = window.document, {}

    @contextmanager
    def watching(name):
        beats, timer = [time.perf_counter()], QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer)
        timer.timeout.connect(lambda: beats.append(time.perf_counter()))
        timer.start()
        yield
        _settle(window)
        timer.stop()
        gaps[name] = 1000 * max(after - before for before, after in pairwise(beats))

    document.open_example(examples()[0])
    _settle(window)
    with watching("opening"):
        window.opener.open(paths)
    with watching("slider"):
        window.costs.sliders["deletion"].slider.setValue(50)
    for index in (1, 2, 3, 4, 0):
        with watching(f"showing {window.pictures.tabText(index)}"):
            window.pictures.setCurrentIndex(index)
    with watching("finding a gene"):
        document.find(document.result.storyboard.names[100])
    with watching("typing"):
        window.editors[0].text.insertPlainText("x ")
    with watching("undo"):
        document.undo()
    with watching("method"):
        document.set_method("staged")
    document.set_method("exact")
    document.set_costs(Costs())
    return gaps


if __name__ == "__main__":
    application = make_application()
    window = open_window()
    window.show()
    trial = {each.__name__: each for each in (sliders, frames, stalls, real_files)}[sys.argv[1]]
    print(json.dumps(dict(trial(window, sys.argv[2]))), flush=True)
    # Closing would ask whether to save.
    os._exit(0)
