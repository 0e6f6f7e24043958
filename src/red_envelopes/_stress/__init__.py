"""`stress`: build a solution, run it on cases, and diagnose its failure. Start at steps.py."""
