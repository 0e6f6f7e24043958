"""Making inputs: shapes, fixed and random cases, the suite, the shrinker and the validator."""
