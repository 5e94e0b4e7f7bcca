import pytest

from engine.designs.published import MISSED, STANDINGS, compare_published


@pytest.mark.parametrize("item", compare_published(), ids=lambda item: f"{item.case}: {item.label}")
def test_each_published_figure_has_the_standing_that_we_claim(item):
    assert item.standing in STANDINGS and item.agrees == (item.standing != MISSED)
