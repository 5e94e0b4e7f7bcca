"""Novikov teeth with two lines of action that run across the face in an arch (Matyushenko, Berezhnoy and Fedchenko)."""

from engine.novikov.arched.design import ArchedDesign
from engine.novikov.arched.pair import build_pair
from engine.novikov.arched.result import ArchedResult, analyze

__all__ = ["ArchedDesign", "ArchedResult", "analyze", "build_pair"]
