"""A whole vertical-axis rotor, as a spinning frame of beams in small motion.

Everything is seen from the rotor, which turns about z, and z points up. A motion is the
displacement u and the small turn θ of a member's line, in x, y and z. A member's own axes are
flatwise, chordwise and tangent, and a place along it is a fraction of its length.
"""
