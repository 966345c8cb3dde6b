"""Made-up Open PHA studies, built from the format's description. Frequencies are multiplied out by hand."""

import json

import pytest
from sheet_support import data_of, figures, read
from support import OUTSIDE, found

from hazardline.formats.sheets.importing import import_study

EMPTY = [{"ID": "empty"}]
RANKS = {("rare", "mild"): "lo", ("rare", "bad"): "mid", ("often", "mild"): "mid", ("often", "bad"): "hi"}


def links(*ids):
    return [{"ID": id} for id in ids]


def criteria():
    severities = [
        {"ID": f"{kind}-{id}", "Severity_Type": kind, "Code": code, "RM_Description": id, "RM_Tmel": tmel}
        for kind in ("Safety", "Environment")
        for id, code, tmel in (("bad", "H", "1E-5" if kind == "Safety" else "1E-4"), ("mild", "L", "1E-2"))
    ]
    cells = [
        {"ID": "c", "Likelihood_ID": one, "Severity_ID": f"{kind}-{other}", "Risk_Rank_ID": rank}
        for kind in ("Safety", "Environment")
        for (one, other), rank in RANKS.items()
    ]
    return {
        "Likelihoods": [
            {"ID": "often", "Code": "F", "Frequency": "1E-1"},
            {"ID": "rare", "Code": "R", "Frequency": "1E-3"},
        ],
        "Severities": severities,
        "Intersections": [
            *cells,
            {"ID": "old", "Likelihood_ID": "gone", "Severity_ID": "Safety-bad", "Risk_Rank_ID": "hi"},
        ],
        "Risk_Rankings": [
            {
                "ID": "hi",
                "RM_Description": "High",
                "Color": "maroon",
                "Priority": "1",
                "Required_Lopa_Credits": "3",
            },
            {
                "ID": "mid",
                "RM_Description": "Medium",
                "Color": "#ff7f00",
                "Priority": "2",
                "Required_Lopa_Credits": "0",
            },
            {
                "ID": "lo",
                "RM_Description": "Low",
                "Color": "nonsense",
                "Priority": "3",
                "Required_Lopa_Credits": "",
            },
            {"ID": "blank", "RM_Description": "", "Code": ""},
        ],
    }


def cause(text="Loop fails", frequency="0.1", **more):
    enabling = [{"ID": "e", "EE_Description": "Filling", "EE_Probability": "0.5", "EE_Credit": "1"}]
    return {
        "ID": text,
        "Cause": text,
        "Frequency": frequency,
        "Likelihood_ID": "often",
        "Enabling_Events": enabling,
    } | more


def causes_first(**changes):
    consequence = {
        "ID": "q",
        "Consequence": "Level &gt; 90% &amp; spill",
        "Consequence_Type_ID": "whatever",
        "Consequence_Severity_ID": "Safety-bad",
        "Likelihood_ID": "often",
        "Risk_Rank_ID": "hi",
        "Likelihood_ID_After_Recommendations": "rare",
        "Lopa_Required": "true",
        "Safeguard_IDs": links("psv", "round"),
        "Pha_Recommendation_IDs": links("rec"),
        "Pha_Comment_IDs": EMPTY,
        "Conditional_Modifiers": [
            {"ID": "m", "CM_Description": "Ignition", "CM_Probability": "0.2", "CM_Credit": "1"}
        ],
    }
    return {"Causes": [cause(Consequences=[consequence | changes]), *EMPTY]}


def consequences_first():
    consequence = {
        "ID": "q",
        "Consequence": "Spill",
        "Safety_Severity_ID": "Safety-bad",
        "Environment_Severity_ID": "Environment-bad",
        "Asset_Severity_ID": "",
        "Likelihood_ID": "rare",
        "Lopa_Required": "true",
        "Conditional_Modifiers_Safety": [
            {"ID": "m", "CM_S_Description": "Presence", "CM_S_Probability": "0.01"}
        ],
        "Conditional_Modifiers_Environment": EMPTY,
        "Mel_Safety": "1.5E-5",
        "Mel_Environment": "1.5E-4",
        "Causes": [cause(Safeguard_IDs=links("psv")), cause("Slip", "0.002", Safeguard_IDs=EMPTY)],
    }
    return {"Consequences": [consequence]}


