"""The faults of a graph file that its reader's caller may be able to get round."""

from nearclique.support.errors import InputError


class CutShortError(InputError):
    """The file may lack its end, so another copy of it may be whole."""


class HeaderError(InputError):
    """The file is not as its header declares. It may be the header that is wrong."""


class ShortOfHeaderError(HeaderError, CutShortError):
    """The file has less than its header declares, for either reason."""


class MemberError(InputError):
    """The archive is sound, but no single member of it is the graph."""


class NotNumbersError(InputError):
    """The next line does not start with two plain numbers, as the lines before it did."""
