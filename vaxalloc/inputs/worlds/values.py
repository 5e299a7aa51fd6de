"""Completing a world's numbers: a node's value wins over its agent's, and that over a default."""

import re
from collections.abc import Callable

import numpy as np

from vaxalloc.core.arrays import Floats, Ints, ratio
from vaxalloc.core.surveillance.estimates import USUAL_REPORTED_SHARE
from vaxalloc.inputs.tables.table import Table
from vaxalloc.inputs.worlds.diseases import Disease
from vaxalloc.inputs.worlds.options import Defaults
from vaxalloc.messages import Finding, Message, note, some, warning
from vaxalloc.problems import Fault

# Neutral values need no note. The rest are guesses of the paper's order of size, and get one.
NEUTRAL = {"fatality": 0.01, "cost": 1.0, "prior_a": 1.0, "prior_b": 1.0}
GUESSED = {"beta": 0.3, "gamma": 0.27}
GUESSED_CAPACITY = 0.01
# Capacity against GDP per head in US dollars, fitted to the paper's capacities.
GDP_INTERCEPT, GDP_SLOPE = 0.009, 4.3e-7
_ILL = re.compile("case|infec|positiv|sick|fälle|casos|casi", re.IGNORECASE)


def _first_given(*choices: Floats | float | None) -> Floats:
    result = np.array(choices[0], dtype=float)
    for choice in choices[1:]:
        if choice is not None:
            result = np.where(np.isnan(result), choice, result)
    return result


def _reporting(agents: Table, levels: Callable[[str], list[Floats]], row_of: Ints) -> Floats:
    """The share of infections that is reported, which may follow from the two fatalities."""
    own = {
        name: _first_given(*levels(name)[1:3])
        for name in ("fatality", "case_fatality", "reported_share")
    }
    implied = np.where(
        own["case_fatality"] > 0, ratio(own["fatality"], own["case_fatality"]), np.nan
    )
    if (wrong := (abs(implied / own["reported_share"] - 1) > 0.01) | (implied > 1)).any():
        message = Message("fatalities-disagree", agent=agents.text("agent")[row_of[wrong.argmax()]])
        agents.findings.add(Fault(message, table="agents", column="fatality"))
    return _first_given(
        own["reported_share"], np.where(implied > 0, implied, np.nan), levels("reported_share")[3]
    )


def node_values(
    nodes: Table, agents: Table, row_of: Ints, defaults: Defaults, disease: Disease | None
) -> dict[str, Floats]:
    """Every numeric column, in the table's order. `row_of` is each node's row in `agents`."""
    findings = nodes.findings
    population = nodes.number("population")
    values = {name: nodes.number(name) for name in ("population", "latitude", "longitude")}

    def levels(name: str) -> list[Floats]:
        found = (getattr(source, name, None) for source in (defaults, disease))
        fixed = [np.full(len(nodes), np.nan if value is None else value) for value in found]
        return [nodes.number(name), agents.number(name)[row_of], *fixed]

    def stated(name: str, instead: list[Floats]) -> list[Floats]:
        """At each level, a rate itself wins over what may stand for it."""
        return [choice for pair in zip(levels(name), instead, strict=True) for choice in pair]

    gamma = _first_given(*stated("gamma", [7 / days for days in levels("infectious_days")]))
    ending = _first_given(gamma, GUESSED["gamma"])
    beta = _first_given(*stated("beta", [r0 * ending for r0 in levels("r0")]))
    nodes.fault(beta > 50, "r0", Message("beta-too-high"))
    reporting = _reporting(agents, levels, row_of)
    per_case = [
        each * _first_given(reporting, USUAL_REPORTED_SHARE) for each in levels("case_fatality")
    ]
    rates = {"beta": beta, "gamma": gamma, "fatality": _first_given(*stated("fatality", per_case))}
    values |= {"reported_share": reporting, "days_to_death": _first_given(*levels("days_to_death"))}
    if np.isnan(reporting).any() and not np.isnan(_first_given(*per_case)).all():
        findings.note("assumed-reported-share", share=USUAL_REPORTED_SHARE)
    for name, fallback in (NEUTRAL | GUESSED).items():
        given = rates[name] if name in rates else _first_given(*levels(name)[:3])
        if name in GUESSED and (gaps := np.isnan(given).sum()):
            findings.warn("assumed-rate", column=name, value=fallback, count=gaps)
        values[name] = _first_given(given, fallback)

    share = _first_given(agents.number("infected_share"), defaults.infected_share)[row_of]
    infected = _first_given(nodes.number("infected"), share * population)
    if gaps := np.isnan(infected).sum():
        if unread := [text for text in nodes.unread if _ILL.search(text)]:
            findings.notes.insert(
                0, warning("infected-column-not-read", count=gaps, headings=some(unread))
            )
        else:
            findings.note("assumed-nobody-infected", count=gaps)
    values["infected"] = _first_given(infected, 0.0)
    for name in ("recovered", "dead"):
        values[name] = _first_given(nodes.number(name), 0.0)

    counted = values["infected"] + values["recovered"] + values["dead"]
    nodes.fault(
        counted > population * (1 + 1e-12),
        "population",
        lambda i: Message(
            "compartments-exceed-population", total=counted[i], population=population[i]
        ),
    )
    return values


