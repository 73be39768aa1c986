"""What the wrench and the PC must agree on. Runs unchanged on MicroPython and CPython.

There are no floats here. The Pico's are 32-bit and the PC's 64-bit; integers are the same on both.
"""

__version__ = "0.3.0"
