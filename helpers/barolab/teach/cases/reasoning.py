"""Feedback on an answer: what the tests that were run say about it, and what a skipped one would have."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from typing import NamedTuple

from barolab.teach.cases.examination import Subject
from barolab.teach.cases.kinds import KINDS, changed_parts
from barolab.teach.cases.signs import SIGN_OF, SIGN_ORDERS, SIGNS, Finding, Order

CARICATURE = "A simulated patient: a caricature of one mechanism, and no guide to any real person."


class Evidence(NamedTuple):
    """One of this patient's numbers, and the test that gave it."""

    key: str
    order: Order
    value: float

    @property
    def finding(self) -> Finding:
        """What the number amounts to."""
        return SIGNS[self.key].finding(self.value)

    def __str__(self) -> str:
        sign = SIGNS[self.key]
        return f"{self.finding.name} ({self.order}; {sign.label}: {sign.shown(self.value)})"


def gather(subject: Subject, orders: Iterable[Order]) -> dict[str, Evidence]:
    """The evidence that these tests give.

    A drug changes the heart's answers in anybody, so only two things count under one: what it did to the
    resting rate, and a sign of the vessels that it left as it was.
    """
    found: dict[str, Evidence] = {}
    for ordered in sorted(orders, key=lambda each: len(each.drugs)):
        for key, value in subject.numbers(ordered).items():
            sign = SIGNS[key]
            if math.isnan(value) or key in found:
                continue
            unchanged = sign.finding(value) == sign.finding(subject.numbers(sign.order)[key])
            if sign.order.drugs == ordered.drugs or (sign.of_vessels and unchanged):
                found[key] = Evidence(key, ordered, value)
    return found


def still_possible(evidence: Iterable[Evidence]) -> list[str]:
    """The kinds that fit all of the evidence."""
    findings = [each.finding for each in evidence]
    return [kind for kind in KINDS if all(kind in finding.kinds for finding in findings)]


def _names(kinds: Iterable[str]) -> str:
    names = [KINDS[kind].name for kind in KINDS if kind in set(kinds)]
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]}"


@dataclass(frozen=True, repr=False)
class Report:
    """A headline, and lists of sentences under their headings.

    ``verdict`` is "right", "right but not shown" or "wrong" for an answer that was judged.
    """

    verdict: str
    headline: str
    sections: dict[str, list[str]]

    def __repr__(self) -> str:
        lines = [self.headline]
        for heading, sentences in self.sections.items():
            lines += [f"{heading}:", *(f"  - {sentence}" for sentence in sentences)]
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        colours = {"right": "#009E73", "right but not shown": "#E69F00", "wrong": "#D55E00"}
        html = f'<div style="font-size:1.1em"><b>{escape(self.headline)}</b></div>'
        for heading, sentences in self.sections.items():
            items = "".join(f"<li>{escape(sentence)}</li>" for sentence in sentences)
            html += (
                f'<div style="margin-top:6px"><b>{escape(heading)}</b></div><ul style="margin:0">{items}</ul>'
            )
        edge = f"border-left:4px solid {colours.get(self.verdict, '#777777')}"
        return f'<div style="{edge};padding:6px 10px;line-height:1.45">{html}</div>'


def revealed(kind: str) -> Report:
    """The answer, and the parts of the model that were changed."""
    parts = [f"{part}: {change}." for part, change in changed_parts(kind).items()] or ["No part was changed."]
    headline = f"{KINDS[kind].mechanism}: {KINDS[kind].name}."
    return Report("", headline, {"Inside the model": [*parts, KINDS[kind].lesson, CARICATURE]})


def _on_reason(name: str, answer: str, seen: dict[str, Evidence], because: Sequence[str]) -> str:
    """Whether a finding that the reader cited was looked for, is there, and supports the answer."""
    sign, evidence = SIGNS[SIGN_OF[name]], seen.get(SIGN_OF[name])
    if evidence is None:
        needed = sign.order if sign.order.drugs else f"{sign.order}, with no blocking drug"
        return f'"{name}": you have not shown this. The test for it is {needed}.'
    if evidence.finding.name != name:
        cited = next(finding for finding in sign.findings if finding.name == name)
        return f'"{name}": not so. That needs {sign.span(cited)}, and you found {evidence}.'
    if answer not in evidence.finding.kinds:
        return f'"{name}": true, but it argues against {KINDS[answer].name}.'
    others = evidence.finding.kinds - {answer}
    if not others:
        return f'"{name}": true, and no other mechanism here gives it.'
    rest = [each for each in seen.values() if each.finding.name in because and each is not evidence]
    if rest and (settled := set(still_possible(rest)) - evidence.finding.kinds):
        return f'"{name}": true, and needed. Your other reasons leave room for {_names(settled)}.'
    if _is_common(evidence.finding):
        return f'"{name}": true, but weak alone. It rules out only {_names(set(KINDS) - others - {answer})}.'
    return f'"{name}": true, and it supports your answer, though it also fits {_names(others)}.'


