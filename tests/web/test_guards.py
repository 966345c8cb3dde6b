"""No one else gets in. Every request here goes to a workbench that the test itself has started."""

import ipaddress
import json
import mimetypes

import pytest
from using import cell, expect, keys

from hazardline.web.guards import MOST_MEGABYTES

EDIT = json.dumps(
    {"id": "1", "since": 0, "edits": [{"op": "set", "item": "T4", "path": ["notes"], "value": "changed"}]}
)
MARKUP = "<img src=x onerror=\"document.title='ran'\"></text></svg><script>document.title='ran'</script>"


@pytest.fixture
def served(serve):
    return serve("tank-overfill")


def test_it_listens_on_loopback_only_with_a_new_token_at_each_start(serve, served):
    assert ipaddress.ip_address(served.server._listener.getsockname()[0]).is_loopback
    assert len(served.token) >= 32
    assert serve().token != served.token


@pytest.mark.parametrize(
    "path", ["/", "/?token=", "/?token=é", "/api/study", "/0000/api/study", "/static/main.js", "//api/study"]
)
def test_without_the_token_nothing_is_given(served, path):
    status, _, body = served.request("GET", path.replace("é", "%C3%A9"))
    assert status == 403
    assert served.token.encode() not in body


def test_another_host_name_is_refused(served):
    path = f"/{served.token}/api/study"
    assert served.request("GET", path, Host=f"localhost:{served.port}")[0] == 200
    for host in (f"other.invalid:{served.port}", f"localhost.invalid:{served.port}", "localhost:1"):
        assert served.request("GET", path, Host=host)[0] == 403


def test_an_edit_from_another_origin_or_from_none_is_refused(served):
    path, before = f"/{served.token}/api/edits", served.file.read_bytes()
    for origin in (
        {"Origin": "http://other.invalid"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:1"},
        {},
    ):
        assert served.request("POST", path, EDIT, Content_Type="application/json", **origin)[0] == 403
    assert served.file.read_bytes() == before
    own = f"http://127.0.0.1:{served.port}"
    assert served.request("POST", path, EDIT, Content_Type="application/json", Origin=own)[0] == 200


def test_an_upload_past_the_limit_is_refused_before_it_is_read(served):
    path, own = f"/{served.token}/api/files?item=T4&name=a.csv", f"http://127.0.0.1:{served.port}"
    status, _, body = served.request("POST", path, Origin=own, Content_Length=str(MOST_MEGABYTES * 2**20 + 1))
    assert (status, body) == (413, b"That is larger than the limit of 32 MB.")
    assert served.request("POST", path, Origin=own, Transfer_Encoding="chunked")[0] == 411


def test_an_upload_lands_in_the_folder_and_overwrites_nothing(served):
    def upload(name, content):
        return served.api(f"files?item=T4&name={name}", content)

    assert upload("..%2F..%2Fpeople.csv", b"a") == (200, {"name": "people.csv"})
    assert upload("C:%5Cx%5Cpeople.csv", b"b") == (200, {"name": "people-2.csv"})
    assert upload("study.yaml", b"c")[0] == 400
    assert (served.folder / "people.csv").read_bytes() == b"a"
    assert list(served.folder.parent.iterdir()) == [served.folder]


def test_only_the_pages_own_files_are_served(served):
    for name in ("../app.py", "%2e%2e/app.py", "..%5Capp.py", "index.html", "core"):
        assert served.request("GET", f"/{served.token}/static/{name}")[0] == 404


def test_a_new_study_stays_in_the_folder_whatever_its_title(serve):
    served = serve()
    assert served.api("start/open", {"name": ".."})[0] == 400
    assert served.api("start/example", {"name": "../hazards/presets/common"})[0] == 400
    assert served.api("start/new", {"name": "../../up: #1", "preset": "three-stage"})[0] == 200
    assert [path.name for path in served.folder.iterdir()] == ["up-1"]
    assert served.api("study")[1]["title"] == "../../up: #1"


def test_scripts_have_their_type_whatever_the_system_says(served, monkeypatch):
    mimetypes.init()
    monkeypatch.setitem(mimetypes.types_map, ".js", "text/plain")
    _, headers, _ = served.request("GET", f"/{served.token}/static/main.js")
    assert headers["Content-Type"].startswith("text/javascript")
    assert headers["X-Content-Type-Options"] == "nosniff"


def test_a_browser_is_turned_away_by_the_token_the_origin_and_the_size(serve, served, browser, tmp_path):
    page = browser.new_page()
    assert page.goto(f"http://127.0.0.1:{served.port}/?token=guess").status == 403
    expect(page.locator("body")).to_contain_text("Open the address that")
    assert page.goto(served.address).status == 200
    send = "([to, body]) => fetch(to, {method: 'POST', body, mode: 'no-cors'}).catch(() => null)"
    # The same server under its other name is another origin to the browser.
    other = browser.new_context(bypass_csp=True).new_page()
    other.goto(f"http://localhost:{served.port}/")
    answers = []
    other.on("request", lambda sent: answers.append(sent.method))
    before = served.file.read_bytes()
    other.evaluate(send, [f"http://127.0.0.1:{served.port}/{served.token}/api/edits", EDIT])
    assert (answers, served.file.read_bytes()) == (["POST"], before)
    other.context.close()

    page.goto(serve().address)
    with (file := tmp_path / "big.csv").open("wb") as big:
        big.truncate(MOST_MEGABYTES * 2**20 + 1)
    page.locator("input[type=file]").set_input_files(file)
    expect(page.locator(".callout")).to_contain_text("limit of 32 MB")
    page.close()


def test_the_policy_stops_scripts_and_markup_that_are_not_the_pages_own(served, browser):
    page = browser.new_page()
    policy = page.goto(served.address).headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy
    assert "TrustedHTML" in page.evaluate(
        "() => { try { document.body.innerHTML = '<b>' } catch (e) { return e.message } }"
    )
    page.close()


def test_users_text_is_shown_as_text(serve, visit):
    text = json.dumps(MARKUP)
    served = serve(
        f"title: {text}\nevents:\n  E: {{name: {text}, probability: 0.1}}\n"
        f"fault_trees:\n  F: {{top: G, gates: {{G: {{name: {text}, or: [E]}}}}}}\n"
        f"worksheets:\n  N:\n    method: pha\n    rows:\n      R: {{cause: {text}, likelihood: {text}}}\n"
    )
    page = visit(served, "item/R")
    expect(cell(page, "R", "cause")).to_have_text(MARKUP)
    for place, holder in (("findings", ".findings"), ("item/F", ".drawing"), ("item/E", ".page-head")):
        page.evaluate("place => location.hash = place", f"#/{place}")
        expect(page.locator(holder).first).to_contain_text("<img src=x")
    keys(page, "<Control+k>", "onerror")
    expect(page.locator(".hits")).to_contain_text(MARKUP)
    assert page.locator("#root script, #root img[src=x]").count() == 0
    assert page.title() == f"{MARKUP} · Hazardline"
