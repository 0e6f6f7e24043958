"""Diagnosing: a failure becomes its smallest input and its cause."""
