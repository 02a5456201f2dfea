"""The stacked gene orders, laid out for the window's width."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea

from chainapp.painters.orders import GAP, Band, OrdersFigure, height_of, paint_bands
from chainapp.painters.theme import Theme
from engine.pipeline import Order


class OrdersView(QAbstractScrollArea):
    def __init__(self) -> None:
        super().__init__()
        self.orders: Sequence[Order] = ()
        self._bands: list[Band] = []
        self._message = ""
        self.setAccessibleName("The distinct gene orders")
        # A bar that came and went would change the width, and with it the height.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().setSingleStep(24)

    def show_orders(self, orders: Sequence[Order], message: str = "") -> None:
        self.orders, self._message = orders, message
        self._lay_out()

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self._lay_out()

    def paintEvent(self, _event: QPaintEvent) -> None:
        theme, rect, top = Theme.of(self.palette()), self.viewport().rect(), self.verticalScrollBar().value()
        with QPainter(self.viewport()) as painter:
            painter.fillRect(rect, QColor(theme.paper))
            painter.drawText(rect, Qt.AlignmentFlag.AlignCenter, self._message)
            painter.translate(0, -top)
            paint_bands(self._bands, painter, theme, QRectF(rect.translated(0, top)))

    def _lay_out(self) -> None:
        size, self._bands = self.viewport().size(), []
        if self.orders:
            # The key comes first, where it is seen without scrolling.
            figure = OrdersFigure(self.orders, max(size.width(), 300))
            self._bands = [*figure.key, GAP, *(band for order in figure.orders for band in order)]
        self.verticalScrollBar().setRange(0, max(round(height_of(self._bands)) - size.height(), 0))
        self.verticalScrollBar().setPageStep(size.height())
        self.viewport().update()
