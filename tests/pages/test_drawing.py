"""The chart and the map by themselves, on an empty page."""

from itertools import combinations

import pytest
from playwright.sync_api import expect

from tests.pages.looking import is_sound

BOXES = "(all) => all.map((each) => each.getBoundingClientRect().toJSON())"


def draw(page, api, module, call, data):
    page.goto(api.url)
    expect(page.get_by_label("Token")).to_be_visible()
    script = f"""async (data) => {{
        const module = await import("./dashboard/modules/{module}");
        document.querySelector("main").replaceChildren({call});
    }}"""
    page.evaluate(script, data)


def square(name, x, y, side):
    ring = [[x, y], [x + side, y], [x + side, y + side], [x, y + side], [x, y]]
    return {"id": name, "geometry": {"coordinates": [[ring]]}}


def overlap(a, b):
    across = min(a["right"], b["right"]) > max(a["left"], b["left"])
    return across and min(a["bottom"], b["bottom"]) > max(a["top"], b["top"])


@pytest.mark.parametrize("corner", [0, 5], ids=["at the edge", "in the middle"])
def test_the_numbers_of_tiny_adjacent_districts_do_not_overlap(page, any_api, corner):
    outlines = [square("vast", 0, 0, 10)]
    outlines += [
        square(f"D{k}", corner + k % 6 / 50, corner + k // 6 / 50, 0.02) for k in range(24)
    ]
    places = [
        {"node": each["id"], "name": each["id"], "rate": k, "order": k + 1}
        for k, each in enumerate(outlines)
    ]
    call = "module.districtMap(...data, 'Rate')"
    draw(page, any_api, "planner/map.js", call, [places, outlines])
    numbers = page.locator(".map text")
    expect(numbers).to_have_text([str(k + 1) for k in range(25)])
    for media, width in (("screen", 360), ("screen", 1280), ("print", 700)):
        page.emulate_media(media=media)
        page.set_viewport_size({"width": width, "height": 800})
        page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
        boxes, [frame] = numbers.evaluate_all(BOXES), page.locator(".map svg").evaluate_all(BOXES)
        assert not any(overlap(a, b) for a, b in combinations(boxes, 2))
        for low, high in (("left", "right"), ("top", "bottom")):
            assert all(frame[low] <= box[low] and box[high] <= frame[high] for box in boxes)
    assert page.locator(".map line").count() >= 23
    is_sound(page, f"numbers-{corner}")


def test_bars_stack_and_the_readout_tells_of_every_series(page, any_api):
    series = [
        {"name": "Reported", "kind": "bars", "points": [{"x": x, "value": 30} for x in (1, 2)]},
        {"name": "Expected", "kind": "bars", "points": [{"x": 2, "value": 15}]},
        {"name": "Forecast", "points": [{"x": 2, "value": 20, "low": 5, "high": 1200}]},
        {"name": "Round 1", "kind": "marks", "points": [{"x": 2, "value": 0}]},
    ]
    call = "module.chart('Cases', module.weekAxis({start_date: '2027-01-04'}), data, {ceiling: 50})"
    draw(page, any_api, "base/chart.js", call, series)
    expect(page.locator("rect")).to_have_count(3)
    _, below, above = page.locator("rect").evaluate_all(BOXES)
    assert above["bottom"] == pytest.approx(below["top"], abs=0.1)
    assert above["height"] == pytest.approx(below["height"] / 2, abs=0.1)
    page.mouse.move(above["left"] + 5, above["top"] + 5)
    told = ["17 Jan 2027", "Reported: 30", "Expected: 15", "Forecast: 20 (5 to 1,200)", "Round 1"]
    expect(page.locator(".readout div")).to_contain_text(told)


def test_a_cell_tells_of_its_own_place_also_when_zoomed(page, any_api):
    cells = range(40 * 20)
    places = {
        "node": [f"N{k}" for k in cells],
        "name": [None for _ in cells],
        "agent": ["A" for _ in cells],
        "population": [100 for _ in cells],
        "longitude": [k % 40 / 2 for k in cells],
        "latitude": [-(k // 40) / 2 for k in cells],
    }
    call = """((map) => {
        map.show({colour: () => "#ff0000", text: String}, data.node.map((_, k) => 2 * k));
        return map;
    })(module.worldMap(data))"""
    draw(page, any_api, "base/map.js", call, places)
    widths = []
    for _ in range(2):
        [box] = page.locator(".map image").evaluate_all(BOXES)
        widths.append(box["width"])
        x, y = box["x"] + box["width"] * 25.5 / 40, box["y"] + box["height"] * 7.5 / 20
        page.mouse.move(x, y)
        expect(page.locator(".readout div")).to_have_text(["N305", "100 people", "610"])
        page.mouse.dblclick(x, y)
    assert widths[1] == pytest.approx(2 * widths[0], rel=0.01)
