"""A planner who settles files in the page, in whichever language the page has."""

from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect

from tests.campaigns import ok
from tests.pages.looking import is_french, press, settle, sign_in

CASES = Path(__file__).parents[1] / "tables" / "cases"
SAY = """async ([key, values]) =>
    (await import("./dashboard/modules/base/text.js")).t(key, values)"""
SKIP, FIND = "\nskip", "\nfind"


class Planner:
    """Controls are found by their entries in the catalogue, so one test serves each language."""

    def __init__(self, page, api):
        self.page, self.api, self.campaign = page, api, None
        self.own_words = ["csv xlsx geojson zip"]
        page.on("dialog", lambda dialog: dialog.accept())
        sign_in(page, api, address=f"{api.url}/#/new")
        expect(page.locator(".drop").first).to_be_visible()

    def say(self, key, **values):
        return self.page.evaluate(SAY, [key, values])

    def press(self, key, **values):
        press(self.page, self.say(key, **values))
        settle(self.page)

    def sees(self, key, **values):
        expect(self.page.get_by_text(self.say(key, **values)).first).to_be_visible()

    def menu(self, key, **values):
        return self.page.get_by_role("combobox", name=self.say(key, **values), exact=True)

    def reads_own_language(self):
        if self.page.locator("html").get_attribute("lang") == "fr":
            is_french(self.page, *self.own_words)

    def visit(self, address):
        """The browser forgets the answers about earlier files, and keeps its modules."""
        self.page.evaluate(
            """(address) => {
                localStorage.clear();
                history.replaceState(null, "", address);
                return import("./dashboard/modules/page.js").then(({ redraw }) => redraw());
            }""",
            address,
        )
        expect(self.page.locator(".drop").first).to_be_visible()
        settle(self.page)

    def open_counts(self, campaign):
        self.campaign = campaign
        self.visit(f"#/campaigns/{campaign.started['id']}?tab=counts")

    def give(self, label, name, data):
        self.own_words += [name, data.decode(errors="ignore")]
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        self.page.get_by_label(self.say(label)).set_input_files(file)
        expect(self.page.locator(".drop", has_text=name)).to_be_visible()
        expect(self.page.locator(".drop", has_text=name).locator("~ div > *")).not_to_have_count(0)
        settle(self.page)

    def choose(self, key, value, **values):
        self.menu(key, **values).last.select_option(value)
        settle(self.page)

    def also(self, field, value):
        """A further column for a field."""
        label = self.say(field)
        self.press("file-add-column-to", field=label)
        self.choose("file-and-also", value, field=label)

    def more(self, key, value):
        if not self.page.locator(".more[open]").count():
            self.page.locator(".more summary").last.click()
        self.choose(key, value)

    def outcome(self, text):
        self.page.get_by_label(self.say("file-outcome")).fill(text)
        self.press("file-outcome-add")

    def find(self, name, place):
        self.page.get_by_label(self.say("match-search", name=name)).fill(place)
        self.page.locator(".matches").get_by_role("button", name=place, exact=True).click()

    def match(self, name, first, *others):
        self.choose("remedy-rename", FIND, name=name)
        self.find(name, first)
        for place in others:
            self.press("match-share-name", name=name)
            self.find(name, place)

    def confirm(self):
        self.press("match-confirm")

    def store(self):
        self.reads_own_language()
        self.press("tally-store")
        self.sees("upload-stored")
        settle(self.page)

    @contextmanager
    def listening(self):
        """Gives the codes of all that the service says meanwhile."""
        replies, codes = [], set()
        keep = lambda reply: replies.append(reply)  # noqa: E731  Playwright refuses a builtin.
        self.page.on("response", keep)
        yield codes
        self.page.remove_listener("response", keep)
        for reply in replies:
            if reply.request.method == "POST":
                body = reply.json()
                codes |= {each["code"] for each in body.get("findings", body.get("errors", []))}

    def stored(self, what="surveillance"):
        return ok(self.campaign("GET", f"/agents/all/{what}"))[what]

    def total(self, by=None, measure="cases"):
        """The stored counts' sum, or those of its parts by node or week that are not zero."""
        sums = {}
        for row in self.stored():
            sums[row.get(by)] = sums.get(row.get(by), 0) + (row[measure] or 0)
        return {k: round(v) for k, v in sums.items() if v} if by else round(sums.get(None, 0))
