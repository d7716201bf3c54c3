"""What a metric does with a column, which sets how strictly it is read."""

from enum import Enum, auto


class Role(Enum):
    NUMBER = auto()  # must be numeric, so 0650 is 650
    VARIABLE = auto()  # named for binning: numbers and codes give different answers, so doubt is an error
    USED = auto()  # numbers, dates or text, as its values show
    COMPARED = auto()  # used if every table has it, else ignored
    KEY = auto()  # groups or identifies rows, so numbers and words may mix
    PERIOD = auto()  # a key in the last table, and ignored in the base before it
    CARRIED = auto()  # copied to the result: never an error, and text wherever a number would lose something
    IGNORED = auto()  # not looked at

    @property
    def is_strict(self) -> bool:
        return self not in (Role.CARRIED, Role.IGNORED)
