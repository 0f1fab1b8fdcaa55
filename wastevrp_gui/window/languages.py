"""Switching the language of a running program, Qt's own dialogs included."""

from functools import cache

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from wastevrp_gui.language import set_language
from wastevrp_gui.widgets.live import refresh_all

NATIVE_NAMES = {"zh": "中文", "en": "English"}
LOCALES = {"zh": "zh_CN", "en": "en_GB"}


def speak(language: str) -> None:
    set_language(language)
    QLocale.setDefault(QLocale(LOCALES[language]))
    QCoreApplication.removeTranslator(_qt_chinese())
    if language == "zh":
        QCoreApplication.installTranslator(_qt_chinese())
    refresh_all()


@cache
def _qt_chinese() -> QTranslator:
    translator = QTranslator()
    translator.load("qtbase_zh_CN", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))
    return translator
