"""Building: a source, or a ready command, becomes a program."""
