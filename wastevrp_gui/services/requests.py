"""What a feature may ask of the window, or of whichever feature can do it."""

from PySide6.QtCore import QObject, Signal


class Requests(QObject):
    """One side emits a signal and the other listens, so that neither imports the other."""

    status = Signal(str)  # show this in the status bar; nothing clears it
    show_page = Signal(str)  # a page's key
    show_stop = Signal(object, int)  # a bin's key and the day's index
    show_value = Signal(object)  # the KeyPath of a wrong value
    show_all_sites = Signal()
    ask_weekly_total = Signal()
    check_data = Signal()
    find_options = Signal()
    switch_language = Signal(str)
    open_files = Signal(object)  # a list of paths, of any kind that the program reads
    import_list = Signal(object, str)  # paths, or else pasted text
    choose_list = Signal()
    paste_list = Signal()
