"""Tries each part of the program on the computer where it is installed."""


class Failure(Exception):
    """A step ran, and what came of it is wrong."""


def expect(holds: object, fault: str) -> None:
    if not holds:
        raise Failure(fault)
