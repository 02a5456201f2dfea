"""The place on the timeline, and its movement."""

import math
from bisect import bisect_left, bisect_right

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal

from engine import Scenario

_SECONDS_PER_STEP = 1.4
_SECONDS_PER_DUPLICATION = 3.5
_FRAME_MS = 16
SPEEDS = (0.25, 0.5, 1, 2, 4, 8, 30)


class Playback(QObject):
    """`position` counts the steps done; 2.5 is halfway through the third."""

    moved = Signal()
    state_changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.position = 0.0
        self.playing = False
        self.speed = 1.0
        self.animated = True
        self._reached = 0.0
        """Where the clock is. Without animation, `position` stays on the last event that it passed."""
        self.stops = [0]
        """The positions between events."""
        self._duplications: set[int] = set()
        self._goal = 0
        self._clock = QElapsedTimer()
        self._timer = QTimer(self, interval=_FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._advance)

    @property
    def length(self) -> int:
        return self.stops[-1]

    @property
    def events_begun(self) -> int:
        return bisect_left(self.stops, self.position)

    def load(self, scenario: Scenario | None) -> None:
        self.stops = [0, *(span.stop for span in scenario.event_spans)] if scenario else [0]
        self._duplications = {
            n for n, step in enumerate(scenario.steps if scenario else ()) if step.first_copy
        }
        self.go_to(0)

    def go_to(self, position: int) -> None:
        self.position = self._reached = self._goal = min(max(position, 0), self.length)
        self.pause()
        self.moved.emit()

    def play(self) -> None:
        if self.position >= self.length:
            self.go_to(0)
        self._head_for(self.length, playing=self.length > 0)

    def pause(self) -> None:
        self._timer.stop()
        self.playing = False
        self.state_changed.emit()

    def toggle(self) -> None:
        (self.pause if self.playing else self.play)()

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        self.state_changed.emit()

    def change_speed(self, notches: int) -> None:
        self.set_speed(SPEEDS[min(max(bisect_left(SPEEDS, self.speed) + notches, 0), len(SPEEDS) - 1)])

    def step_forward(self) -> None:
        self._finish_step()
        self._head_for(self.stops[min(bisect_right(self.stops, self.position), len(self.stops) - 1)])

    def step_back(self) -> None:
        self._finish_step()
        self._head_for(self.stops[max(self.events_begun - 1, 0)])

    def show_event(self, number: int) -> None:
        """Play the event with this number, counted from 1. 0 is the start."""
        self.go_to(self.stops[max(number - 1, 0)])
        self._head_for(self.stops[number])

    def _finish_step(self) -> None:
        """Quick presses each count as one step."""
        if self._timer.isActive() and not self.playing:
            self.go_to(self._goal)

    def _head_for(self, goal: int, *, playing: bool = False) -> None:
        if not (self.animated or playing):
            self.go_to(goal)
            return
        self._goal, self.playing = goal, playing
        self._clock.start()
        self._timer.start()
        self.state_changed.emit()

    def _advance(self) -> None:
        seconds = _SECONDS_PER_DUPLICATION if int(self._reached) in self._duplications else _SECONDS_PER_STEP
        stride = self._clock.restart() / 1000 * self.speed / seconds
        remaining = self._goal - self._reached
        if stride >= abs(remaining):
            self.go_to(self._goal)
        else:
            self._reached += math.copysign(stride, remaining)
            position = (
                self._reached if self.animated else self.stops[bisect_right(self.stops, self._reached) - 1]
            )
            if position != self.position:
                self.position = position
                self.moved.emit()