def _is_common(finding: Finding) -> bool:
    return len(finding.kinds) > len(KINDS) / 2


def _for(answer: str, seen: dict[str, Evidence]) -> list[str]:
    """The findings that fit, the most telling first. A common one is listed only if it rules out a rival."""
    rivals, sentences = set(KINDS) - {answer}, []
    fitting = [each for each in seen.values() if answer in each.finding.kinds]
    for each in sorted(fitting, key=lambda each: len(each.finding.kinds)):
        ruled_out = rivals - each.finding.kinds
        rivals -= ruled_out
        if ruled_out:
            sentences.append(f"{capital(each)}. {each.finding.meaning} This rules out {_names(ruled_out)}.")
        elif not _is_common(each.finding):
            sentences.append(f"{capital(each)}. {each.finding.meaning}")
    return sentences


def _against(answer: str, evidence: Evidence) -> str:
    sign = SIGNS[evidence.key]
    expected = " or ".join(sign.span(finding) for finding in sign.findings if answer in finding.kinds)
    return (
        f"{capital(evidence)}. {evidence.finding.meaning} With {KINDS[answer].name} it would be {expected}."
    )


def _skipped(rivals: set[str], unseen: Sequence[Evidence]) -> list[str]:
    """A few skipped tests that would together have ruled out the rivals, the most telling first."""
    sentences = []
    while useful := [each for each in unseen if rivals - each.finding.kinds]:
        best = max(useful, key=lambda each: (len(rivals - each.finding.kinds), -len(each.finding.kinds)))
        sign, ruled_out = SIGNS[best.key], _names(rivals - best.finding.kinds)
        shown = f'"{best.finding.name}" ({sign.label}: {sign.shown(best.value)})'
        sentences.append(f"{capital(best.order)}: it would have shown {shown}, which rules out {ruled_out}.")
        rivals = rivals & best.finding.kinds
    return sentences


def capital(words: object) -> str:
    """The words with a capital first letter, and the rest as they were."""
    text = str(words)
    return text[0].upper() + text[1:]


def judge(subject: Subject, kind: str, run: Sequence[Order], answer: str, because: Sequence[str]) -> Report:
    """Weigh ``answer`` against the tests that were ``run`` on a patient who is in truth of this ``kind``."""
    seen = gather(subject, run)
    everything = gather(subject, SIGN_ORDERS)
    unseen = [everything[key] for key in SIGNS if key not in seen]
    rivals = set(still_possible(seen.values())) - {kind}
    against = [_against(answer, each) for each in seen.values() if answer not in each.finding.kinds]
    reasons = [_on_reason(name, answer, seen, because) for name in because]

    if answer != kind:
        verdict, rivals = "wrong", {answer}
        why = "No test of yours could tell the two apart."
        if against:
            why = "Your own tests argue against your answer."
        headline = f"Not {KINDS[answer].name}: this is {KINDS[kind].name}. {why}"
    elif rivals:
        verdict = "right but not shown"
        headline = f"Right, {KINDS[kind].name}, but your tests leave room for {_names(rivals)}."
    else:
        verdict, headline = "right", f"Right, {KINDS[kind].name}, and your tests rule out all the others."

    masked = [str(each) for each in run if each.drugs and Order(each.test) not in run]
    caution = "A drug changes the heart's answers in anybody. Do the test without it too, and compare: "
    sections = {
        "Your reasons": reasons or ["You gave none. Name the findings that your answer rests on."],
        "Against your answer": against,
        "For your answer" if answer == kind else "What fitted your answer": _for(answer, seen),
        "What you skipped": _skipped(rivals, unseen) + ([f"{caution}{'; '.join(masked)}."] if masked else []),
    }
    return Report(verdict, headline, {k: v for k, v in sections.items() if v} | revealed(kind).sections)
