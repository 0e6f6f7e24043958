"""Tools for testing solutions: inputs, a strict validator, a runner and a shrinker."""
