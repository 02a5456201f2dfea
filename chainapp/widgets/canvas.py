"""Shows one picture, with zoom and pan. It keeps the picture fitted until the user takes over."""

import sys

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPixmap, QResizeEvent
from PySide6.QtWidgets import QWidget

from chainapp.painters.picture import Picture, Viewport
from chainapp.painters.theme import Theme

_PANNING = {Qt.Key.Key_Left: 1, Qt.Key.Key_Right: -1, Qt.Key.Key_Up: 1j, Qt.Key.Key_Down: -1j}


class _ViewBox(pg.ViewBox):  # type: ignore[misc]
    flat = False
    """Whether the picture stretches sideways only, so that the height of a chosen region means nothing."""

    def showAxRect(self, region: QRectF, **options: object) -> None:
        region = region.normalized()
        if region.width() > 0:
            super().showAxRect(
                QRectF(region.left(), 0, region.width(), 1e-12) if self.flat else region, **options
            )


class Canvas(pg.GraphicsView):  # type: ignore[misc]
    """The whole picture is painted in one pass; an item for each gene would be ten times slower."""

    def __init__(self, parent: QWidget | None = None) -> None:
        self.picture: Picture | None = None
        self.message = ""
        self._fitting = True
        self._pressed_at = QPointF()
        self._frame = QPixmap()
        self._in_frame: tuple[Picture, Theme] | None = None
        self._box = _ViewBox(lockAspect=True, invertY=True, enableMenu=False, defaultPadding=0)
        super().__init__(parent, background=None)
        self._box.disableAutoRange()
        self._box.sigRangeChangedManually.connect(self._on_moved_by_hand)
        self.setCentralItem(self._box)
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self.setCacheMode(self.CacheModeFlag.CacheNone)
        self.setMinimumSize(140, 110)
        self.setAcceptDrops(False)

    def show_picture(self, picture: Picture | None, message: str = "", *, refit: bool = False) -> None:
        self._fitting |= refit
        self.picture, self.message = picture, message
        self.refresh()

    def refresh(self) -> None:
        if self._fitting and self.picture:
            self._show_view(self.picture.fitted(self._rect()))
        self.viewport().update()

    def fit(self) -> None:
        self._fitting = True
        self.refresh()

    def zoom(self, factor: float) -> None:
        """About the middle of the view, or the nearest point of the picture, which may be one thin line."""
        centre = self._box.viewRect().center()
        if self.picture:
            centre.setY(min(max(centre.y(), self.picture.box.top), self.picture.box.bottom))
        self._box.scaleBy((1 / factor, 1 / factor), center=centre)
        self._on_moved_by_hand()

    def view(self) -> Viewport:
        shown, rect = self._box.viewRect(), self._rect()
        scale = rect.width() / shown.width()
        centre = complex(shown.center().x(), shown.center().y())
        return Viewport(rect, complex(rect.width(), rect.height()) / 2 - scale * centre, scale)

    def place_at(self, pixel: QPointF) -> complex:
        view = self.view()
        return (complex(pixel.x(), pixel.y()) - view.origin) / view.scale

    def bring_into_view(self, place: complex) -> None:
        view = self.view()
        pixel = view.origin + view.scale * place
        if not view.rect.adjusted(20, 20, -20, -20).contains(pixel.real, pixel.imag) and not self._fitting:
            centre = complex(view.rect.width(), view.rect.height()) / 2
            self._show_view(view._replace(origin=centre - view.scale * place))

    def drawBackground(self, painter: QPainter, _exposed: QRectF) -> None:
        theme, rect = Theme.of(self.palette()), self._rect()
        painter.save()
        try:
            painter.resetTransform()
            painter.fillRect(rect, QColor(theme.paper))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.picture:
                # A picture is veiled while the worker is busy, and painting it anew would stall the window.
                if not (self.message and self._fitting and self._in_frame == (self.picture, theme)):
                    self._paint_frame(self.picture, theme)
                spare = rect.size() - self._frame.deviceIndependentSize()
                painter.drawPixmap(round(spare.width() / 2), round(spare.height() / 2), self._frame)
            if self.message:
                self._paint_message(painter, rect, theme)
        except Exception as error:
            # An exception that leaves a paint event can take Qt down with it.
            self.picture, self.message = None, "This picture could not be drawn."
            sys.excepthook(type(error), error, error.__traceback__)
        finally:
            painter.restore()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Shift and the arrow keys pan."""
        if event.key() in _PANNING and event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            view = self.view()
            self._show_view(view._replace(origin=view.origin + 60 * _PANNING[Qt.Key(event.key())]))
            self._on_moved_by_hand()
        else:
            event.ignore()

    def _paint_frame(self, picture: Picture, theme: Theme) -> None:
        ratio = self.devicePixelRatioF()
        if self._frame.size() != (size := self.viewport().size() * ratio):
            self._frame = QPixmap(size)
        self._frame.setDevicePixelRatio(ratio)
        self._frame.fill(QColor(theme.paper))
        with QPainter(self._frame) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            picture.paint(painter, self.view(), theme)
        self._in_frame = (picture, theme) if self._fitting else None

    def _paint_message(self, painter: QPainter, rect: QRectF, theme: Theme) -> None:
        """A picture with a message is out of date, and is veiled."""
        veil = QColor(theme.paper)
        veil.setAlpha(165)
        painter.fillRect(rect, veil)
        painter.setFont(self.font())
        text, flags = (
            f"Out of date\n{self.message}" if self.picture else self.message,
            Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap,
        )
        area = painter.boundingRect(rect.adjusted(24, 0, -24, 0), flags, text)
        painter.setPen(QColor(theme.rule))
        painter.setBrush(QColor(theme.paper))
        painter.drawRoundedRect(area.adjusted(-14, -10, 14, 10), 6, 6)
        painter.setPen(QColor(theme.ink))
        painter.drawText(area, flags, text)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        self.refresh()

    def clicked_at(self, pixel: QPointF) -> None:
        """A press and release in one place, which is no pan."""

    def has_dragged(self, event: QMouseEvent) -> bool:
        return (event.position() - self._pressed_at).manhattanLength() > 5

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Shift and a drag choose a region to zoom into."""
        self._pressed_at = event.position()
        choosing = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        self._box.flat = self.picture is not None and not self.picture.box.height
        self._box.setMouseMode(self._box.RectMode if choosing else self._box.PanMode)
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() == Qt.MouseButton.LeftButton and not self.has_dragged(event):
            self.clicked_at(event.position())

    def mouseDoubleClickEvent(self, _event: QMouseEvent) -> None:
        self.fit()

    def _rect(self) -> QRectF:
        return QRectF(self.viewport().rect())

    def _show_view(self, view: Viewport) -> None:
        corner, size = -view.origin / view.scale, view.rect.size() / view.scale
        self._box.setRange(QRectF(corner.real, corner.imag, size.width(), size.height()), padding=0)

    def _on_moved_by_hand(self) -> None:
        self._fitting = False
        self.viewport().update()
