"""Going back to a backup: by the clerk's choice, or because a project does not open."""

from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMessageBox, QWidget

from wastevrp_gui.dialogs.backups import BackupsDialog
from wastevrp_gui.dialogs.messages import Answer, ask, tell
from wastevrp_gui.files.backups import Backup, backed_up_projects, backups_of, stand_in
from wastevrp_gui.files.disk import digest_of
from wastevrp_gui.files.errors import FileError
from wastevrp_gui.files.project_file import ProjectFile
from wastevrp_gui.files.recovery import Origin
from wastevrp_gui.language import tr
from wastevrp_gui.widgets.parts import action
from wastevrp_gui.window.filing import Filing


class Restoring(QObject):
    def __init__(self, filing: Filing, window: QWidget) -> None:
        super().__init__(window)
        self._filing, self._window = filing, window
        self.choose = action(self, lambda: tr("Restore a backup…"), self._choose)
        filing.refused.connect(self._offer)

    def _choose(self) -> None:
        path = self._filing.origin.path
        own = [path.absolute()] if path and backups_of(path) else []
        if projects := list(dict.fromkeys([*own, *backed_up_projects()])):
            dialog = BackupsDialog(projects, self._window)
            dialog.chosen.connect(self._restore)
            dialog.open()
        else:
            text = tr("There are no backups on this computer yet. One is made each time you save.")
            tell(self._window, text, QMessageBox.Icon.Information)

    def _restore(self, backup: Backup, project: Path) -> None:
        # Read first: saving the present work may thin out this very backup.
        if (file := self._filing.read_copy(backup.path)) and self._filing.may_leave():
            self._show(file, project)

    def _offer(self, project: Path, error: FileError) -> None:
        if (backup := stand_in(project, error)) is None:
            tell(self._window, str(error))
            return
        offer = tr("There is a backup from {time}. Open that?", time=backup.made.isoformat(" ", "minutes"))
        choices = {Answer.Yes: tr("Open the backup"), Answer.Cancel: tr("Cancel")}
        is_wanted = ask(self._window, f"{error}\n\n{offer}", choices) == Answer.Yes
        if is_wanted and (file := self._filing.read_copy(backup.path)):
            self._show(file, project)

    def _show(self, file: ProjectFile, project: Path) -> None:
        self._filing.show_copy(file, Origin(project.stem, project, digest_of(project)))
