"""The window, as its user waits for it."""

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
from tests.benchmarks.measuring import DATA, heading, row, whole_process, written

_START = """
import os
from chainapp.cli.main import main
from chainapp.painters.gene_styles import Colouring
Colouring.paint_legend = lambda *_: os._exit(0)  # The last stroke of the first picture.
main([])
"""
_TABS = ("chromosomes", "synteny", "graph")


def run(folder):
    application = make_application()
    heading(f"Window ({application.platformName()})", "Measured", "Target")
    row(
        "Start to a solved example",
        f"{whole_process(sys.executable, '-c', _START, runs=3)[0]:.2f} s",
        "1.5 s",
    )
    window = open_window()
    window.show()
    for example in (each for each in examples() if each.genomes[1].name in ("sea urchin", "dodder")):
        window.document.open_example(example)
        _slider(window, example.title.lower(), "30 ms")
    _load(window, written(folder, "evolved", 5000))
    _slider(window, "5,000 genes and 500 events", "250 ms")
    blocks = window.resolution.slider, [*range(2, 12), *range(10, 0, -1)]
    _slider(window, "the smallest block, on the same", "250 ms", *blocks)
    if DATA.exists():
        window.opener.open(sorted(DATA.glob("orthology/busco*")))
        _slider(window, "the smallest block, on two BUSCO tables", "250 ms", *blocks)
    for size, target in ((200, "60"), (20_000, "30")):
        _load(window, written(folder, "evolved", size))
        rates = _in_each_picture(window, _frame_rate)
        row(f"Frames a second, {size:,} genes: {', '.join(_TABS)}", rates, target)
    row("Slowest jump to a step, 20,000 genes: the same", _in_each_picture(window, _jump) + " ms", "100 ms")
    work = [("20,000 genes", [written(folder, "evolved", 20_000)])]
    if DATA.exists():
        work.append(("two *E. coli*", sorted(DATA.glob("bacteria/Escherichia*"))))
    for title, paths in work:
        gaps = _stalls(window, paths)
        row(f"Longest stall, {title}", f"{max(gaps.values()):.0f} ms ({max(gaps, key=gaps.get)})", "100 ms")
    window.closing.close_without_asking()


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


def _slider(window, title, target, slider=None, notches=range(3, 80, 4)):
    document, times = window.document, []
    _settle(window)
    loop = QEventLoop()
    document.outcome_changed.connect(loop.quit)
    for notch in notches:
        start = time.perf_counter()
        (slider or window.costs.sliders["deletion"].slider).setValue(notch)
        while document.result is None:
            loop.exec()
        # The first round lays the window out, and the second paints it.
        for _ in range(2):
            QApplication.sendPostedEvents()
        times.append(1000 * (time.perf_counter() - start))
        _settle(window)
    document.outcome_changed.disconnect(loop.quit)
    document.set_costs(Costs())
    row(f"Slider move, {title}", f"{statistics.median(times):.0f} ms, at worst {max(times):.0f}", target)


def _in_each_picture(window, measure):
    figures = []
    for index, name in enumerate(_TABS):
        window.pictures.setCurrentIndex(index)
        _settle(window)
        figures.append(f"{measure(window, getattr(window.pictures, name)):.0f}")
    window.pictures.setCurrentIndex(0)
    return ", ".join(figures)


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
