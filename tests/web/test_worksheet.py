"""The worksheet, in a browser."""

import pytest
from using import EMPTY_HAZOP, cell, enter, expect, keys, paste, press, rows, saved

FILLED = EMPTY_HAZOP.replace(
    "      R1:\n",
    """\
      R1: {parameter: flow, guideword: no, cause: Pump stops, consequence: Overheats}
      # Discussed at length
      R2: {parameter: flow, guideword: no, cause: Pump stops, consequence: Freezes}
      R3: {parameter: flow, guideword: more, cause: Valve opens, consequence: Floods}
""",
)


def test_rows_are_recorded_by_keyboard_alone(serve, visit):
    page = visit(served := serve(EMPTY_HAZOP), "item/N1")
    keys(page, "pressure\tmo\tOutlet blocked\tVessel bursts", "<Alt+Enter>", "and gas escapes\t", "4")
    expect(page.locator(".completion [aria-selected=true]")).to_contain_text(
        "One death, or several seriously injured"
    )
    keys(page, "\t2\t\t3")
    # The three-stage preset at likelihood 3, severity 4: high; with no barrier "more layers", with one SIL 2.
    expect(cell(page, "R1", "=risk")).to_have_text("high")
    expect(cell(page, "R1", "=sil")).to_have_text("more layers")
    keys(page, "\trelief", "<ArrowDown>", "<Alt+Enter>", "Operator rounds\t")
    expect(cell(page, "R1", "=sil")).to_have_text("SIL 2")
    keys(page, "Size the relief valve", "<Alt+q>", "Flange leaks", "<Alt+c>", "Fire outside\t\t\t\t\t\t")
    keys(page, "DELUGE-1 Water spray", "<ArrowDown>", "<Enter>", "<Alt+v>", "level\tless", "<Enter>")

    assert rows(page, served) == {
        "R1": {
            "parameter": "pressure",
            "guideword": "more",
            "cause": "Outlet blocked",
            "consequence": "Vessel bursts\nand gas escapes",
            "likelihood": "3",
            "severity": {"health": "4", "environment": "2"},
            "safeguards": ["PSV-1", {"text": "Operator rounds"}],
            "actions": ["A1"],
        },
        "R2": {
            "parameter": "pressure",
            "guideword": "more",
            "cause": "Outlet blocked",
            "consequence": "Flange leaks",
        },
        "R3": {
            "parameter": "pressure",
            "guideword": "more",
            "cause": "Fire outside",
            "safeguards": ["DELUGE-1"],
        },
        "R4": {"parameter": "level", "guideword": "less"},
    }
    study = saved(page, served)
    assert study["safeguards"]["DELUGE-1"] == {"name": "Water spray"}
    assert study["actions"] == {"A1": {"text": "Size the relief valve"}}
    assert "method: hazop   # agreed at the kick-off\n" in served.file.read_text(encoding="utf-8")
    expect(cell(page, "R1", "parameter")).to_have_attribute("rowspan", "3")
    expect(cell(page, "R1", "cause")).to_have_attribute("rowspan", "2")


def test_cells_are_pasted_from_a_spreadsheet_copied_back_and_undone(serve, visit):
    page = visit(served := serve(EMPTY_HAZOP), "item/N1")
    # As Excel gives merged cells, a cell of two lines, and inch marks.
    paste(
        page,
        'flow\tno\tPump stops\t"Line one\nthe ""second"""\t3\t\t\t2\t\tPSV-1\r\n'
        '\t\t\t2" line freezes\t1\t\t\t0.5 /yr\t\t"• Tracing\n• Lagging"\r\n'
        "\tmore\t=SUM(A1)\t\t\t\t\t\t\t\r\n",
    )
    pasted = rows(page, served)
    assert [row.get("cause") for row in pasted.values()] == ["Pump stops", "Pump stops", "=SUM(A1)"]
    assert [row["parameter"] for row in pasted.values()] == ["flow"] * 3
    assert [row.get("consequence") for row in pasted.values()] == [
        'Line one\nthe "second"',
        '2" line freezes',
        None,
    ]
    assert pasted["R1"]["safeguards"] == ["PSV-1"]
    assert pasted["R2"]["safeguards"] == [{"text": "Tracing"}, {"text": "Lagging"}]
    assert pasted["R2"]["likelihood"] == "0.5 /yr"

    keys(
        page,
        "<Control+Home>",
        "<ArrowRight>",
        "<ArrowRight>",
        "<Shift+ArrowRight>",
        "<Control+Shift+ArrowDown>",
    )
    keys(page, "<Control+c>")
    assert page.evaluate("navigator.clipboard.readText()").replace("\r\n", "\n") == (
        'Pump stops\t"Line one\nthe ""second"""\nPump stops\t2" line freezes\n\'=SUM(A1)\t'
    )
    keys(page, "<Control+z>")
    assert rows(page, served) == {"R1": {}}
    keys(page, "<Control+y>")
    assert rows(page, served) == pasted


