"""The user's text, made harmless for a terminal and short enough for a message."""


def printable(text: str) -> str:
    """With everything a terminal might act on, or hide, escaped."""
    return "".join(char if char.isprintable() else _escape(char) for char in text)


def excerpt(text: str, most: int = 30) -> str:
    return printable(text[:most]) + ("..." if len(text) > most else "")


def _escape(char: str) -> str:
    is_stray_byte = "\udc80" <= char <= "\udcff"  # as the surrogateescape handler keeps it
    return f"\\x{ord(char) & 0xFF:02x}" if is_stray_byte else ascii(char)[1:-1]
