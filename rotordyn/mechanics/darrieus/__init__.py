"""Free vibration of a spinning troposkien blade (Nitzsche, Ninth European Rotorcraft Forum, 1983).

A place along the blade is a fraction of its length. Motion is (u, v, w, χ1, χ2, α): outward,
forward and along the blade, then the turns about those three.
"""
