"""Reports results to GitHub Actions, Classroom 50 and Gradescope, and writes what each needs to run the checker."""
