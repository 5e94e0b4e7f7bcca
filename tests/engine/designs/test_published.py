import pytest

from engine.designs.published import MISSED, STANDINGS, compare_case, published_cases


@pytest.mark.parametrize("case", published_cases(), ids=lambda case: case["title"])
def test_each_published_figure_has_the_standing_that_we_claim(case):
    for item in compare_case(case):
        assert item.standing in STANDINGS and item.agrees == (item.standing != MISSED), item
