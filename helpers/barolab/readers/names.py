"""Which column is which: by the words and the unit of its title, or as the user says."""

import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from barolab.beats import CHANNELS
from barolab.errors import InputError, check_choice
from barolab.readers.table import Column
from barolab.readers.units import HEART_RATE, UNITS, known_unit, words
from barolab.readers.units import Units as Units
from barolab.readers.units import convert as convert
from barolab.readers.units import is_rate as is_rate
from barolab.readers.units import typical as typical
from barolab.waveforms import SIGNALS

Channels = Mapping[str, str | None]

ROLES = {
    "beats": ("time_s", *CHANNELS),
    "waveforms": ("time_s", *SIGNALS),
}

# A title is a name for the quantity, and perhaps other words. These say nothing against any name.
_BP = "a?bp|nibp|ap|bt|p|art|arteri(?:al|elle|osa)|blood|pressure|finger|fino|brachial|mmhg"
_NEUTRAL = rf"{_BP}|ecg|ekg|(ch|chan|channel|kanal)? ?\d+"
# These make it another quantity: one derived from the signal, a statistic, or another vessel's.
_FOREIGN = re.compile(
    r"\b(rate|freq\w*|hr|rr|peaks?|sys\w*|dia\w*|mean|map|bursts?|time\w*|interval\w*|period|phase|resp\w*"
    r"|quality|valid|flags?|artefacts?|artifacts?|mark\w*|events?|trigger|status|index|count|cuff"
    r"|avg|average|median|sd|std|var|variance|variability|cv|rmssd|diff\w*|delta|change|slope"
    r"|ratio|max|min|lf|hf|power|gain|[sd][ab]p|pap?|pulm\w*|cvp|venous|ventric\w*|icp|intracranial|[lr]vp?"
    r"|[amp]cav?|cbf?v?|vel\w*|flow|doppler|tcd|airway|et)\b"
)


def _alone(names: str) -> str:
    """A pattern for names so short or common that they count only among neutral words."""
    return rf"^(({_NEUTRAL}) )*({names})( ({_NEUTRAL}))*$"


# The names of each role, in lower-case words. An earlier pattern wins over a later one.
_NAMES = {
    "time_s": [
        r"^((elapsed |beat |r |r peak )?times?|t|tdata|zeit|tid|temps|tiempo|tempo|r peaks?)$",
        r"^(time ?stamp|date ?time|clock( time)?|time of day|s|sec|seconds|ms|msec|min)$",
        r"time( ?stamps?)?|zeit",
    ],
    "hp_ms": [
        r"(interval\w* )?(r ?ri?|r r i|r to r|nn|heart period)( ?int(erval\w{0,2})?)?(ms)?|hp(ms)?",
        r"ibi|(pulse|inter ?beat|beat) intervals?|" + _alone("pi|period"),
        HEART_RATE,
    ],
    "sap_mmhg": ["resys", rf"({_BP})?(sap|sbp|syst?|s[iy]stol\w*)({_BP})*", "fisys"],
    "dap_mmhg": ["redia", rf"({_BP})?(dap|dbp|dia|diast|diastol\w*)({_BP})*", "fidia"],
    "map_mmhg": [
        "remap",
        rf"({_BP})?(map|mbp)({_BP})*|mean (a?bp|arterial|blood)|(a?bp|art) mean|"
        + _alone(f"({_BP}) ?mean({_BP})*|mean ?({_BP})+"),
        "fimap",
    ],
    "co_l_min": ["co|cardiac output"],
    "pvr": [r"(pvr|tpr|svr|(total peripheral|peripheral|systemic vascular) resistance)( medical unit)?"],
    "msna_hz": ["msna hz"],
    "msna_burst": [_alone("(msna )?bursts?")],
    "resp": [r"(resp|respiration|respiratory|breathing|rsp|atmung)(?! (ampl|depth))"],
    "ecg_mv": [
        r"(ecg|ekg|lead) ii|mlii|" + _alone("ii"),
        r"(ecg|ekg)(\d+[a-z]?)?|" + _alone(r"(lead )?(i|iii|av[rlf]|v[1-6]|mcl\d)"),
    ],
    "pressure_mmhg": [
        "rebap",
        r"([ai]?bp|art)\d?|fiap|nibp\w*|finapres|finometer|portapres|cnap"
        r"|(blood|arterial|finger) ?(pressure|mmhg)"
        r"|(blod|finger)try[ck]+|blutdruck|bloeddruk|verenpaine|(press?|tens)[a-z]+ arteri[a-z]+"
        r"|cisnienie (krwi|tetnicze)|krevni tlak|krvn[iy] tlak|vernyomas|kan bas[iı]nc[iı]"
        r"|артериальное давление|血圧|血压",
        _alone("pressure|ap|pdata|try[ck]+|druck|druk|press?ione?|pressao|cisnienie|tlak|paine|давление"),
    ],
    "msna": [r"(int|integrated) (.* )?msna|msna int\w*", "msna|neurogram"],
}
_INTERCHANGEABLE = ("ecg_mv", "resp")  # every lead has the same beats, and every belt the same breaths
_MARKERS = re.compile(
    r"(event )?(marke?r?|comment|kommentar|cmt|event|annotation|label|note|phase|condition|posture)s?( text)?"
)