def opha(folder, tree, shown=True, change=None, **settings):
    within = {
        "Enabling_Events": shown,
        "Enabling_Events_Children": {"EE_Probability": True},
        "Conditional_Modifiers": shown,
    }
    study = {
        "Overview": {"Study_Name": "Tank farm", "Facility": "Depot"},
        "Settings": {
            "Ds_Rev": 42,
            "Analysis_Mode": "ConsequenceCause" if "Consequences" in tree else "CauseConsequence",
            "Lopa_Mode": "Explicit",
            "Encrypt": False,
            "Column_Visibility": {
                "Nodes": True,
                "Nodes_Children": {"Deviations_Children": within},
                "Safeguards_Children": {"Pfd": True},
            },
        }
        | settings,
        "Team_Members": [{"ID": "t", "Name": "HAZOP leader"}],
        "Sessions": [{"ID": "s", "Date": "03/04/2026", "Session": "First"}],
        "Team_Members_Sessions": [{"ID": "x", "Team_Member_ID": "t", "Session_ID": "s", "Value": "Present"}],
        "Nodes": [
            {
                "ID": "n",
                "Node_Description": "Tank",
                "Deviations": [{"ID": "d", "Guide_Word": "High", "Parameter": "Level"} | tree],
            },
            {"ID": "blank", "Deviations": []},
        ],
        "Safeguards": [
            {"ID": "psv", "Safeguard": "Relief", "Is_Ipl": "true", "Pfd": "0.01", "Ipl_Credit": "2"},
            {"ID": "round", "Safeguard": "Relief", "Is_Ipl": "false", "Pfd": "0.1", "Ipl_Credit": "1"},
        ],
        "Pha_Recommendations": [
            {"ID": "rec", "Pha_Recommendation": "Add a trip", "Pha_Recommendation_Due_Date": "03/04/2040"}
        ],
        "Check_Lists": [
            {
                "ID": "k",
                "Check_List_Questions": [
                    {"ID": "a", "Check_List_Question": "Drained?", "Check_List_Answer": "Yes"}
                ],
            }
        ],
        "Risk_Criteria": criteria(),
    }
    if change:
        change(study)
    (path := folder / "a.opha").write_text(json.dumps(study), encoding="utf-8")
    return path


def test_causes_before_consequences(tmp_path):
    results = read(path := opha(tmp_path, causes_first(Mel="1E-4", Rrf="10", Recommended_Sil="NoSil")))
    row, lopa = results["1.1.1.1"], results["LOPA 1.1.1.1"]
    assert (row["risk"], row["after"]["risk"], results.study.title) == ("High", "Medium", "Tank farm")
    assert data_of(results, "1.1.1.1")["consequence"] == "Level > 90% & spill"
    assert data_of(results, "1.1.1.1")["safeguards"] == ["SG1", "SG2"], "the same name does not make them one"
    assert (lopa["frequency"], lopa["required_rrf"]) == pytest.approx((0.1 * 0.5 * 0.01 * 0.2, 10))
    assert data_of(results, "PHA-R1")["due"] == "2040-03-04"
    assert data_of(results, "C1.1")["answer"] == "yes"
    assert data_of(results, "project")["meetings"]["1"]["attended"] == ["HAZOP leader"]
    assert [each.code for each in results.findings] == ["target-missed"]
    assert figures(read(import_study(path, tmp_path / "study").path)) == figures(results)


def test_stored_results_that_are_stale_are_found(tmp_path):
    results = read(opha(tmp_path, causes_first(Mel="1E-5", Risk_Rank_ID="lo")))
    assert sorted(each.cell.rpartition("/")[2] for each in found(results, "recorded-differs")) == [
        "Mel",
        "Risk_Rank_ID",
    ]


def test_hidden_columns_earn_no_credit(tmp_path):
    results = read(opha(tmp_path, causes_first(), shown=False))
    assert results["LOPA 1.1.1.1"]["frequency"] == pytest.approx(0.1 * 0.01)
    assert any("Enabling Events and Conditional Modifiers" in note for note in results.study._notes)
    hidden = read(opha(tmp_path, causes_first(), Column_Visibility={"Safeguards_Children": {"Pfd": False}}))
    assert hidden["LOPA 1.1.1.1"]["frequency"] == pytest.approx(0.1)


def test_consequences_before_causes(tmp_path):
    results = read(opha(tmp_path, consequences_first()))
    by_category = {name: each["required_rrf"] for name, each in results["LOPA 1.1.1"]["categories"].items()}
    # 0.1 × 0.5 × 0.01 + 0.002 × 0.5 is 1.5e-3 a year. Presence spares people only.
    assert by_category == pytest.approx({"health": 1.5, "environment": 15})
    assert [each.cell.rpartition("/")[2] for each in found(results, "recorded-differs")] == [
        "Mel_Environment"
    ]
    assert results["1.1.1.2"]["risk"] == "Medium"


