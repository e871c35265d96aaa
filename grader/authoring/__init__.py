"""What staff do before a sheet is set: start a course, lint it, and make its handout and its page."""
