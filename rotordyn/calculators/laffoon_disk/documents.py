"""The figures of `rotordyn laffoon-disk`, and what its report says of each check."""

from rotordyn.calculators.laffoon_disk import drawing, figures, workings
from rotordyn.calculators.laffoon_disk.analysis import Analysis
from rotordyn.calculators.laffoon_disk.crack.figures import crack
from rotordyn.calculators.laffoon_disk.crack.workings import crack_life, fracture
from rotordyn.calculators.laffoon_disk.section.figures import section
from rotordyn.results.documents import Documents

_WORKINGS = (
    *(workings.stress, workings.teeth, workings.fits, workings.overspeed, workings.plastic_strain),
    *(workings.section, workings.bond, workings.slip, fracture, crack_life),
)

DOCUMENTS = Documents[Analysis](
    figures=(drawing.machine, section, figures.stresses, figures.run_up, figures.residual, crack),
    by_name_only={"section": lambda analysis: section(analysis) or drawing.machine(analysis)},
    workings={each.__name__: each for each in _WORKINGS},
    assumptions=(
        "The rotor and its loads are the same all round, and nominal stress is uniform through "
        "the thickness.",
        "The material is linear and elastic. For collapse and overspeed it is perfectly "
        "plastic, by Tresca's criterion.",
        "A fit presses but never pulls, and its friction adds no stress.",
    ),
    references=(
        "C. M. Laffoon, Stresses in Cylindrically Shaped Rotors of Uniform Diameter, paper No. "
        "1858, with the discussion by G. M. Eaton, W. Knight and A. A. Adler.",
        "For a crack: Tada, Paris and Irwin, The Stress Analysis of Cracks Handbook.",
    ),
)