def test_credits(tmp_path):
    results = read(opha(tmp_path, causes_first(), shown=False, Lopa_Mode="Implicit"))
    # The rank asks for 3 credits and the relief gives 2, so one order of magnitude is missing.
    assert (results["LOPA 1.1.1.1"]["frequency"], results["LOPA 1.1.1.1"]["required_rrf"]) == pytest.approx(
        (1e-3, 10)
    )
    assert read(opha(tmp_path, causes_first(), Lopa_Mode="Implicit"))["LOPA 1.1.1.1"][
        "frequency"
    ] == pytest.approx(1e-5)


@pytest.mark.parametrize(("is_shown", "frequency"), [(True, 1e-5), (False, 1e-4)])
def test_a_recommendation_is_credited_only_as_the_application_does_and_with_a_warning(
    is_shown, frequency, tmp_path
):
    def add(study):
        study["Lopa_Recommendations"] = [
            {"ID": "new", "Lopa_Recommendation": "Fit a SIF", "Lopa_Recommendation_Pfd": "0.1"}
        ]
        study["Settings"]["Column_Visibility"]["Lopa_Recommendations_Children"] = {
            "Lopa_Recommendation_Pfd": is_shown
        }

    results = read(opha(tmp_path, causes_first(Lopa_Recommendation_IDs=links("new")), change=add))
    assert results["LOPA 1.1.1.1"]["frequency"] == pytest.approx(frequency)
    assert bool(found(results, "maybe-credit-too-high")) == is_shown


def test_stale_ids_are_reported_and_the_rest_is_read(tmp_path):
    results = read(opha(tmp_path, causes_first(Safeguard_IDs=links("psv", "gone"), Likelihood_ID="gone")))
    assert [each.item for each in found(results, "stale-link")] == ["1.1.1.1"] * 2
    assert "risk" not in results["1.1.1.1"]
    assert results["LOPA 1.1.1.1"]["frequency"] == pytest.approx(1e-4)


def test_categories_keep_matrices_of_their_own(tmp_path):
    def harsher(study):
        for cell in study["Risk_Criteria"]["Intersections"]:
            cell["Risk_Rank_ID"] = "hi" if cell["Severity_ID"] == "Environment-bad" else cell["Risk_Rank_ID"]

    row = read(opha(tmp_path, consequences_first(), change=harsher))["1.1.1.1"]
    assert (row["risk"], row["governing_category"]) == ("High", "environment")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('{"Settings":{"Encrypt":true},"Nodes":"x"}', "encrypted"),
        ('{"Nodes":[{"ID', "damaged"),
        ("[1]", "not an Open PHA"),
        ("[" * 100_000, "too deep"),
    ],
    ids=range(4),
)
def test_a_file_that_cannot_be_read_says_why(content, cause, tmp_path):
    (tmp_path / "a.opha").write_text(content)
    (finding,) = read(tmp_path / "a.opha").findings
    assert finding.code == "unreadable-file"
    assert cause in finding.message


@pytest.mark.skipif(not OUTSIDE.exists(), reason="other people's files are not at hand")
def test_the_vendors_empty_study_filled_in(tmp_path):
    study = json.loads((OUTSIDE / "open-pha" / "template.opha").read_text(encoding="utf-8"))
    own = study["Risk_Criteria"]
    worst = {
        "Consequence_Severity_ID": own["Severities"][0]["ID"],
        "Likelihood_ID": own["Likelihoods"][-1]["ID"],
    }
    tree = causes_first(
        **worst,
        Risk_Rank_ID="",
        Safeguard_IDs=EMPTY,
        Pha_Recommendation_IDs=EMPTY,
        Likelihood_ID_After_Recommendations="",
    )
    study["Nodes"] = [{"ID": "n", "Deviations": [{"ID": "d"} | tree]}]
    (tmp_path / "a.opha").write_text(json.dumps(study))
    results = read(tmp_path / "a.opha")
    assert results["1.1.1.1"]["risk"] == "Very High"
    # Modifiers and enabling events start hidden, and the worst safety class tolerates 1e-5 a year.
    assert results["LOPA 1.1.1.1"]["required_rrf"] == pytest.approx(1e4)
    assert any("61 cells" in note for note in results.study._notes)
