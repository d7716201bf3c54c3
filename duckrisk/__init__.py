"""Credit-risk monitoring and Basel capital as SQL, where the data already lives."""

from duckrisk.connection import connect, register
from duckrisk.errors import DuckriskError
from duckrisk.version import __version__

__all__ = ["DuckriskError", "__version__", "connect", "register"]