def test_a_paste_with_headings_goes_by_them_and_keeps_what_fits_no_column(serve, visit):
    page = visit(served := serve(EMPTY_HAZOP), "item/N1")
    paste(
        page, "Consequences\tCause\tOur ref\tSeverity\tRecommendations\nSpill\tHose bursts\t17\t3\tTest it\n"
    )
    expect(page.locator(".notice")).to_contain_text("not used: Our ref")
    assert rows(page, served) == {
        "R1": {
            "consequence": "Spill",
            "cause": "Hose bursts",
            "severity": "3",
            "actions": ["A1"],
            "extra": {"Our ref": "17"},
        }
    }


def test_rows_are_moved_duplicated_and_deleted_and_undo_restores_the_file(serve, visit):
    page = visit(served := serve(FILLED), "item/R1?at=cause")
    keys(page, "Pump trips", "<Enter>")
    assert [row["cause"] for row in rows(page, served).values()] == [
        "Pump trips",
        "Pump trips",
        "Valve opens",
    ]
    keys(page, "<Alt+ArrowUp>")
    assert list(rows(page, served)) == ["R3", "R1", "R2"]
    keys(page, "<Control+d>")
    assert list(rows(page, served)) == ["R3", "R4", "R1", "R2"]
    keys(page, "<Control+End>", "<Control+Delete>")
    expect(page.locator('tr[data-row="R2"]')).to_have_count(0)
    assert list(rows(page, served)) == ["R3", "R4", "R1"]
    keys(page, *["<Control+z>"] * 4)
    saved(page, served)
    assert sorted(served.file.read_text(encoding="utf-8").splitlines()) == sorted(FILLED.splitlines())
    assert list(rows(page, served)) == ["R1", "R2", "R3"]


def test_a_wrong_value_is_kept_and_marked_and_escape_cancels(serve, visit):
    page = visit(served := serve(FILLED), "item/R3?at=likelihood")
    keys(page, "often", "<Enter>")
    expect(cell(page, "R3", "likelihood")).to_contain_class("error")
    expect(page.locator(".status")).to_contain_text("'often' is not a likelihood class")
    keys(page, "4", "<Escape>")
    assert rows(page, served)["R3"]["likelihood"] == "often"


def test_deviations_are_generated_and_rows_filtered(serve, visit):
    page = visit(served := serve(FILLED), "item/N1")
    keys(page, "<Alt+g>")
    expect(page.get_by_role("button", name="Add 14 rows")).to_be_focused()
    keys(page, "<Enter>", "Fouling", "<Enter>")
    made = [(row["parameter"], row["guideword"]) for row in rows(page, served).values()]
    assert made[3:5] == [("flow", "less"), ("flow", "reverse")]
    assert len(set(made)) == 16
    assert rows(page, served)["R4"]["cause"] == "Fouling"
    keys(page, "<Control+f>", "pump free", "<Enter>")
    expect(page.locator("tr[data-row]")).to_have_count(1)
    keys(page, "<Alt+p>")
    expect(page.locator("div.grid")).to_have_css("font-size", "18px")


def test_enter_in_a_list_stays_on_the_row_and_its_lopa_shares_what_the_row_has(serve, visit):
    page = visit(served := serve(FILLED), "item/R1?at=likelihood")
    keys(page, "0.1 /yr\tLAH-2 High level alarm", "<Enter>", "Rounds", "<Enter>", "<Alt+l>")
    enter(page, "PFD of LAH-2", "0.1")
    press(page, "Make it a safeguard")
    enter(page, "Tolerable", "1e-4 /yr")
    study = saved(page, served)
    assert study["safeguards"]["LAH-2"] == {"name": "High level alarm", "pfd": "0.1"}
    assert study["worksheets"]["N1"]["rows"]["R1"]["safeguards"] == ["LAH-2", "SG-1"]
    assert study["safeguards"]["SG-1"] == {"name": "Rounds"}
    expect(page.locator(".factor.total")).to_contain_text("0.01 /yr")
    served.edit({"op": "set", "item": "R1", "path": ["likelihood"], "value": "0.5 /yr", "was": "0.1 /yr"})
    expect(page.locator(".factor.total")).to_contain_text("0.05 /yr")


