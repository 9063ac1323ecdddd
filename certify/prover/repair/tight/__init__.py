"""Repair a time-dependent game that is valid but for its last printed digits.

An optimal game's splits and merges hold with equality. Once it is rounded, half of them fail by a
hair, and no change of the weights mends them, since a merge fixes its target's coordinate. So the
coordinates may drift upwards, by about as much as the rounding. That costs no move and no point of
a frame, and only a little bias.

    precision   How far off may a number be, given the digits that were printed?
    intended    Which frames did the rounded moves stand for?
    drift       Play those frames exactly, and raise coordinates until each line is valid.
    distance    How far does the result lie from the file? The gate asks this too.
    choice      Drift, or the weights alone? `prove` starts here.
"""
