import pytest

from wastevrp_gui.core.importing.listing import find_listings
from wastevrp_gui.core.importing.proposal import ImportOptions, propose_import
from wastevrp_gui.core.tables.sources import pasted_tables


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("青山桥镇2026年农村生活垃圾收集点台账", "青山桥镇"),
        ("2026年度湘潭县石鼓镇垃圾桶分布表", "石鼓镇"),
        ("附件2：湖南省宁乡市沩山乡 收集点一览表", "沩山乡"),
        ("填报单位（盖章）：城关镇人民政府", "城关镇"),
        ("镇头镇垃圾桶台账", "镇头镇"),
        ("乡镇垃圾收集点台账", "list"),
        ("全县各乡镇垃圾收集点台账", "list"),
        ("湘潭县乡镇垃圾收集点台账", "list"),
        ("城乡环卫一体化点位表", "list"),
        ("美丽乡村垃圾桶台账", "list"),
        ("Bins of the township", "list"),
    ],
)
def test_a_new_township_is_named_after_the_lists_title_or_else_its_file(title, name):
    tables = pasted_tables(f"{title}\t\t\t\n名称\t经度\t纬度\t桶数\n村部\t112.5\t27.6\t2\n")
    assert propose_import(find_listings(tables, {}), None, ImportOptions(), "list").project.name == name
