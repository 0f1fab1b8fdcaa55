"""Finds a font that has Chinese."""

from functools import cache

from PySide6.QtGui import QFont, QFontDatabase

from solver.project import Project
from wastevrp_gui.core.base.language import current_language, tr

# Windows lists a family under its Chinese name when the system is Chinese.
_PREFERRED = (
    "Microsoft YaHei",
    "微软雅黑",
    "SimHei",
    "黑体",
    "SimSun",
    "宋体",
    "PingFang SC",
    "WenQuanYi Micro Hei",
    "文泉驿微米黑",
    "Noto Sans CJK SC",
    "Source Han Sans SC",
)


@cache
def chinese_family() -> str | None:
    others = QFontDatabase.families(QFontDatabase.WritingSystem.SimplifiedChinese)
    return next((family for family in (*_PREFERRED, *others) if QFontDatabase.hasFamily(family)), None)


def sheet_font(size: int, bold: bool = False) -> QFont:
    """Return the font, sized in the painter's units and not hinted, so that lines break alike everywhere."""
    family = chinese_family()
    font = QFont(family) if family else QFont()
    font.setPixelSize(size)
    # Qt fakes a missing bold by writing the text twice, and twice is how it would be copied from the PDF.
    font.setBold(bold and _has_bold(font.family()))
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    # A ligature or a local variant has no character of its own, so it could not be searched for.
    for feature in ("liga", "locl"):
        font.setFeature(QFont.Tag(feature), 0)
    return font


@cache
def _has_bold(family: str) -> bool:
    return any(QFontDatabase.bold(family, style) for style in QFontDatabase.styles(family))


def font_warning(project: Project) -> str:
    """Return a warning if this project's sheets would show boxes for Chinese, or else ""."""
    if chinese_family() or (current_language() == "en" and not _has_chinese(project)):
        return ""
    return tr(
        "This computer has no Chinese font, so Chinese on the sheets shows as boxes. "
        "Install Microsoft YaHei or, on Debian, the package fonts-wqy-microhei."
    )


def _has_chinese(project: Project) -> bool:
    texts = [project.name]
    texts += [part.name + part.id for part in project.places]
    texts += [site.village + site.note for site in project.sites]
    texts += [stream.name + stream.id for stream in project.streams]
    texts += [truck.name + truck.id for truck in project.trucks]
    texts += [one.driver + one.plate for truck in project.trucks for one in truck.vehicles]
    return any("\u2e80" <= character <= "\u9fff" for text in texts for character in text)
