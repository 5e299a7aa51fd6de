"""This file keeps the `tests` package that pytopojson installs from hiding this one."""
