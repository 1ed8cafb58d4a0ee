"""A number with its noun."""


def counted(number: int, noun: str) -> str:
    """As in "1 run" and "1,200 runs"."""
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"
