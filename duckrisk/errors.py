"""The one exception that bad input raises."""

PREFIX = "duckrisk: "


class DuckriskError(ValueError):
    """Bad input. The message is one line that starts with `duckrisk:` and names the cause."""

    def __init__(self, message: str) -> None:
        super().__init__(message if message.startswith(PREFIX) else PREFIX + message)

    @property
    def reason(self) -> str:
        """The message without its prefix, for a caller that adds where it happened."""
        return str(self).removeprefix(PREFIX)
