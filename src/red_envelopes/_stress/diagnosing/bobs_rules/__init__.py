"""The second method: Bob could reach each wrong answer if some of his rules were loosened."""
