"""Says why a step failed. Nothing here can turn an invalid step into a valid one."""
