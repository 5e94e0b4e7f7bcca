"""Sensitivity maps as jobs of any length."""

from engine.designs.entries import to_entries, to_link
from tests.helpers.designs import reference


def link(torque=120, points=5, **more):
    return to_link(to_entries(reference(load={"pinion_torque": torque}, sensitivity={"points": points} | more)))


def slow(torque=120):
    """A job of over a minute."""
    return link(torque, 101, x="gears.face_width", y="gears.profile_shift")


def words(job):
    return job.wait(lambda: job.progress)["doing"]
