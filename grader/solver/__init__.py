"""Search, normalisation and unification. Untrusted: the kernel checks the derivations built here."""
