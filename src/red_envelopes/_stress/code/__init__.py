"""Reading a user's code, without a compiler: its strings, statements, used parts and tokens.

The reader is our own because a general parser, such as tree-sitter, splits `FOR(i, a, b) {...}`
wrongly, cannot see into macros, and gives no scopes.
"""
