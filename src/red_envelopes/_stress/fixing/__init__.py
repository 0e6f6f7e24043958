"""`--find-fix`: from a diagnosis to the lines to change. docs/development.md defines its terms."""
