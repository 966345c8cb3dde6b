"""The words of sheets in ten languages, kept as data in `words/`, and how a header is matched to them."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from difflib import SequenceMatcher, get_close_matches
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any, NamedTuple

import yaml

SURE = 0.78
"""A match from this score up is the whole header, or a misspelling of it."""
WEAK = 0.6
LONGEST_HEADER = 160

_LETTERS = str.maketrans(
    {
        "ø": "o",
        "æ": "ae",
        "œ": "oe",
        "λ": " lambda ",
        "β": " beta ",
        "×": " x ",
        "*": " x ",
        "º": "",
        "°": "",
        "№": "no",
    }
)
_DIGIT = re.compile(r"\d")
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_FILLERS = frozenset(
    {"of", "the", "de", "du", "des", "la", "le", "del", "do", "da", "der", "van", "av", "af"}
)


@lru_cache(maxsize=65536)
def plain(text: str) -> str:
    """Lower-case words without accents or punctuation.

    >>> plain("Mögliche  Ursache(n):"), plain("λDU"), plain("IPL1"), plain("failureMode")
    ('mogliche ursache', 'lambda du', 'ipl 1', 'failure mode')
    """
    text = re.sub(
        r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", re.sub(r"(?<=\w)\((?:s|n|e|er|en|es)\)|(?<=\w)-\n", "", text)
    )
    text = text.casefold().translate(_LETTERS)
    if not text.isascii():
        text = "".join(
            sign for sign in unicodedata.normalize("NFKD", text) if not unicodedata.combining(sign)
        )
    return " ".join(re.findall(r"[^\W\d_]+|\d+|[✓✔☑]", text))


def _key(words: str) -> str:
    """What the spellings of one header share: no spaces, fillers, plural s, or e after an umlaut."""
    kept = [word for at, word in enumerate(words.split()) if word not in _FILLERS or at == 0 or word == "du"]
    joined = "".join(word[:-1] if len(word) > 3 and word[-1] == "s" else word for word in kept)
    return re.sub(r"(?<=[aou])e|(?<=a)a", "", joined) if len(joined) > 4 else joined


class Sense(NamedTuple):
    role: str
    language: str
    weight: float


@dataclass
class Vocabulary:
    columns: dict[str, list[Sense]] = field(default_factory=lambda: defaultdict(list))
    general: dict[str, str] = field(default_factory=dict)
    stages: dict[str, str] = field(default_factory=dict)
    categories: dict[str, dict[str, str]] = field(default_factory=lambda: defaultdict(dict))
    """For each word, its category in each language: E is the environment, or in Swedish property."""
    units: dict[str, str] = field(default_factory=dict)
    guidewords: dict[str, str] = field(default_factory=dict)
    parameters: dict[str, str] = field(default_factory=dict)
    grades: dict[str, int] = field(default_factory=dict)
    values: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    headers: set[str] = field(default_factory=set)
    """The columns' words in lower case, as a quick test of whether a row could be a header."""

    def add(self, language: str, data: dict[str, Any]) -> None:
        for role, phrase in _entries(data["columns"]):
            self.columns[_key(plain(phrase))].append(Sense(role, language, WEAK if phrase[-1] == "?" else 1))
            self.headers.update((phrase.rstrip("?"), phrase.rstrip("?") + "s"))
        for name in ("general", "stages", "guidewords", "parameters"):
            for meaning, phrase in _entries(data[name]):
                getattr(self, name).setdefault(plain(phrase), meaning)
        for category, phrase in _entries(data["categories"]):
            self.categories[plain(phrase)].setdefault(language, category)
        for unit, phrase in _entries(data["units"]):
            self.units.setdefault(phrase, unit)
        for grade, phrase in _entries(dict(enumerate(data["grades"]))):
            self.grades.setdefault(plain(phrase), grade)
        for meaning, phrase in _entries(data["values"]):
            self.values[meaning].add(plain(phrase))


def _entries(lists: dict[Any, str]) -> Iterator[tuple[Any, str]]:
    return ((meaning, phrase.strip()) for meaning, text in lists.items() for phrase in text.split(","))


@cache
def vocabulary() -> Vocabulary:
    known = Vocabulary()
    # Where languages disagree on a word, the first has it.
    for file in sorted(
        files(__package__).joinpath("words").iterdir(), key=lambda file: (file.name != "en.yaml", file.name)
    ):
        if file.name.endswith(".yaml"):
            text = file.read_text(encoding="utf-8")
            known.add(file.name[:2], yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)))
    return known


