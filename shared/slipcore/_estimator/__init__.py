"""The estimator: from a clutch's drawing and its measurements to its line and its band.

Read it in this order. docs/engineer/calibration.md tells the same story for users.

    terms     the equation of the line, and which physical quantity moves which of its terms
    model     what all kinds of clutch share
    relief    the model of a relief clutch
    clamp     the models of clamp and hydraulic clutches, ratchets and shear bolts
    errors    how well a setting can be made, and a slip measured
    kalman    the filter that weighs one measurement against another
    checks    what a lever check does to the line
    account   reads a history through all of those, oldest first

The worked examples run as tests. In them `line(design, …)` gives the line after some measurements,
and `nm` and `turns` show a quantity in its unit (tests/core/test_worked_examples.py).
"""
