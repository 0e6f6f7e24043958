"""Running: a program gets one verdict on each input, until the first that it fails."""