@pytest.mark.parametrize(
    ("method", "typed", "expected"),
    [
        ("pha", "Fire\tSpark\tLoss", {"event": "Fire", "cause": "Spark", "consequence": "Loss"}),
        ("what-if", "No power?\tStops", {"question": "No power?", "consequence": "Stops"}),
        ("checklist", "Design\tEarthed?\tn", {"phase": "Design", "question": "Earthed?", "answer": "no"}),
        ("vulnerability", "Line\tOutage\tStorm", {"asset": "Line", "event": "Outage", "cause": "Storm"}),
        (
            "fmeca",
            "P-1\tPumps\tSeizes\tNo flow\t\t\t\t\t7",
            {
                "asset": "P-1",
                "function": "Pumps",
                "failure_mode": "Seizes",
                "consequence": "No flow",
                "detection": "7",
            },
        ),
    ],
)
def test_each_method_has_its_own_columns(serve, visit, method, typed, expected):
    page = visit(served := serve(EMPTY_HAZOP.replace("hazop", method)), "item/N1")
    keys(page, typed, "<Enter>")
    assert rows(page, served) == {"R1": expected}


def test_a_long_worksheet_draws_only_what_is_near_and_keeps_ids_in_order(serve, visit):
    lines = "".join(f"      {number}: {{cause: Cause {number}}}\n" for number in range(600, 0, -1))
    page = visit(served := serve(EMPTY_HAZOP.replace("      R1:\n", lines)), "item/N1")
    assert page.locator("tr[data-row]").count() < 100
    page.locator("div.grid").evaluate("box => box.scrollTop = box.scrollHeight / 2")
    expect(page.locator('tr[data-row="300"]')).to_be_attached()
    keys(page, "<Control+End>", "Last", "<Enter>")
    expect(cell(page, "1", "actions")).to_be_in_viewport()
    page.get_by_role("link", name="Node").click()
    press(page, "Delete")
    page.get_by_role("dialog").get_by_role("button", name="Delete").click()
    assert "worksheets" not in saved(page, served)
    keys(page, "<Control+z>")
    assert list(rows(page, served)) == [str(number) for number in range(600, 0, -1)]


def test_a_line_with_one_tag_is_a_safeguard_and_earns_no_credit_yet(serve, visit):
    page = visit(served := serve(FILLED), "item/R1?at=safeguards")
    texts = ["PSV-7 and PSV-8 valves", "PSV-7, PSV-8", "PSV-7/8", "CO2 flooding", "PSV-1 is too small"]
    paste(page, '"' + "\n".join(["LAH-2 - High level", "TSH-3.", "PSV-1 relief valve", *texts]) + '"')
    study = saved(page, served)
    assert rows(page, served)["R1"]["safeguards"] == [
        *("LAH-2", "TSH-3", "PSV-1"),
        *({"text": text} for text in texts),
    ]
    assert list(study["safeguards"].items())[1:] == [("LAH-2", {"name": "High level"}), ("TSH-3", {})]
    keys(page, "<Home>", *["<ArrowRight>"] * 4, "4\t\t\t3", "<Enter>")
    expect(cell(page, "R1", "=barriers")).to_have_text("1")


def test_a_paste_keeps_owners_and_dates_and_shares_only_the_same_action(serve, visit):
    page = visit(served := serve(EMPTY_HAZOP), "item/N1")
    lines = [
        "Cause\tRecommendation\tBy\tDue\tStatus",
        "a\tUpdate P&ID\tAda\t2099-01-31\t",
        "b\tupdate P&ID\tAda\t2099-01-31\tOpen",
        "c\tUpdate P&ID\tAda\t2099-01-31\tDone",
        'd\t"Update P&ID\nTrain"\t"Bo\nCy"\t2099-06-30\t',
        "e\t\tDi\t\t",
    ]
    paste(page, "\n".join(lines))
    assert [row.get("actions") for row in rows(page, served).values()] == [
        *(["A1"], ["A1"], ["A2"], ["A3", "A4"], None)
    ]
    assert saved(page, served)["actions"] == {
        "A1": {"text": "Update P&ID", "owner": "Ada", "due": "2099-01-31", "status": "Open"},
        "A2": {"text": "Update P&ID", "owner": "Ada", "due": "2099-01-31", "status": "Done"},
        "A3": {"text": "Update P&ID", "owner": "Bo", "due": "2099-06-30"},
        "A4": {"text": "Train", "owner": "Cy", "due": "2099-06-30"},
    }
    assert rows(page, served)["R5"]["extra"] == {"By": "Di"}
    cell(page, "R5", "actions").click()
    keys(page, "train", "<Tab>")
    assert rows(page, served)["R5"]["actions"] == ["A4"]


def test_a_second_rating_in_a_paste_does_not_replace_the_first(serve, visit):
    page = visit(served := serve(EMPTY_HAZOP), "item/N1")
    paste(page, "Cause\tConsequence\tS\tL\tP\tS\tL\nLeak\tFire\t5\t4\t3\t2\t1\n")
    expect(page.locator(".notice")).to_contain_text("not used: P, S (2), L (2)")
    row = rows(page, served)["R1"]
    assert (row["severity"], row["likelihood"]) == ("5", "4")
    assert row["extra"] == {"P": "3", "S (2)": "2", "L (2)": "1"}