def says(text: str, *meanings: str) -> bool:
    """Whether a cell is, as a whole, one of the words for these values."""
    # None of the words has a digit, and most cells that are asked about do.
    if len(text) >= 40 or _DIGIT.search(text):
        return False
    return any(plain(text) in vocabulary().values[meaning] for meaning in meanings)


def meaning_of(text: str, *meanings: str) -> str | None:
    return next((meaning for meaning in meanings if says(text, meaning)), None)


def mentions(text: str, meaning: str) -> bool:
    return _any_of(meaning).search(plain(text)) is not None


@cache
def _any_of(meaning: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{'|'.join(sorted(vocabulary().values[meaning]))})s?\b")


class Label(NamedTuple):
    """What one cell of a header may mean."""

    scores: dict[str, float]
    """By role, from 0 to 1."""
    languages: dict[str, frozenset[str]]
    """By role, the languages in which it means that."""
    stage: str | None = None
    category: str | None = None
    """The word, which `category_of` translates."""
    general: str | None = None
    known: bool = False
    """It is a header's word, and does not merely hold one."""


NOTHING = Label({}, {})


@lru_cache(maxsize=16384)
def label_of(text: str) -> Label:
    if text in ("#", "№"):
        return Label({"id": 1.0}, {"id": frozenset()}, known=True)
    if (
        not text
        or len(text) > LONGEST_HEADER
        or not re.search(r"[^\W\d]", text)
        or re.match(r"=|[-\d.,]+[eE][-+]?\d", text)
    ):
        return NOTHING
    known = vocabulary()
    whole, bare = plain(text.replace("#", " no ")), plain(_BRACKETS.sub(" ", text))
    first = plain(_BRACKETS.sub(" ", re.split(r"\n|:| [-–=] |,", text)[0]))
    unstaged, stage = _without(bare, known.stages)
    stage = stage or _without(whole, known.stages)[1]
    if (
        stage is None
        and (found := re.match(r"(rest|residual|jaannos|brutto|netto)(\w{4,})", bare))
        and _key(found[2]) in known.columns
    ):
        unstaged, stage = found[2], known.stages.get(found[1])
    stage = stage or ("after" if re.fullmatch(r"\w{1,3} ?['’′*]", text) else None)
    category = _category_word(whole if len(whole) > 2 else "", text)
    core = " ".join(word for word in unstaged.split() if not word.isdecimal())
    if category:
        core = f" {core} ".replace(f" {category} ", " ").strip() or core
    forms = [
        (whole, 1.0),
        (bare, 0.98),
        (_without_unit(text), 0.96),
        (unstaged, 0.95),
        (re.sub(r" \d+$", "", bare), 0.93),
        (core, 0.93),
        (first, 0.85),
    ]
    forms += [
        (plain(part), 0.8) for part in re.split(r"[/&]", _BRACKETS.sub("", text))[:1] if len(part.strip()) > 2
    ]
    forms += [(plain(inner), 0.7) for inner in _BRACKETS.findall(text) if len(inner) > 4]
    senses = [(sense, score) for words, score in forms for sense in known.columns.get(_key(words), ())]
    general = known.general.get(bare) or known.general.get(core)
    is_word = bool(general) or whole in known.stages or whole in known.categories or bare in known.categories
    if not senses and not is_word:
        senses = _misspelt(_key(core))
    is_known = is_word or any(score >= SURE for _, score in senses)
    if not (is_known and any(sense.weight == 1 for sense, _ in senses)) and not is_word:
        # A header may go on to explain itself, and then its first line is what it is called.
        senses += _held(first if "\n" in text and len(bare.split()) > 5 and len(first) > 3 else bare or whole)
    scores: dict[str, float] = {}
    languages: dict[str, frozenset[str]] = defaultdict(frozenset)
    for sense, score in senses:
        scores[sense.role] = max(scores.get(sense.role, 0), score * sense.weight)
        languages[sense.role] |= {sense.language}
    return Label(scores, dict(languages), stage, category, general, is_known)


def category_of(word: str, language: str) -> str | None:
    """A single letter counts only in the table's own language, or in English."""
    meanings = vocabulary().categories.get(plain(word), {})
    other = next(iter(meanings.values()), None) if len(word) > 1 else None
    return meanings.get(language) or meanings.get("en") or other


