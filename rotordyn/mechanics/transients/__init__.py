"""A train in time: M θ″ + C θ′ + spring torques = loads, with everything referred to one speed.

Between two switches of a brake, a backlash or a limiter the train is linear, and steps exactly.
Speeds and angles are departures from the steady turning with which an event starts, and the ground
keeps turning at that speed. A spring's torque is positive when its first end drives its second.
"""
