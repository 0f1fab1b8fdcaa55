"""Opens the window, or runs a command when one is given."""

import sys

from wastevrp_gui.cli import main

if __name__ == "__main__":
    sys.exit(main())