@lru_cache(maxsize=1024)
def unit_in(header: str) -> str | None:
    """The unit that a header names.

    >>> unit_in("IE frequency (1/yr)"), unit_in("λDU [FIT]"), unit_in("TI (months)"), unit_in("Cause")
    ('/yr', 'FIT', 'months', None)
    """
    text = re.sub(r"\s*/\s*", "/", header.casefold().replace("⁻¹", "-1").replace("^", "").replace(".", ""))
    if re.search(r"\bfits?\b|10-9|1e-0?9|(/|per )(109|1e9|10⁹)|10⁻⁹", text):
        return "FIT"
    if re.search(r"\bfpmh\b|(/|per )(million|106|1e6|10⁶) ?h|(10-6|1e-0?6|10⁻⁶) ?(/|per )h", text):
        return "FPMH"
    for phrase, unit in sorted(
        vocabulary().units.items(), key=lambda pair: (pair[1][0] != "/", -len(pair[0]))
    ):
        # A lone letter is a unit only in brackets.
        before = "" if phrase[0] == "/" else r"(?<=[(\[])" if len(phrase) == 1 else r"(?<!\w)"
        if phrase in text and re.search(rf"{before}{re.escape(phrase)}(?!\w)", text):
            return unit
    return "%" if "%" in text else None


def _without_unit(text: str) -> str:
    words = _BRACKETS.sub(" ", text.casefold())
    for phrase in sorted(vocabulary().units, key=len, reverse=True):
        if len(phrase) > 1 and phrase in words:
            words = re.sub(
                rf"(?:\b1 ?|\bin )?{'' if phrase[0] == '/' else '(?<![a-z])'}{re.escape(phrase)}(?!\w)",
                " ",
                words,
            )
    return plain(re.sub(r"\b(?:i|in|en|em) ?%", "", words))


def _without(words: str, phrases: dict[str, str]) -> tuple[str, str | None]:
    """The words without the longest of the phrases, and its meaning."""
    parts = words.split()
    for size in range(min(len(parts), 3), 0, -1):
        for at in range(len(parts) - size + 1):
            if meaning := phrases.get(" ".join(parts[at : at + size])):
                return " ".join(parts[:at] + parts[at + size :]), meaning
    return words, None


def _category_word(words: str, text: str) -> str | None:
    known, parts = vocabulary().categories, words.split()
    if whole := next((each for each in (plain(text), plain(text).removesuffix("s")) if each in known), None):
        return whole
    phrases = (" ".join(parts[at : at + size]) for size in (3, 2, 1) for at in range(len(parts) - size + 1))
    found = [phrase for phrase in phrases if len(phrase) > 2 and phrase in known]
    return found[0] if len({next(iter(known[phrase].values())) for phrase in found}) == 1 else None


@cache
def _by_initial() -> dict[str, list[str]]:
    keys = defaultdict(list)
    for key in vocabulary().columns:
        if len(key) > 4:
            keys[key[0]].append(key)
    return keys


def _misspelt(key: str) -> list[tuple[Sense, float]]:
    if not 5 <= len(key) <= 40:
        return []
    near = [other for other in _by_initial().get(key[0], ()) if abs(len(other) - len(key)) <= 2]
    found = get_close_matches(key, near, n=2, cutoff=0.8 if len(key) < 12 else 0.87)
    return [
        (sense, 0.75 + 0.1 * SequenceMatcher(None, key, other).ratio())
        for other in found
        for sense in vocabulary().columns[other]
    ]


def _held(words: str) -> list[tuple[Sense, float]]:
    """The known phrases within a longer header, or at either end of a compound word."""
    parts, columns = words.split()[:14], vocabulary().columns
    letters, found = sum(map(len, parts)), []
    for size in range(1, min(len(parts), 5) + 1):
        for at in range(len(parts) - size + 1):
            key = _key(" ".join(parts[at : at + size]))
            score = 0.5 + 0.24 * len(key) / letters + 0.02 * (at == 0)
            if at == 0 and parts[size : size + 1] in (["if"], ["on"], ["to"]):
                score = 0.72  # "Impact if it occurs" is the impact.
            found += [
                (sense, score)
                for sense in columns.get(key, ())
                if len(key) > 3
                or (len(key) == 3 and (sense.language == "en" and sense.role not in ("owner", "id")))
            ]
    for word in map(_key, parts):
        for cut in range(5, len(word) - 2):
            for key, score in ((word[-cut:], 0.5), (word[:cut], 0.46)):
                found += [(sense, score + 0.2 * cut / letters) for sense in columns.get(key, ())]
    return found
