"""The self-check page: a static site that runs the checker in the student's browser."""
