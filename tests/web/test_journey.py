"""From nothing to a verified function and a report, and from a spreadsheet to a study."""

import zipfile

import pytest
from using import cell, enter, expect, keys, press, saved

import hazardline


def test_from_an_empty_study_to_a_verified_function_and_a_report(serve, visit):
    page = visit(served := serve())
    keys(page, "Tank farm", "<Enter>")
    page.get_by_role("button", name="New worksheet").click()
    keys(page, "\tStorage tank", "<Enter>")
    served.file = served.folder / "tank-farm" / "study.yaml"
    expect(page.locator(".cell-input")).to_be_focused()
    keys(page, "level\tmore\tLevel control fails\tTank overflows\t5\t\t\t0.1 /yr\t")
    keys(page, "BUND-1 Bund wall", "<ArrowDown>", "<Enter>", "<Alt+l>")

    enter(page, "Tolerable", "2e-5 /yr")
    enter(page, "PFD of BUND-1", "0.1")
    enter(page, "Add a modifier, such as ignition", "ignition")
    keys(page, "0.5", "<Enter>")
    # By hand: 0.1 × 0.1 × 0.5 / 2e-5 = 250, which is SIL 2.
    expect(page.get_by_text("This scenario needs")).to_contain_text("SIL 2, a risk reduction of 250")
    press(page, "New function")
    page.locator(".factor", has_text="Function").get_by_role("link", name="Open").click()

    enter(page, "Test interval", "1 yr")
    enter(page, "MTTR", "0 h")
    for group, tag, rate in (
        ("Sensors", "LS-1", "1e-7"),
        ("Logic solver", "PLC-1", "1e-8"),
        ("Final elements", "XV-1", "9e-7"),
    ):
        press(page, f"+ {group}")
        keys(page, tag, "<Enter>", f"{rate} /h", "<Enter>")
    # By hand: (1e-7 + 1e-8 + 9e-7) × 8760 / 2 = 4.42e-3, against the 4e-3 that is needed.
    verdict = page.locator(".result-half .callout").first
    expect(verdict).to_contain_text("Target missed")
    enter(page, "Test interval", "6 months")
    expect(verdict).to_contain_text("Met, capability not checked")
    expect(page.get_by_role("img", name="The PFD of SIF-1")).to_be_visible()
    page.locator(".result-half .figure", has_text="2.21e-3").first.click()
    expect(page.get_by_role("dialog")).to_contain_text("9e-7 /h")
    keys(page, "<Escape>")

    page.get_by_role("link", name="Reports").click()
    with page.expect_download() as downloading:
        page.get_by_role("button", name="Word").click()
    assert downloading.value.suggested_filename == "Tank-farm.docx"
    with zipfile.ZipFile(downloading.value.path()) as document:
        text = document.read("word/document.xml").decode()
    assert all(words in text for words in ("Level control fails", "capability not checked", "2.21e-3"))

    saved(page, served)
    function = hazardline.evaluate(hazardline.load(served.file))["SIF-1"]
    assert function["pfd_avg"] == pytest.approx(1.01e-6 * 4380 / 2, rel=0.005)
    assert (function["target"], function["target_met"]) == ("SIL 2", True)


def test_a_spreadsheet_is_understood_corrected_and_imported(serve, visit):
    page = visit(served := serve())
    sheet = "Deviation;Cause;Consequence;Zzz\nNo flow;Pump stops;Överhettning;Flow alarm\n"
    sheet += "More flow;Valve opens;Floods;Dyke\n"
    file = {"name": "old hazop.csv", "mimeType": "text/csv", "buffer": sheet.encode("cp1252")}
    page.locator("input[type=file]").set_input_files(file)
    expect(page.get_by_label("Column B of")).to_have_value("cause")
    assert list(served.folder.iterdir()) == []
    with page.expect_response("**/understand?*"):
        page.get_by_label("Column D of").select_option("safeguards")
    press(page, "Import")
    expect(page.locator(".menu")).to_be_attached()
    keys(page, "<Escape>", "<Control+k>", "överhett", "<Enter>")
    row = page.locator("tr:has(#cursor)").get_attribute("data-row")
    expect(cell(page, row, "safeguards")).to_contain_text("Flow alarm")
    assert [path.name for path in served.folder.iterdir()] == ["old-hazop"]


def test_an_example_opens_as_a_copy(serve, visit):
    page = visit(served := serve())
    page.get_by_role("button", name="Petrol tank overfill").click()
    expect(page.locator(".top .title")).to_have_text("Petrol tank overfill")
    assert (served.folder / "tank-overfill" / "study.yaml").is_file()


def test_another_study_is_opened_and_the_first_tab_keeps_to_its_own(serve, visit):
    served = serve("tank-overfill")
    first, second = visit(served, "item/T4?at=cause"), visit(served)
    second.get_by_role("link", name="Studies").click()
    second.get_by_label("Title").fill("Other")
    press(second, "Create study")
    expect(second.locator(".top .title")).to_have_text("Other")
    keys(first, "Still the tank", "<Enter>")
    assert saved(first, served)["worksheets"]["TANK"]["rows"]["T4"]["cause"] == "Still the tank"
    # Beside the first study, since all that is within its folder would be part of it.
    assert "tank" not in (served.folder.parent / "other" / "study.yaml").read_text()
    second.get_by_role("link", name="Studies").click()
    second.get_by_role("button", name=served.folder.name).click()
    expect(second.locator(".top .title")).to_have_text("Petrol tank overfill")


def test_a_spreadsheet_is_added_to_an_open_study_and_undone(serve, visit):
    page = visit(served := serve("tank-overfill"), "import")
    before = served.file.read_bytes()
    sheet = "No;Deviation;Cause;Consequence;S;L\nT4;No flow;Pump stops;Overheats;2;3\n"
    file = {"name": "pump.csv", "mimeType": "text/csv", "buffer": sheet.encode()}
    page.locator("input[type=file]").set_input_files(file)
    with page.expect_response("**/understand?*"):
        page.get_by_label("Rate on").select_option("study")
    press(page, "Import")
    expect(page.get_by_role("dialog")).to_contain_text("T4 to T4-2")
    press(page, "OK")
    # The three-stage matrix has L at likelihood 3, severity 2.
    expect(cell(page, "T4-2", "=risk")).to_have_text("low")
    assert saved(page, served)["worksheets"]["TANK"]["rows"]["T4"]["cause"].startswith("The tank")
    press(page, "Undo")
    saved(page, served)
    assert served.file.read_bytes() == before
