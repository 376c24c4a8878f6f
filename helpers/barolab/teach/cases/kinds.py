"""The seven kinds of case: who comes to the clinic, what they say, and what was changed in the model.

The histories are invented. Each is meant to fit two or three kinds, so that it suggests and does not settle.
"""

from collections.abc import Collection
from typing import NamedTuple

import pandas as pd

from barolab.errors import InputError
from barolab.model.conditions import PATIENTS, Condition


class Kind(NamedTuple):
    """One answer. Each history follows "A woman of 58" or "A man of 58"."""

    name: str
    mechanism: str
    ages: tuple[int, int]
    lesson: str
    histories: tuple[str, ...]


KINDS = {
    "healthy": Kind(
        "healthy ageing",
        "Nothing is broken",
        (60, 70),
        "The heart's answers are smaller than a young person's, but every one is there.",
        (
            "felt faint once, on getting out of a hot bath, and has worried about it since.",
            "tires sooner on hills than ten years ago, and is sometimes light-headed after gardening.",
            "had one high reading at a pharmacy and a usual one at home, and wonders which to believe.",
            "has a new watch, which reports that the pulse varies less than that of a grandchild.",
        ),
    ),
    "transplant": Kind(
        "heart transplant",
        "Both nerves to the heart are cut",
        (25, 55),
        "No test and no drug moves the heart, but the vessels still defend the pressure.",
        (
            "was in hospital for months last year, and the notes have not come. Stairs are hard at first.",
            "needs a long warm-up before exercise, and finds that the pulse stays quick well after it.",
            "has a watch that reports a quick pulse, even in sleep. Standing up is no trouble.",
            "takes several medicines since a long illness, and no longer feels a jolt after a fright.",
        ),
    ),
    "autonomic_failure": Kind(
        "autonomic failure",
        "The nerves to heart and vessels are all weak",
        (50, 70),
        "Neither heart nor vessels can answer, so pressure goes wherever gravity or a drug takes it.",
        (
            "has fallen twice in the kitchen, both times in the morning, and remembers little of it.",
            "has given up long walks, and feels worst after a large meal or on a hot day.",
            "has had very different pressures at different visits, and spells of dim vision.",
            "is tired all day, with an ache across the shoulders that goes on lying down.",
        ),
    ),
    "baroreflex_failure": Kind(
        "baroreflex failure",
        "The nerves from the receptors are cut",
        (30, 68),
        "The brain still drives the heart, as breathing and the drugs show, but hears nothing of pressure.",
        (
            "has spells of pounding headache and flushing, and at other times feels faint.",
            "has had very different pressures at different visits. Tablets only brought dizziness.",
            "was treated for a tumour years ago, and now has odd turns that come without warning.",
            "has replaced a home pressure monitor twice, thinking that it was faulty.",
        ),
    ),
    "pots": Kind(
        "postural tachycardia (POTS)",
        "Too much blood pools on standing",
        (21, 32),
        "The reflex is sound. The heart races upright because it has less blood to pump with each beat.",
        (
            "has been tired since a viral illness, with palpitations and trouble concentrating.",
            "feels shaky and light-headed in queues and in the shower, but has never fainted.",
            "has given up sport, and has a watch that often warns of a quick pulse.",
            "has odd turns at work, with a pounding chest. They were put down to anxiety.",
        ),
    ),
    "hypertension": Kind(
        "hypertension",
        "The reflex is set high, and arteries are stiff",
        (35, 70),
        "The reflex works, with less gain, and defends the wrong pressure.",
        (
            "feels well, and was sent after a check at work. A parent had a stroke.",
            "has headaches now and then, sleeps badly and has gained weight.",
            "was told by an optician to see a doctor, and is a little short of breath on hills.",
            "had one high reading at a pharmacy, and puts it down to having hurried there.",
        ),
    ),
    "heart_failure": Kind(
        "heart failure",
        "The pump is weak, and sympathetic drive is high",
        (45, 70),
        "The nerves are whole, but the balance has moved: little vagal tone, and much sympathetic drive.",
        (
            "tires sooner on hills than a year ago, and sleeps badly.",
            "was in hospital two years ago, and the notes have not come. Stairs are now hard.",
            "has a watch that reports a quick pulse, even in sleep, and has given up long walks.",
            "is tired all day, has gained weight, and is sometimes aware of the heartbeat.",
        ),
    ),
}

# Each field of a `Condition` that is a factor, in words.
_PARTS = {
    "vagus": "The vagus's effect on the heart",
    "cardiac_sympathetic": "The sympathetic nerves' effect on the heart",
    "vessel_nerves": "Traffic in the nerves to the vessels",
    "afferents": "The receptors' signal to the brain",
    "sympathetic_drive": "Sympathetic drive from the brain",
    "compliance": "The arteries' compliance",
    "resistance": "The small vessels' resistance",
    "stroke": "Stroke volume",
    "pooling": "Pooling of blood when upright",
}


def mechanisms() -> pd.DataFrame:
    """The seven answers, by the names that `Case.answer` takes."""
    rows = {key: (kind.mechanism, kind.name) for key, kind in KINDS.items()}
    return pd.DataFrame(rows, index=["Mechanism", "A caricature of"]).T


def changed_parts(kind: str) -> dict[str, str]:
    """What the model changes in a healthy person to make this kind.

    >>> changed_parts("baroreflex_failure")
    {"The receptors' signal to the brain": '0 % of healthy'}
    """
    condition = PATIENTS.get(kind, Condition(""))
    factors = {words: getattr(condition, part) for part, words in _PARTS.items()}
    parts = {words: f"{100 * factor:.0f} % of healthy" for words, factor in factors.items() if factor != 1}
    if condition.reset_mmhg:
        parts["The pressure that the reflex defends"] = f"{condition.reset_mmhg:+g} mmHg"
    return parts


def spelled(what: str, given: object, names: Collection[str], aliases: dict[str, str] | None = None) -> str:
    """The name that was typed, or whose alias was, whatever the case, and with spaces or underscores."""

    def loosely(text: object) -> str:
        return " ".join(str(text).casefold().replace("_", " ").replace("-", " ").split())

    for typed, name in ({name: name for name in names} | (aliases or {})).items():
        if loosely(typed) == loosely(given):
            return name
    raise InputError(f"{what} must be one of {', '.join(map(repr, names))}, not {given!r}.")


def kind_named(given: object) -> str:
    """The key of a kind, given that key or its name."""
    return spelled("The mechanism", given, KINDS, {kind.name: key for key, kind in KINDS.items()})
