"""The paper's objective (equations 7 and 8), which its three learning policies minimise."""

from core.arrays import Floats, ratio
from core.situation import Choice, Situation


def loss(situation: Situation, efficiency: Floats) -> Floats:
    """l_i: how dosing all of node i changes the sum of its agent's next susceptible shares."""
    world, nodes = situation.world, situation.group.nodes
    susceptible = situation.share(situation.compartments.susceptible)
    infected = situation.share(situation.compartments.infected)
    kept = world.staying[nodes] - world.step_beta[nodes] * infected + world.borders.domestic[nodes]
    return -efficiency * susceptible * kept


def minimise_loss(situation: Situation, efficiency: Floats) -> Choice:
    score = ratio(-loss(situation, efficiency), situation.cost)
    return Choice(situation.fill(score, only_positive=True), efficiency, score)