def agent_values(agents: Table, population: Floats, defaults: Defaults) -> dict[str, Floats]:
    """Each agent's doses per week and capacity, in the table's order."""
    findings = agents.findings
    supply = {name: agents.number(name) for name in ("capacity", "doses", "gdp_per_capita")}
    agents.fault(
        ~np.isnan(supply["capacity"] + supply["doses"]), "doses", Message("capacity-and-doses")
    )
    if defaults.capacity is not None and defaults.doses is not None:
        findings.add(Fault(Message("capacity-and-doses"), field="options.defaults"))
    silent = np.isnan(list(supply.values())).all(axis=0)
    for name, values in supply.items():
        supply[name] = np.where(silent, _first_given(values, getattr(defaults, name)), values)

    doses, gdp = supply["doses"], supply["gdp_per_capita"]
    capacity = np.where(np.isnan(doses), supply["capacity"], ratio(doses, population))
    capacity = _first_given(capacity, _from_gdp(gdp, capacity, findings.notes))
    ids = np.array(agents.text("agent"), dtype=object)
    if (unknown := np.isnan(capacity)).any():
        if agents.numbers.keys() & supply.keys():
            agents.fault(unknown, "capacity", Message("agent-without-supply"))
        findings.warn("assumed-capacity", capacity=GUESSED_CAPACITY, agents=some(ids[unknown]))
        capacity = _first_given(capacity, GUESSED_CAPACITY)
    if (ample := capacity > 1).any():
        findings.warn("more-doses-than-people", agents=some(ids[ample]))
    return {"doses": _first_given(doses, capacity * population), "capacity": capacity}


def _from_gdp(gdp: Floats, capacity: Floats, notes: list[Finding]) -> Floats:
    wanted = ~np.isnan(gdp) & np.isnan(capacity)
    if not wanted.any():
        return capacity
    both = ~np.isnan(gdp + capacity)
    intercept, slope, fitted_to = GDP_INTERCEPT, GDP_SLOPE, 0
    if both.any() and np.ptp(gdp[both]) >= 1:
        order = np.lexsort((capacity[both], gdp[both]))  # the order of rows must not matter
        x, y = gdp[both][order], capacity[both][order]
        slope = float((x - x.mean()) @ (y - y.mean()) / np.sum((x - x.mean()) ** 2))
        intercept = float(y.mean() - slope * x.mean())
        fitted_to = int(both.sum())
    notes.append(
        note(
            "capacity-from-gdp",
            count=wanted.sum(),
            intercept=float(f"{intercept:.4g}"),
            slope=float(f"{slope:.4g}"),
            fitted_to=fitted_to,
        )
    )
    return np.maximum(intercept + slope * gdp, 0)
