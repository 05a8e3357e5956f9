"""The webbed wheel in CalculiX, as CAX6 elements on our own mesh."""

import subprocess
import time

import numpy as np

from rotordyn.mechanics.axisymmetric.elements import principal
from rotordyn.mechanics.axisymmetric.section import Section


def deck(elements, speed):
    nodes, solid = elements.nodes, elements.solid
    lines = ["*NODE, NSET=NALL"]
    lines += [f"{at}, {z.real:.12e}, {z.imag:.12e}, 0" for at, z in enumerate(nodes, 1)]
    lines.append("*ELEMENT, TYPE=CAX6, ELSET=EALL")
    for number, own in enumerate(elements.triangles.T, 1):
        first, second, third = nodes[own[:3]]
        is_anticlockwise = ((second - first).conjugate() * (third - first)).imag > 0
        ordered = own if is_anticlockwise else own[[0, 2, 1, 5, 4, 3]]
        lines.append(", ".join(map(str, [number, *(ordered + 1)])))
    return "\n".join(
        [
            *lines,
            f"*MATERIAL, NAME=M\n*ELASTIC\n{solid.hoop_modulus}, {solid.poisson}",
            f"*DENSITY\n{solid.density}\n*SOLID SECTION, ELSET=EALL, MATERIAL=M",
            "*BOUNDARY\n1, 2, 2\n*STEP\n*STATIC",
            f"*DLOAD\nEALL, CENTRIF, {speed**2:.9e}, 0, 0, 0, 0, 1, 0",
            "*EL FILE, OUTPUT=2D\nS\n*END STEP\n",
        ]
    )


def peak_tresca(analysis, refinement, folder):
    """The seconds that ccx takes, which is given the mesh for nothing, and its peak."""
    section = Section(analysis.elastic, analysis.section.model.shapes, refinement)
    (folder / "wheel.inp").write_text(deck(section.bodies[0].elements, analysis.speed))
    start = time.perf_counter()
    subprocess.run(["ccx", "wheel"], cwd=folder, capture_output=True, check=True)
    seconds = time.perf_counter() - start
    block = (folder / "wheel.frd").read_text().partition(" -4  STRESS")[2].partition("\n -3")[0]
    rows = [line for line in block.splitlines() if line.startswith(" -1")]
    radial, axial, hoop, shear = (
        np.array([float(row[at : at + 12]) for row in rows]) for at in (13, 25, 37, 49)
    )
    return seconds, np.ptp(principal(np.array([radial, hoop, axial, shear])), axis=0).max()
