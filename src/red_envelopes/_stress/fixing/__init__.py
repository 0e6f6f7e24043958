"""Fixing: a failing source becomes the fewest changes with which it passes. Start at search.py."""
