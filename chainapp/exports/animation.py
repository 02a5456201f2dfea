"""The scenario as an animated GIF, for slides."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from PIL import Image
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage

from chainapp.exports.figures import Sheet, as_raster
from chainapp.exports.job import CIRCLES, MOST_PICTURES, STORYBOARD, Job
from chainapp.exports.panels import PIXELS_PER_MM, Panel, Panels
from chainapp.painters.picture import GenePicture
from engine import InputError

_FRAMES_PER_STEP, _FRAME_MS, _PAUSE_MS = 12, 70, 700
_SCREEN_DPI = 25.4 * PIXELS_PER_MM


def write_gif(job: Job, path: Path) -> None:
    panels, scenario = Panels(job), job.report.scenario
    panels.warn_of_missing_letters()
    picture = panels.view("chromosomes" if job.view in (None, STORYBOARD, CIRCLES) else job.view or "")
    if not isinstance(picture, GenePicture):
        raise InputError("the cost map does not move; save it as SVG, PDF or PNG")
    width, events = job.width_mm * PIXELS_PER_MM, job.pictured(MOST_PICTURES)
    height = max(min(panels.height_of(picture, width) + 60, 0.75 * width), 0.4 * width)
    first, last = job.steps_done_after(events.start - 1), job.steps_done_after(events.stop - 1)
    captions = {
        step: f"{event}. {scenario.steps[step].description}"
        for event in events
        for step in scenario.event_spans[event - 1]
    }

    def frames() -> Iterator[Image.Image]:
        for tick in range(first * _FRAMES_PER_STEP, last * _FRAMES_PER_STEP + 1):
            position = tick / _FRAMES_PER_STEP
            job.progress("Drawing", (position - first) / max(last - first, 1))
            picture.go_to(position)
            ending = f"Result: {scenario.target.name}" if last == len(scenario.steps) else ""
            panel = Panel(picture, captions.get(int(position), ending))
            sheet = Sheet(
                width, height, partial(panel.paint, rect=QRectF(0, 0, width, height), caption_lines=1)
            )
            yield _for_pillow(as_raster(sheet, _SCREEN_DPI))

    remaining = frames()
    next(remaining).save(
        path,
        "GIF",
        save_all=True,
        append_images=remaining,
        loop=0,
        duration=_durations(first, last),
        optimize=False,
    )


def _durations(first: int, last: int) -> list[int]:
    return [_PAUSE_MS, *[_FRAME_MS] * (_FRAMES_PER_STEP - 1)] * (last - first) + [3 * _PAUSE_MS]


def _for_pillow(image: QImage) -> Image.Image:
    size = image.width(), image.height()
    colours = Image.frombuffer("RGB", size, bytes(image.constBits()), "raw", "BGRX", image.bytesPerLine(), 1)
    return colours.quantize(255, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
