"""Choosing a backup to go back to."""

from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QListWidget, QWidget

from wastevrp_gui.dialogs.dialog import Dialog
from wastevrp_gui.files.backups import Backup, backups_of
from wastevrp_gui.language import tr
from wastevrp_gui.widgets.parts import column, label
from wastevrp_gui.widgets.theme import Tone


class BackupsDialog(Dialog):
    chosen = Signal(object, object)  # the backup, and the project that it is of

    def __init__(self, projects: list[Path], parent: QWidget) -> None:
        super().__init__(tr("Restore a backup"), parent)
        self._projects, self._backups = projects, list[Backup]()
        self.township, self.times = QComboBox(), QListWidget()
        self.township.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.township.addItems([f"{path.stem}  ({path.parent})" for path in projects])
        note = label(lambda: tr("The township's file stays as it is until you press Save."), tone=Tone.QUIET)
        question = label(lambda: tr("Go back to the township as it was at:"))
        self.setLayout(column(self.township, question, self.times, note, self.ok_and_cancel(), margin=12))
        self.ok.setText(tr("Open the backup"))
        self.resize(480, 380)
        self.township.currentIndexChanged.connect(self._list)
        self.times.itemDoubleClicked.connect(self.accept)
        self.accepted.connect(self._choose)
        self._list(0)

    def _list(self, index: int) -> None:
        self._backups = backups_of(self._projects[index])
        self.times.clear()
        self.times.addItems([backup.made.isoformat(" ", "seconds") for backup in self._backups])
        self.times.setCurrentRow(0)
        self.ok.setEnabled(bool(self._backups))

    def _choose(self) -> None:
        self.chosen.emit(self._backups[self.times.currentRow()], self._projects[self.township.currentIndex()])
