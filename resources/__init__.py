"""Icons, translations, the manual and the example township, shipped inside the package."""

from pathlib import Path

FOLDER = Path(__file__).parent
