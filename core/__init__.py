"""The mathematics: arrays in, arrays out, with no I/O, clock, database or HTTP.

Equation numbers are those of Rey, Hammad and Saberi, Omega 2022. Start at `core.week`.
"""
