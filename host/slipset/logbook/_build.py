"""Tells one build of slipset from another, so that none trusts a cache that another made."""

import os
from functools import cache

import slipcore
from slipset import advice, logbook


@cache
def stamp() -> str:
    """The version, and when the code that fills the caches was last changed."""
    (core,) = slipcore.__path__
    folders = [core, os.path.join(core, "_estimator"), *advice.__path__, *logbook.__path__]
    changed = max(
        each.stat().st_mtime
        for folder in folders
        for each in os.scandir(folder)
        if each.name.endswith(".py")
    )
    return f"{slipcore.__version__} {changed:.0f}"
