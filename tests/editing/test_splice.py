"""A changed file says what was meant, and keeps every line that the change did not concern."""

import contextlib
import difflib
import textwrap
from pathlib import Path

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from hazardline.study.editing.files import StudyFile
from hazardline.study.editing.values import Refused, cleaned, same, with_value
from hazardline.study.yaml_reader import parse_yaml

AWKWARD = """\
# About the file
---
format: 1   # version
title: 'Quoted'

notes: >-
  Folded text
  on two lines

# About worksheets
worksheets:
    W:
        method: hazop
        drawings:
        - A-1   # first
        - A-2
        rows:
            # About R1
            R1:
                cause: plain text
                  that goes on
                consequence: |
                    Kept
                    lines
                likelihood:     # blank
                                # and more about it
                severity: {health: 1,   # in braces
                   property: "2"}

            "R 2": {cause: c, safeguards: [A, {text: free}, B], after: {}}
            R3:
event_trees:
  E:
    branches:
      - name: Leak   # on the dash
        branches:
          -   {name: a}
          # between
          - name: b
            outcome: c
      -
        name: below the dash
      - - 1
        - 2
      -
# The end"""

TEXTS = st.one_of(
    st.sampled_from(
        ["a", "0,3", "x: y", "#1", "a #2", "- a", "null", "~", "[", "a\nb", " a", "a\n\n b\n", "no", "*"]
    ),
    st.text(max_size=8),
    st.text("ab \n:#-'\"\\,{}", max_size=8),
)
KEYS = st.sampled_from(["k", "new key", "1", "a: b", "#", "x,y", "cause", "-", "é?"])
VALUES = st.recursive(
    TEXTS | st.none(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=6,
).map(cleaned)


def file_of(text, encoding="utf-8"):
    return StudyFile.of(Path("s.yaml"), "s.yaml", textwrap.dedent(text).encode(encoding))


def after(text, path, value, remove=False):
    file = file_of(text)
    return file.saying(with_value(file.data, path, value, remove)).content.decode()


def paths_in(data, path=()):
    for key, inner in data.items() if isinstance(data, dict) else enumerate(data):
        yield (*path, key), inner
        if isinstance(inner, dict | list):
            yield from paths_in(inner, (*path, key))


def changed_somewhere(data, draw):
    path, value = draw(st.sampled_from(list(paths_in(data))[1:] or [(("title",), None)]))
    how = draw(st.sampled_from(["set", "remove", "insert", "shuffle", "rename"]))
    if how == "remove":
        return with_value(data, path, None, remove=True)
    if how == "set" or not isinstance(value, dict | list):
        return with_value(data, path, draw(VALUES))
    entries = list(value.items() if isinstance(value, dict) else enumerate(value))
    if how == "shuffle":
        entries = draw(st.permutations(entries))
    elif how == "rename" and entries:
        entries[0] = draw(KEYS), entries[0][1]
    else:
        entries.insert(draw(st.integers(0, len(entries))), (draw(KEYS), draw(VALUES)))
    return with_value(data, path, dict(entries) if isinstance(value, dict) else [v for _, v in entries])


@settings(max_examples=200)
@given(st.data())
def test_any_change_to_awkward_yaml_is_read_back_as_meant(data):
    file = file_of(AWKWARD)
    for _ in range(4):
        wanted = changed_somewhere(file.data, data.draw)
        file = file.saying(wanted)
        (document,) = parse_yaml(file.content.decode(), "s.yaml")
        assert same(document.data, wanted)
        assert not document.remarks
    assert file.content.startswith(b"# About the file\n---\nformat: 1   # version\n")
    assert b"# The end" in file.content


@given(st.data())
def test_a_new_value_changes_only_the_lines_of_the_old_one(data):
    """PyYAML's own composer says which lines the old value stood on."""
    file = file_of(AWKWARD)
    path, _ = data.draw(st.sampled_from([each for each in paths_in(file.data) if isinstance(each[1], str)]))
    node = yaml.compose(AWKWARD)
    for key in path:
        node = node.value[key] if isinstance(key, int) else next(v for k, v in node.value if k.value == key)
    old = AWKWARD.splitlines()
    new = file.saying(with_value(file.data, path, data.draw(VALUES))).content.decode().splitlines()
    first, last = node.start_mark.line, node.end_mark.line - (node.end_mark.column == 0)
    assert new[:first] == old[:first]
    assert new[len(new) - len(old) + last + 1 :] == old[last + 1 :]


SCRAPS = [
    *" \n\t#:-,{}[]'\"|>?!&*",
    "&a ",
    "*a",
    "<<: *a\n",
    "\n---\n",
    "? ",
    "!!str ",
    "|+\n",
    "|2\n",
    "\x85",
    "\u2028",
    "😀",
]


def mangled_and_changed(data):
    """Whatever the text, it is opened, and an edit is made as meant or else refused."""
    text = AWKWARD.replace("severity: {", "severity: &a {") if data.draw(st.booleans()) else AWKWARD
    for _ in range(data.draw(st.integers(1, 3))):
        at = data.draw(st.integers(0, len(text)))
        text = text[:at] + data.draw(st.sampled_from(SCRAPS)) + text[at + data.draw(st.integers(0, 3)) :]
    file = StudyFile.of(Path("s.yaml"), "s.yaml", text.encode())
    if file.whole is None:
        return
    wanted = changed_somewhere(file.data, data.draw)
    with contextlib.suppress(Refused):
        read = parse_yaml(file.saying(wanted).content.decode(), "s.yaml")[0].data
        assert same(read, wanted) or "*a" in text


test_mangled_yaml_is_edited_faithfully_or_not_at_all = settings(max_examples=200)(
    given(st.data())(mangled_and_changed)
)


@pytest.mark.parametrize(
    ("before", "path", "value", "expected"),
    [
        ("a:\n  b: 1   # why\n", ("a", "b"), "2", "a:\n  b: 2   # why\n"),
        ("a:\n  b:     # fill in\n", ("a", "b"), "2", "a:\n  b: 2     # fill in\n"),
        ("a:\n  b: x # c\n", ("a", "b"), "1\n2", "a:\n  b: |- # c\n    1\n    2\n"),
        ("a: {x: 1,  y: '2'}\n", ("a", "z"), "p, q", "a: {x: 1,  y: '2', z: \"p, q\"}\n"),
        ("a: [x, y]\n", ("a",), ["y"], "a: [y]\n"),
        ("a:\n  - x # 1\n  - y # 2\n", ("a",), ["y", "x", "z"], "a:\n  - y # 2\n  - x # 1\n  - z\n"),
        ("a: {p: 0,3, q: 1}\n", ("a", "p"), "0.3", "a: {p: 0.3, q: 1}\n"),
        ("a: {p: 0,3, q: 1}\n", ("a", "q"), "2", "a: {p: 0,3, q: 2}\n"),
        ("a: &n {p: 1}\nb: *n\n", ("b", "p"), "2", "a: &n {p: 1}\nb:\n  p: 2\n"),
        ("a: &n 1\nb: *n\n", ("a",), "2", "a: &n 2\nb: *n\n"),
        ("a: &n {p: 1}\nb:\n  <<: *n\n", ("b", "p"), "2", "a: &n {p: 1}\nb:\n  <<: *n\n  p: 2\n"),
        ('{"a": {"b": "1"}}', ("a", "b"), "2", '{"a": {"b": 2}}\n'),
        ("a: 1\n---\nb: 2\n", ("a",), "3", "a: 3\n---\nb: 2\n"),
        ("a:\n  b: 1\n  b: 2\n  c: 3\n", ("a", "c"), "4", "a:\n  b: 1\n  b: 2\n  c: 4\n"),
    ],
)
def test_the_text_is_changed_as_a_person_would(before, path, value, expected):
    assert after(before, path, value) == expected


def test_removing_an_entry_keeps_the_comments_around_it_and_undo_brings_back_its_own():
    file = file_of(AWKWARD + "\n")
    gone = file.saying(with_value(file.data, ("worksheets", "W", "rows", "R1"), None, remove=True))
    assert b"# About R1" in gone.content
    assert b"# in braces" not in gone.content
    back = gone.saying(file.data).content.decode().splitlines()
    moved = [line for line in difflib.ndiff(AWKWARD.splitlines(), back) if line[0] in "+-"]
    assert all(not line[1:].strip() for line in moved)


def test_a_change_that_would_break_an_alias_is_refused():
    with pytest.raises(Refused, match="text editor"):
        after("a: &n 1\nb: *n\nc: 2\n", ("a",), None, remove=True)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_encoding_and_line_ends_stay(encoding, newline):
    text = "title: Kärl\nnotes: a\n".replace("\n", newline)
    file = StudyFile.of(Path("s"), "s", text.encode(encoding))
    assert file.saying({**file.data, "notes": "ö"}).content == text.replace(": a", ": ö").encode(encoding)


def test_text_that_windows_1252_cannot_hold_turns_the_file_into_utf_8():
    file = file_of("title: Kärl\n", "cp1252")
    assert file.saying({**file.data, "notes": "λ"}).content.decode() == "title: Kärl\nnotes: λ\n"


def test_brackets_that_outgrow_their_line_become_a_block_and_keep_their_comment():
    text = "sifs:\n  S: {name: Trip, groups: {a: {role: sensor}}}  # agreed\n  T: {}\n"
    group = {"role": "final", "channels": ["XV-101", "XV-102"], "voting": "1oo2"}
    assert after(text, ("sifs", "S", "groups", "b"), group) == textwrap.dedent("""\
        sifs:
          S:  # agreed
            name: Trip
            groups:
              a: {role: sensor}
              b: {role: final, channels: [XV-101, XV-102], voting: 1oo2}
          T: {}
        """)


@pytest.mark.parametrize(
    ("written", "path"),
    [
        ("{name: 'Quoted by hand', after: {a: 1}}", ("notes",)),
        ("{name: Only longer, after: {a: 1}}", ("name",)),
        ("{name: Flat}", ("notes",)),
        (f"{{name: Long already{' so' * 30}, after: {{a: 1}}}}", ("notes",)),
    ],
)
def test_other_brackets_stay_on_their_line(written, path):
    changed = after(f"sifs:\n  S: {written}\n", ("sifs", "S", *path), long := "x" * 90)
    assert changed.count("\n") == 2
    assert yaml.safe_load(changed)["sifs"]["S"][path[0]] == long
