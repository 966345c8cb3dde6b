"""The pages other than the worksheet, in a browser."""

import pytest
from using import enter, expect, keys, press, results, saved

from hazardline.study.kinds import KINDS


def test_the_overview_leads_to_rows_fields_and_working(serve, visit):
    page = visit(served := serve("tank-overfill"))
    page.get_by_role("button", name="Likelihood 3, severity 4").click()
    expect(page.locator(".cell-rows a")).to_have_text(["T6"])
    page.locator("tr", has_text="OVERFILL").locator(".figure").first.click()
    page.get_by_role("dialog").get_by_role("link", name="OVERFILL › modifiers › ignition").click()
    expect(page.get_by_label("Ignition", exact=True)).to_be_focused()

    page.get_by_role("link", name="Findings").click()
    finding = page.locator(".findings li", has_text="The recorded pfd_avg")
    finding.get_by_role("button", name="Accept…").click()
    keys(page, "A misprint in the source", "<Enter>")
    assert [found.accepted.reason for found in results(page, served).findings if found.accepted] == [
        "A misprint in the source"
    ]
    finding.get_by_role("link").click()
    expect(page.locator(":focus")).to_have_value("1.40e-3")


def test_the_lopa_form_says_why_a_layer_earns_no_credit(serve, visit):
    page = visit(serve("tank-overfill"), "item/OVERFILL")
    cause = page.locator(".box", has=page.get_by_label("Name of gauge-fails"))
    cause.get_by_label("Add a layer against this cause").fill("GAUGE-ALARM")
    keys(page, "<Enter>")
    expect(cause.locator(".problem")).to_contain_text("LT-1")
    expect(cause.locator("s")).to_have_text("0.1")
    expect(cause.locator(".total")).to_contain_text("6e-4 /yr")


def test_a_second_channel_changes_the_voting_and_its_drawing(serve, visit):
    page = visit(served := serve("tank-overfill"), "item/SIF-1")
    enter(page, "Add a channel to valve", "XV-2")
    keys(page, "2.4e-7 /h", "<Enter>")
    enter(page, "β", "10%")
    group = saved(page, served)["sifs"]["SIF-1"]["groups"]["valve"]
    assert group == {"role": "final", "channels": ["XV-1", "XV-2"], "voting": "1oo2", "beta": "10%"}
    page.wait_for_selector("img[src*='1oo2'][src*='XV-2']")


def test_trees_are_built_on_their_drawings(serve, visit):
    page = visit(served := serve("format: 1\ntitle: Trees\n"), "list/fault_tree")
    press(page, "New fault tree")
    keys(page, "\tNo cooling", "<Enter>")
    node = page.locator('.drawing [data-id="G1"]')
    for name, probability in (("Pump fails", "0.1"), ("Spare fails", "0.2")):
        node.click()
        press(page, "+ Event")
        keys(page, name, "\t", probability, "<Enter>")
    node.click()
    expect(node).to_contain_text("0.28")
    page.get_by_label("Sort of gate").select_option("and")
    expect(node).to_contain_text("0.02")
    page.locator(".cut-sets button").click()
    expect(page.locator(".drawing .lit")).to_have_count(2)
    width = page.locator(".drawing svg").bounding_box()["width"]
    press(page, "Zoom in")
    assert page.locator(".drawing svg").bounding_box()["width"] == pytest.approx(1.25 * width, rel=0.01)

    page.get_by_role("link", name="Event trees").click()
    press(page, "New event tree")
    keys(page, "<Enter>")
    enter(page, "Frequency", "2 /yr")
    press(page, "+ Question")
    enter(page, "Probability", "=FT-1")
    enter(page, "Outcome", "damage")
    page.locator('.canvas [data-id="1"]').click()
    enter(page, "Outcome", "none")
    expect(page.locator(".drawing")).to_contain_text("0.04 /yr")
    assert results(page, served)["ET-1"]["outcomes"] == pytest.approx({"damage": 0.04, "none": 1.96})


