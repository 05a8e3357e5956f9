"""What the three inertias leave out of an ElastoDyn model."""

from collections.abc import Iterator

from rotordyn.errors import listed
from rotordyn.importers.elastodyn.labels import Labels

_ALWAYS_ON = ("GenDOF", "DrTrDOF", "EdgeDOF")


def losses(labels: Labels, blade_count: int) -> Iterator[str]:
    yield (
        "the blades' pitch, twist and flapwise bending, the effects of spin, and the tower with "
        "its nacelle and platform. Leaving them out moves the modes by a few percent."
    )
    if labels.has("GBoxEff") and (efficiency := labels.positive("GBoxEff")) != 100:
        yield f"GBoxEff, which is {efficiency:g}%. The gearbox here has no losses."
    if labels.has("RotSpeed") and (speed := labels.number("RotSpeed")):
        yield f"RotSpeed, which is {speed:g} rpm. It is only where a simulation starts."
    if blade_count == 2:
        yield "the teeter of a rotor with two blades, with its Delta3, springs and dampers."
    if labels.flag("Furling"):
        yield "Furling, and all that FurlFile holds."


def notes(labels: Labels, blade_count: int) -> Iterator[str]:
    off = [label for label in _ALWAYS_ON if labels.flag(label) is False]
    yield (
        "The generator is free, and the shaft and the blades are flexible, whatever the DOF flags "
        f"say{f' (this file turns off {listed(off)})' if off else ''}. Add a [generator] with a "
        "stiffness to tie it to the grid."
    )
    yield (
        'The inertia "blades" is the part of the rotor that swings in the first edgewise mode, on '
        'the spring "blade_edge". The rest of the rotor is in "hub".'
    )
    if blade_count == 2 and labels.has("HubIner_Teeter"):
        yield (
            "HubIner was taken to be about the teeter pin, and reduced by HubMass * (UndSling - "
            "HubCM)^2. A file with HubIner_Teeter gives it about the rotor's axis, so add that "
            'amount back to "hub".'
        )
