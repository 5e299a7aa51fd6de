"""Keeping an agent's answers about the names of places, for its later files."""

from vaxalloc.inputs.public import Table, folded
from vaxalloc.messages import Message, some
from vaxalloc.problems import Fault, closest, invalid
from vaxalloc.service.storage import aliases
from vaxalloc.service.storage.aliases import Aliases
from vaxalloc.service.storage.changes import Change


def remember(change: Change, table: Table) -> None:
    """Add the renames that a stored table used, in place of any for the same names."""
    if table.renames:
        before = aliases.load(change.tx, change.campaign, change.agent.position)
        again = {folded(name) for name in table.renames}
        others = {name: nodes for name, nodes in before.items() if folded(name) not in again}
        _store(change, before, others | dict(table.renames))


def replace_all(change: Change, names: list[tuple[str, tuple[str, ...]]]) -> None:
    world, seen = change.campaign.blueprint, set[str]()
    ids = world.node_ids[world.nodes_of(change.agent.position)]
    known = {*ids}
    for name, nodes in names:
        if folded(name) in seen:
            raise invalid(Fault(Message("alias-repeated", name=name), field="aliases"))
        seen.add(folded(name))
        for node in (node for node in nodes if node not in known):
            unknown = Message("chosen-node-unknown", node=node, nearest=closest(node, ids))
            raise invalid(Fault(unknown, field="aliases"))
    _store(change, aliases.load(change.tx, change.campaign, change.agent.position), dict(names))


def _store(change: Change, before: Aliases, after: Aliases) -> None:
    if changed := [name for name in {**before, **after} if before.get(name) != after.get(name)]:
        aliases.save(change, after)
        change.count_report()
        change.tell("change-aliases", Message("aliases-changed", names=some(changed)))
