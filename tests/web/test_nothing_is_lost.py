"""Conflicts, changes from outside, a server that is down and a disk that is full, in a browser."""

import errno

from support import errors
from using import cell, enter, expect, keys, press, rows, saved

import hazardline
from hazardline.study.editing import workspace

CAUSE = "The tank is drawn down too far"


def rewrite(served, old, new):
    served.file.write_text(served.file.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")


def test_a_conflicting_edit_is_shown_and_overwrites_only_when_asked(serve, visit):
    page = visit(served := serve("tank-overfill"), "item/T4?at=cause")
    for theirs, mine, choice, kept in (
        ("Editor", "Scribe", "Keep theirs", "Editor"),
        ("Git", "Again", "Use mine", "Again"),
    ):
        before = rows(page, served, "TANK")["T4"]["cause"]
        keys(page, "<F2>")
        rewrite(served, before, theirs)
        # The page has heard of the change by the time that the user is done typing.
        expect(cell(page, "T4", "cause")).to_have_text(theirs)
        keys(page, "<Control+a>", mine, "<Tab>")
        expect(page.locator(".sides p")).to_have_text([theirs, mine])
        assert f"cause: {theirs}\n" in served.file.read_text(encoding="utf-8")
        press(page, choice)
        assert rows(page, served, "TANK")["T4"]["cause"] == kept
        expect(cell(page, "T4", "cause")).to_have_text(kept)
        cell(page, "T4", "cause").click()


def test_two_tabs_see_each_others_edits_and_a_deleted_row_can_be_brought_back(serve, visit):
    served = serve("tank-overfill")
    one, other = visit(served, "item/T4?at=cause"), visit(served, "item/T4?at=consequence")
    keys(one, "From the first", "<Enter>")
    keys(other, "From the second", "<Tab>")
    expect(cell(other, "T4", "cause")).to_have_text("From the first")
    expect(cell(one, "T4", "consequence")).to_have_text("From the second")
    keys(other, "<F2>")
    keys(one, "<ArrowUp>", "<Control+Delete>")
    expect(other.locator('tr[data-row="T4"]')).to_have_count(0)
    keys(other, "1", "<Enter>")
    press(other, "Bring it back, with my edit")
    row = rows(other, served, "TANK")["T4"]
    assert (row["cause"], row["severity"]["health"]) == ("From the first", "1")


def test_with_the_disk_full_the_page_says_so_and_saves_later(serve, visit, monkeypatch):
    def full(_path, _content):
        raise OSError(errno.ENOSPC, "No space left on device")

    page = visit(served := serve("tank-overfill"), "item/T4?at=cause")
    monkeypatch.setattr(workspace, "write_whole", full)
    keys(page, "Typed on a full disk", "<Enter>")
    expect(page.get_by_role("alert")).to_contain_text("No space left on device")
    expect(page.locator(".save-state")).to_have_text("Not saved")
    expect(cell(page, "T4", "cause")).to_have_text("Typed on a full disk")
    assert CAUSE in served.file.read_text(encoding="utf-8")
    monkeypatch.undo()
    assert rows(page, served, "TANK")["T4"]["cause"] == "Typed on a full disk"
    expect(page.get_by_role("alert")).to_have_count(0)


def test_what_was_typed_while_the_server_was_down_is_saved_after_a_restart(serve, visit):
    page = visit(served := serve("tank-overfill"), "item/T4?at=cause")
    served.stop()
    keys(page, "Typed offline", "<Alt+c>", "And a new row", "<Enter>")
    expect(page.get_by_role("alert")).to_contain_text("Hazardline does not answer")
    page.close()
    page = visit(served := serve(True, served.port), "item/TANK")
    causes = [row["cause"] for row in rows(page, served, "TANK").values()]
    assert causes[3:5] == ["Typed offline", "And a new row"]


def test_renaming_updates_references_and_deleting_says_what_uses_it(serve, visit):
    page = visit(served := serve("tank-overfill"), "item/GAUGE-ALARM")
    press(page, "Rename…")
    keys(page, "LT-1")
    expect(page.get_by_role("dialog")).to_contain_text("LT-1 is the id of a piece of equipment already")
    keys(page, "<Control+a>", "LAH-1", "<Enter>")
    assert saved(page, served)["lopa"]["OVERFILL"]["causes"]["wrong-ullage"]["layers"] == ["LAH-1"]
    assert "GAUGE-ALARM" not in served.file.read_text(encoding="utf-8")
    press(page, "Delete")
    expect(page.get_by_role("dialog").get_by_role("link")).to_have_text(["T1", "T2", "OVERFILL"])
    page.get_by_role("dialog").get_by_role("button", name="Delete").click()
    assert rows(page, served, "TANK")["T1"]["safeguards"] == ["SIF-1"]
    assert "LAH-1" not in served.file.read_text(encoding="utf-8")


def test_what_names_a_group_an_option_or_an_outcome_follows_its_new_name(serve, visit):
    page = visit(served := serve("propane-depot"), "item/SIF-1")
    enter(page, "Name of inlet valve", "XV")
    page.evaluate("location.hash = '#/item/OVERFILL-ALARP'")
    enter(page, "Name of partial stroke", "PST")
    page.evaluate("location.hash = '#/item/ET-OVERFLOW?at=branches&at=0&at=outcome'")
    enter(page, "Outcome", "fire at the sphere")
    study = saved(page, served)
    assert study["decisions"]["OVERFILL-ALARP"]["chosen"] == "PST"
    assert "SIF-1/groups/XV/partial_test" in study["decisions"]["OVERFILL-ALARP"]["options"]["PST"]["set"]
    assert "fire at the sphere" in str(study["sites"])
    assert errors(hazardline.evaluate(hazardline.load(served.file))) == []


def test_a_slip_in_an_editor_is_shown_with_its_line(serve, visit):
    page = visit(served := serve("tank-overfill"), "item/TANK")
    rewrite(served, "title: Petrol", "title: a: Petrol")
    expect(page.get_by_role("alert")).to_contain_text("cannot be read, at study.yaml:3")
    rewrite(served, "title: a: Petrol", "title: Petrol")
    expect(cell(page, "T4", "cause")).to_have_text(CAUSE)