def split_title(title: str) -> tuple[str, str]:
    """A title's name, as plain words, and the unit that is written into it.

    >>> split_title("R-R interval [msec]"), split_title("CO_l_min")
    (('r r interval', 'msec'), ('co', 'l/min'))
    """
    title = re.sub(r" #\d+$", "", title[:200])  # the number of a repeated title
    if match := re.fullmatch(r"(.+)[(\[]([^(\[]*)[)\]]\s*", title):
        return words(match[1]), match[2].strip()
    parts = words(title).split()
    for cut in range(1, len(parts)):
        if unit := known_unit(" ".join(parts[cut:])):
            return " ".join(parts[:cut]).removesuffix(" in"), unit
    return " ".join(parts), ""


class _Fit(NamedTuple):
    """A title's `rank` for a role, and its words that the kit does not know."""

    rank: int
    unknown: set[str]


def _fit(role: str, title: str, unit: str = "") -> _Fit | None:
    """A title fits a role if it holds one of its names, and neither its other words nor its unit object."""
    name, written = split_title(title)
    unit = unit or written
    if known_unit(unit) in UNITS["pressure_mmhg"]:
        name += " mmhg"  # so "Mean (mmHg)" is a pressure, and "Mean" is not
    if role in SIGNALS and known_unit(unit) in ("bpm", "ms", "s"):
        return None
    if role == "hp_ms" and "rr" in name.split() and re.search("min|[br]pm", unit.lower()):
        return None  # a respiratory rate
    unit_fits = not unit or role in SIGNALS or known_unit(unit) in (*UNITS.get(role, ()), "samples")
    for place, pattern in enumerate(_NAMES[role]):
        rest, found = re.subn(rf"\b({pattern})\b", "", name)
        unknown = set(re.sub(rf"\b({_NEUTRAL})\b", "", rest).split())
        if found and not _FOREIGN.search(rest) and (unit_fits or not unknown):
            return _Fit(2 * place + 1 if unknown else 2 * place, unknown)
    return None


def rank(role: str, title: str, unit: str = "") -> int | None:
    """How well a title fits ``role``: 0 is best, and None not at all. Unknown words cost one place."""
    fit = _fit(role, title, unit)
    return fit.rank if fit else None


def roles_of(title: str, unit: str = "") -> set[str]:
    """Every role that a title could have."""
    return {role for role in _NAMES if _fit(role, title, unit)}


def is_plain(title: str) -> bool:
    """Whether a title names a role and says nothing else."""
    return any(fit and not fit.unknown for fit in (_fit(role, title) for role in _NAMES))


def is_marker(title: str) -> bool:
    """Whether a column with this title holds events."""
    return bool(_MARKERS.fullmatch(split_title(title)[0]))


def holds_events(column: Column) -> bool:
    """Whether a table's column is titled as markers, and holds labels or whole numbers."""
    return is_marker(column.title) and not column.fs_hz and not np.nan_to_num(column.values % 1).any()


def unused(columns: list[Column], chosen: Mapping[str, Column]) -> list[Column]:
    """The columns that have no role and hold no events."""
    return [column for column in columns if column not in chosen.values() and not holds_events(column)]


def not_used(titles: list[str]) -> list[str]:
    """The note that names every one of these channels, if there are any."""
    return [f"Not used: {', '.join(repr(title[:60]) for title in titles)}."] if titles else []


def listing(columns: list[Column]) -> str:
    """The columns' titles, for a message."""
    return first_few([repr(column.title[:60]) for column in columns], 30)


def first_few(texts: list[str], most: int) -> str:
    """Up to ``most`` of the texts with commas between, and dots for the rest."""
    return ", ".join(texts if len(texts) <= most else [*texts[:most], "..."])


class Choice(NamedTuple):
    """The column for each role, and a message for each role that several columns fit equally."""

    columns: dict[str, Column]
    doubts: list[str]


def choose(columns: list[Column], kind: str, channels: Channels) -> Choice:
    """Give the roles of beats or waveforms their columns: first those that the user named, then by title."""
    chosen, doubts = {}, []
    for role, title in channels.items():
        check_choice(f"For {kind}, a key of channels", role, *ROLES[kind])
        if title is not None:
            found = [column for column in columns if column.title == title]
            found = found or [column for column in columns if words(column.title) == words(str(title))]
            if len(found) != 1:
                raise InputError(f"No single column is titled {title!r}. The titles: {listing(columns)}.")
            chosen[role] = found[0]
    for role in (role for role in ROLES[kind] if role not in channels):
        found = _best(role, [column for column in columns if column not in chosen.values()], chosen)
        if len(found) == 1 or (found and role in _INTERCHANGEABLE):
            chosen[role] = found[0]
        elif found:
            doubts.append(
                f"Several columns could be {role}: {listing(found)}. "
                f"Choose with channels={{{role!r}: {found[0].title!r}}}."
            )
    return Choice(chosen, doubts)


def _best(role: str, columns: list[Column], chosen: Mapping[str, Column]) -> list[Column]:
    """The columns whose titles fit ``role`` best, or else those whose values suggest it."""
    ranks = {}
    for column in columns:
        fit = _fit(role, column.title, column.unit)
        if fit and (not fit.unknown or _borne_out(role, column, fit.unknown, chosen)):
            ranks[column] = fit.rank
    best = [column for column in ranks if ranks[column] == min(ranks.values())]
    return best or [column for column in columns if column.guess == role]


def _borne_out(role: str, column: Column, unknown: set[str], chosen: Mapping[str, Column]) -> bool:
    """Whether the table agrees with a title that has ``unknown`` words, such as "Ejection time"."""
    if role == "time_s":
        return bool((np.diff(column.values) > 0).all())
    if role in ("dap_mmhg", "map_mmhg") and "sap_mmhg" in chosen:  # from the same vessel and device
        return unknown <= set(words(chosen["sap_mmhg"].title).split())
    return True
