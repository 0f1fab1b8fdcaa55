"""Opens the window, or runs a command when one is given."""

import multiprocessing
import sys

if __name__ == "__main__":
    multiprocessing.freeze_support()  # a frozen program's child process starts here, and needs no commands
    from wastevrp_gui.cli import main

    sys.exit(main())
