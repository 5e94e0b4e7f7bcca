"""What the bevel pages share."""

from functools import lru_cache

from dash import Input, html

from dashapp.kinds.bevel.workspace import MODEL_SWITCH
from dashapp.panels.widgets import Node
from dashapp.results import described
from engine.bevel import BevelPair, Forging, forge

MODEL = Input(MODEL_SWITCH.id, "value")
"""It is "both" where the Hertz result is to be drawn over the elastic one."""


def elastic_cards(cards_id: str, *cards: Node) -> Node:
    """For a page's grid. Its callback writes `hidden`."""
    return html.Div(cards, id=cards_id, className="contents", hidden=True)


def final_cards(*cards: Node) -> Node:
    """Cards with a root stress, which a provisional result does not show."""
    return html.Div(cards, className="contents needs-final")


def pair_of(link: str) -> BevelPair:
    pair = described(link)
    assert isinstance(pair, BevelPair)
    return pair


@lru_cache(maxsize=16)
def forging_of(link: str) -> Forging:
    return forge(pair_of(link).design)
