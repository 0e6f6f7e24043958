"""Judging a program: running it on cases, and finding out why it fails."""
