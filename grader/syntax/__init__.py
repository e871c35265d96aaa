"""Terms with binders, and the grammar-driven parser and printer."""
