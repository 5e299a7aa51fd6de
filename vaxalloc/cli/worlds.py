"""Commands that check, make and upload worlds."""

from pathlib import Path
from typing import Annotated

import typer

from vaxalloc import replies
from vaxalloc.cli.connecting import LOCAL_URL, Token, Url, WorldName, connected, find_world
from vaxalloc.cli.rows import file_of
from vaxalloc.cli.serving import read_settings
from vaxalloc.cli.terminal import (
    describe_world,
    fail,
    need_extra,
    out,
    plain_errors,
    show_notes,
    show_table,
    write_new,
)
from vaxalloc.client.coordinator import Client
from vaxalloc.client.files import BUILT_IN

app = typer.Typer(help="Check, make and look after worlds.", no_args_is_help=True)
Folder = Annotated[
    str, typer.Argument(metavar="DIR|earth", help="A folder of tables, earth or earth-ages.")
]


def add_world(client: Client, source: str, name: str | None = None) -> replies.World:
    if source in BUILT_IN:
        world = client.create_world({"builtin": source, "name": name or source})
    else:
        world = client.upload_world(source, name=name)
    describe_world(world)
    return world


@app.command()
def check(folder: Folder) -> None:
    """Describe a world, or list what is wrong with it. It needs no service."""
    from vaxalloc.core.travel.assumptions import proportional_share, returned_share
    from vaxalloc.problems import Problem
    from vaxalloc.research.worlds import build_world

    read_settings()  # to explain a limit that is badly set
    with plain_errors(Problem):
        built = build_world(folder)
    blueprint, world = built._blueprint, built._blueprint.model
    describe_world(built.summary, out)
    people = world.agent_population
    infected = world.everyone.total(world.groups.total(world.initial.infected))
    largest = (-people).argsort(kind="stable")[:10]
    nodes = world.starts[1:] - world.starts[:-1]
    show_table(
        ["Agent" if len(people) <= 10 else "Ten largest agents"],
        ["Nodes", "People", "Infected", "Doses a week"],
        (
            [world.agent_ids[k], *(f"{v[k]:,.0f}" for v in (nodes, people, infected, world.supply))]
            for k in largest
        ),
    )
    if groups := built.summary["groups"]:
        show_table(
            ["Group", "Name"],
            ["People", "Fatality", "Uptake", "Priority"],
            (
                [
                    g["group"],
                    g["name"] or "",
                    f"{g['population']:,.0f}",
                    "" if g["fatality"] is None else f"{100 * g['fatality']:.3g}%",
                    f"{g['uptake']:.0%}",
                    f"{g['priority']:g}",
                ]
                for g in groups
            ),
        )
    beta, gamma, fatality = (
        float(rate @ world.population / people.sum())
        for rate in (world.beta, world.gamma, world.groups.total(world.fatality * world.weight))
    )
    if gamma:
        out.print(
            f"On average a case is infectious for {7 / gamma:.3g} days and infects "
            f"{beta / gamma:.3g} others if none is immune, and {fatality:.2%} of cases die.",
            soft_wrap=True,
        )
    if not world.rho:
        return
    out.print("The model assumes that travel is symmetric, and in proportion to population.")
    air = blueprint.air.passengers if blueprint.air else None
    for kind, flows in (("by ground", blueprint.ground), ("by air", air)):
        if flows is not None and (share := returned_share(flows)) is not None:
            out.print(
                f"  Symmetry {kind}: {share:.0%} of travellers are matched by one going back."
            )
    out.print(
        f"  Proportion: {proportional_share(world):.0%} of people live where outflow per person is "
        f"within a factor 2 of the mean, {world.rho:.3g} a week.",
        soft_wrap=True,
    )
    out.print("The further these are below 100%, the rougher its account of spread by travel.")


@app.command()
def upload(
    folder: Folder,
    name: Annotated[str | None, typer.Option(help="By default, the folder's.")] = None,
    url: Url = LOCAL_URL,
    token: Token = None,
) -> None:
    """Add a world to the service, and print its id."""
    with connected(url, token) as client:
        name = name or Path(folder).resolve().name
        if any(name == world["name"] for world in client.worlds()):
            fail(f"There is a world called '{name}'. Give --name, or run vaxalloc world delete.")
        print(add_world(client, folder, name)["id"])


@app.command("list")
def list_worlds(url: Url = LOCAL_URL, token: Token = None) -> None:
    """List the service's worlds."""
    with connected(url, token) as client:
        rows = [
            [w["id"], w["name"], w["created_at"][:16], f"{w['nodes']:,}"] for w in client.worlds()
        ]
    show_table(["Id", "Name", "Uploaded (UTC)"], ["Nodes"], rows)


@app.command()
def delete(world: WorldName, url: Url = LOCAL_URL, token: Token = None) -> None:
    """Delete a world that no campaign uses."""
    with connected(url, token) as client:
        client.delete_world(find_world(client, world))


@app.command()
def from_raster(
    population: Annotated[Path, typer.Argument(help="A GeoTIFF of people per cell.")],
    countries: Annotated[Path, typer.Argument(help="A GeoTIFF with a value for each country.")],
    codes: Annotated[Path, typer.Argument(help="A table with the columns value and agent.")],
    min_population: Annotated[
        float, typer.Option(min=0, help="Leave out nodes with fewer people.")
    ] = 1,
    coarsen: Annotated[
        int, typer.Option(min=1, max=10_000, metavar="N", help="Join blocks of N by N cells.")
    ] = 1,
    file: Annotated[Path, typer.Option("--out", help="The file to write.")] = Path("nodes.csv"),
) -> None:
    """Make a nodes table from population and country rasters."""
    need_extra("rasterio", "raster")
    from vaxalloc.problems import Problem, worded
    from vaxalloc.research.raster import nodes_from_rasters

    read_settings()
    with plain_errors(Problem):
        nodes, notes = nodes_from_rasters(population, countries, codes, min_population, coarsen)
        write_new(file, file_of(file, nodes, mark=False))
    out.print(
        f"{file}: {len(nodes['node']):,} nodes, {len({*nodes['agent']}):,} agents, "
        f"{sum(nodes['population']):,.0f} people",
        soft_wrap=True,
    )
    show_notes(worded(notes))