def test_the_criteria_are_edited_in_place(serve, visit):
    page = visit(served := serve("tank-overfill"), "criteria")
    page.get_by_label("Risk matrix: likelihood 3, severity 2").select_option("medium")
    enter(page, "Name of likelihood 3", "Possible")
    enter(page, "Tolerable frequency for health at severity 5", "2e-6 /yr")
    changed = results(page, served)
    assert (changed["T4"]["risk"], changed["OVERFILL"]["tolerable"]) == ("medium", 2e-6)
    press(page, "Make it our own")
    assert results(page, served).as_json()["results"] == changed.as_json()["results"]
    page.locator(".panel", has_text="Add a class").last.get_by_role("button", name="Add a class").click()
    expect(page.get_by_label("Risk matrix: likelihood 3, severity 6")).to_have_value("high")
    assert results(page, served).as_json()["results"] == changed.as_json()["results"]


def test_actions_team_and_attendance(serve, visit):
    page = visit(served := serve("tank-overfill"), "team")
    enter(page, "Add a person", "Scribe")
    press(page, "Add a meeting")
    page.get_by_label("Scribe attended meeting 1").check()
    enter(page, "Name of Scribe", "Secretary")
    assert saved(page, served)["project"]["meetings"]["1"]["attended"] == ["Secretary"]
    page.get_by_role("link", name="Actions").click()
    page.get_by_label("Owner of A2").fill("secr")
    keys(page, "<ArrowDown>", "<Tab>", "2020-01-31", "<Enter>")
    expect(page.locator("tr", has_text="A2")).to_contain_text("Overdue")
    page.get_by_label("Status of A2").select_option("done")
    action = saved(page, served)["actions"]["A2"]
    assert (action["owner"], action["due"], action["status"]) == ("Secretary", "2020-01-31", "done")


def test_a_what_if_changes_nothing_until_it_is_kept(serve, visit):
    page = visit(served := serve("tank-overfill"), "what-if")
    before = served.file.read_bytes()
    enter(page, "Input to change", "SIF-1/test_interval")
    keys(page, "10 yr", "<Enter>")
    expect(page.locator(".result-half")).to_contain_text("Verdicts that moved")
    enter(page, "Out of service", "GAUGE-ALARM")
    expect(page.locator(".result-half")).to_contain_text("GAUGE-ALARM")
    assert served.file.read_bytes() == before
    press(page, "Make these changes in the study")
    assert saved(page, served)["sifs"]["SIF-1"]["test_interval"] == "10 yr"


def test_a_form_made_from_the_schema_builds_a_site(serve, visit):
    page = visit(served := serve("format: 1\ntitle: Site\n"), "list/site")
    press(page, "New site")
    keys(page, "<Enter>")
    page.get_by_label("Add a scenario").fill("fire")
    keys(page, "<Enter>")
    typed = {"Frequency": "1e-4 /yr", "Position 1": "0", "Position 2": "0", "Radius": "50 m"}
    for label, text in typed.items():
        enter(page, label, text)
    assert saved(page, served)["sites"]["SITE-1"]["scenarios"] == {
        "fire": {"frequency": "1e-4 /yr", "at": ["0", "0"], "effect": {"radius": "50 m"}}
    }
    expect(page.locator(".result-half img").first).to_be_visible()


def test_every_page_of_the_flagship_and_a_new_item_of_every_kind_can_be_shown(serve, visit):
    page = visit(served := serve("propane-depot"))
    shown = {home.kind.name: id for id, home in served.desk.study().workspace.homes.items()}
    new = [kind.name for kind in KINDS if kind.section and not kind.single]
    assert (
        served.edit(*({"op": "add", "item": f"new {kind}", "kind": kind, "value": {}} for kind in new))[0]
        == 200
    )
    expect(page.locator(".menu .badge.error")).to_be_visible()
    places = [link.get_attribute("href") for link in page.locator(".menu a").all()]
    places += [f"#/item/{id}" for id in (*shown.values(), *(f"new {kind}" for kind in new))]
    for place in [
        *places,
        f"#/item/{shown['worksheet']}?tab=summary",
        f"#/item/{shown['worksheet']}?tab=node",
    ]:
        page.evaluate(
            "place => new Promise(done => { onhashchange = () => done(); location.hash = place })", place
        )
        expect(page.locator("[aria-busy=true]")).to_have_count(0)
        assert "Hazardline failed" not in page.locator("main").inner_text(), place
        assert page.locator("main h1").count() == 1, place
