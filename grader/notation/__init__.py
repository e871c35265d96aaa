"""Students' files to located trees, sequences, traces and phrases, and back again.

`submission` finds each answer. `trees`, `sequences`, `traces` and `phrases` read one, as the types in `structure`.
`writers` goes the other way. The other modules serve these.
"""
