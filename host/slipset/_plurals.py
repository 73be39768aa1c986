"""Nouns that agree with a count."""


def plural(noun: str, count: int) -> str:
    """
    >>> plural("row", 1), plural("row", 0), plural("clutch", 2)
    ('row', 'rows', 'clutches')
    """
    if count == 1:
        return noun
    return f"{noun}es" if noun.endswith("ch") else f"{noun}s"
