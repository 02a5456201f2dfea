"""Which column of a table is taken for what."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QWidget

from chainapp.widgets.parts import column, label
from engine.importing import COLUMN_ROLES, TableLayout

_NONE = "none"


class ColumnsDialog(QDialog):
    def __init__(self, parent: QWidget, layout: TableLayout) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle("Columns")
        self.menus = {role: QComboBox() for role in COLUMN_ROLES}
        form, taken = QFormLayout(), dict(layout.roles)
        for role, menu in self.menus.items():
            menu.setAccessibleName(f"Column for the {role}")
            menu.addItem("No column", _NONE)
            for number, heading in enumerate(layout.headings, 1):
                menu.addItem(f"{number}. {heading}", str(number))
            menu.setCurrentIndex(
                layout.headings.index(taken[role]) + 1 if taken.get(role) in layout.headings else 0
            )
            form.addRow(role.capitalize(), menu)
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.setLayout(
            column(label("The file is read again with these columns.", faint=True), form, buttons, margin=12)
        )

    def choice(self) -> dict[str, str]:
        return {role: menu.currentData() for role, menu in self.menus.items()}
