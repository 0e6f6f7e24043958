"""The first method: a model with known mistakes gives exactly the answers of the program."""
