"""Making and checking inputs: shapes, the fixed cases, the suite and the validator."""
