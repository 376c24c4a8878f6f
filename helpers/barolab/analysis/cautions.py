"""What to read before the indexes: the rhythm of the beats analysed, and of the rest of the file."""

from collections.abc import Mapping, Sequence

from barolab.analysis.segment_findings import SegmentFindings
from barolab.beats import Beats
from barolab.episodes import NOT_SINUS, RHYTHMS, Episode, rhythm_caution
from barolab.recording import CAUTION

MOST_NAMED = 4


def about_the_rest(analysis: SegmentFindings, whole: Beats) -> tuple[str, ...]:
    """A caution for one segment, if its file holds a rhythm that it does not."""
    own = {episode.kind for episode in analysis.rhythm.episodes}
    others = [episode for episode in whole.episodes if episode.kind not in own]
    if not others:
        return ()
    if own:
        return (f"{CAUTION}the rest of the file holds yet another rhythm.{_findings(others)}",)
    opening = "the beats analysed show no other rhythm, but part of the file does not look like sinus rhythm."
    return (f"{CAUTION}{opening}{_findings(others)}",)


def about_the_file(whole: Beats, analyses: Mapping[str, SegmentFindings]) -> tuple[str, ...]:
    """The file's cautions. The first is about its rhythm, and says which segments that concerns."""
    others = tuple(caution for caution in whole.cautions if not caution.startswith(NOT_SINUS))
    affected = [name for name, analysis in analyses.items() if analysis.rhythm.episodes]
    spared = [name for name in analyses if name not in affected]
    analysed = [episode for analysis in analyses.values() for episode in analysis.rhythm.episodes]
    kinds = {episode.kind for episode in whole.episodes}
    episodes = [*whole.episodes, *(episode for episode in analysed if episode.kind not in kinds)]
    if not episodes:
        return others
    if affected:
        opening = f"the beats analysed for {listed(affected)} do not look like normal sinus rhythm."
        own = dict.fromkeys(episode.kind for episode in analysed)
        if kinds - set(own):
            opening += f" They suggest {' and '.join(RHYTHMS[kind] for kind in own)}; the file holds more."
    else:
        opening = f"{'part of ' if spared else ''}this file does not look like normal sinus rhythm."
    ending = f" The beats analysed for {listed(spared)} show none of this." if spared else ""
    return (f"{CAUTION}{opening}{_findings(episodes)}{ending}", *others)


def _findings(episodes: Sequence[Episode]) -> str:
    """Which rhythms, when, and what that means."""
    return rhythm_caution(episodes).removeprefix(NOT_SINUS)


def listed(names: Sequence[str]) -> str:
    """Some segments' names, in quotation marks.

    >>> listed(["lying", "tilt", "standing"])
    '“lying”, “tilt” and “standing”'
    """
    quoted = [f"“{name}”" for name in names[:MOST_NAMED]]
    if len(names) > MOST_NAMED:
        quoted.append(f"{len(names) - MOST_NAMED} more")
    return " and ".join(filter(None, [", ".join(quoted[:-1]), quoted[-1]]))
