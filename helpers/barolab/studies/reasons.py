"""Why each finding passes or misses. ``tests/studies/test_reasons.py`` holds the experiments."""

# What was checked, and found, for each finding that comes out.
CAUTIONS = {
    "M1": (
        "Fitted, and by a route that we chose. More than a third of the shift in phase, and often most of "
        "it, goes when a person of 65 is given the vagal delay and time constant of 25. We expected the "
        "delay to lengthen with age, and no table measures it."
    ),
    "M2": (
        "It is M1 again: latency is worked out from the phase, and the two correlate at −0.9 in the pool. "
        "About 2 % have no latency. They are older than the rest and their phase is more negative, so "
        "leaving them out does not make the trend."
    ),
    "M7": (
        "Fitted. The reflex gain does fall, by 40 to 60 % from 25 to 65 in all three loops, so the "
        "estimates follow something real. But nearly all of the fall in vagal gain comes from the loss of "
        "vagal tone. The model has no separate stiffening of the arteries with age."
    ),
    "C4": (
        "A null that passes through low power. Standing, both NCIs do fall a little in the pool (r = −0.1). "
        "Catai's test would pass much more: it calls the fitted fall lying (C1) no trend in 16 of 20 "
        "cohorts."
    ),
    "C6": (
        "**Passes through low power.** ΔNCI of SAP does fall with age in the model. Pearson's r alone is "
        "significant in 16 of 20 cohorts, and only the test of the oldest against the youngest decade hides "
        "it."
    ),
    "R1": (
        "The reflex gain is a third or more lower at 56 than at 25 in all three loops, so TRS follows "
        "something real. That fall was fitted, through M7."
    ),
    "R4": (
        "**Holds in only two of the three loops.** In the median person the strain lowers TRS gain by about "
        "half in the weak loop, a quarter in the middle one, and not at all in the strong one. The short "
        "stretch does not explain it, nor does the held breath. The receptors' sigmoid does: with straight "
        "receptors the middle loop shows no fall. We chose its range and the strain's size."
    ),
    "R5": (
        "LF/HF rises because HF power fades with vagal tone. LF power does not rise with it: in the young "
        "it falls, in ms², in all three loops, where Reimann reports a rise. The calibration aimed at a "
        "larger LF share upright."
    ),
    "D1": (
        "**About half of the rise is chance**, in all three loops: upright, each series makes more ramps of "
        "its own. The rest is a closer link between them, but no stronger reflex, for the reflex gain "
        "falls. The rise in their correlation upright was fitted."
    ),
    "D4": (
        "**About half of the rise is chance**, in all three loops, and burst gain falls by a third at 60°. "
        "Lying, the count is even below chance, because the nerve answers later than the lag of 0 that is "
        "counted. So the pass does not show a more engaged reflex. See lesson 08 and [sympathetic "
        "sequences](methods/sympathetic.md)."
    ),
    "K2": (
        "**The vascular part passes for the wrong reason.** That arm's gain does not rise, and the coupling "
        "rises as much with the arm opened. Many couplings are then missing, but causal coherence, which "
        "never is, rises too. PVR is MAP / CO, which follows pressure without any reflex, and more than "
        "half of the rise goes when stroke volume varies no more than it did lying. The cardiac part does "
        "need the reflex, whose share of HP grows while its gain falls. Neither leans on missing or bounded "
        "couplings: about 5 % or fewer are either, and both rises stay without them."
    ),
}

# Why each of the others does not.
REASONS = {
    "M3": (
        "Power, and a weak fit. Coherence does fall, and 440 people would usually show it. But our r is "
        'about half the paper\'s, at the very edge of "about right": −0.19 in these cohorts and −0.14 in the '
        "pool."
    ),
    "M4": (
        "The model. Standing, its coherence falls alike in both sexes (r = −0.2 in the pool), so more "
        "people would show it in the men too. At 55 of each, the finding comes out only by luck."
    ),
    "M5": (
        "A weak fit lying, and power standing. Women's phase is lower by about 0.05 rad in both postures, "
        "which is a third of the published gap lying. It is under a fifth of the SD between people, and 55 "
        "of each sex seldom show that."
    ),
    "M6": (
        "The model. Its HF phase falls with age lying and rises standing, by 0.2 to 0.3 rad from 25 to 65. "
        "The medians it was fitted to go the same ways from first decade to last, but unevenly, and the "
        "paper finds no correlation in its individuals."
    ),
    "M8": (
        "The model. HP variance falls as it should, but SAP variance hardly rises, because the young "
        "already have too much: 23 mmHg², against the published 14. Over half of that comes from the two "
        "slow drifts, which give the model the slow pressure waves of real recordings."
    ),
    "C1": (
        "The test. The fitted fall is there, and Pearson's r alone finds it in 14 of 20 cohorts. Catai's "
        "test must also tell the oldest 22 from the youngest among all ten pairs of decades, which needs a "
        "larger fall. The paper prints no size, so ours may be too small."
    ),
    "C2": (
        "The test, as for C1. NCI of SAP falls with age, which was not fitted, and Pearson's r alone finds "
        "that in 16 of 20 cohorts."
    ),
    "C3": (
        "The model has the sexes the wrong way round: both NCIs fall more in its men. Its men lose more "
        "vagal tone with age, and it has no menopause, to which the paper ascribes the fall in women. More "
        "people would not help."
    ),
    "C5": (
        "The test, and a small effect. ΔNCI is positive in the young in every cohort. It shrinks with age "
        "because NCI lying falls more than NCI standing, as in the paper, but only by a third of the SD "
        "between people. Pearson's r alone finds that in 7 of 20 cohorts."
    ),
    "R2": (
        "The model. Breathing acts on HP directly, more so when slow and deep, and TRS counts that as gain "
        "already at 0.2 Hz. Without that path neither rate raises it, so the part that holds, the rise at "
        "0.1 Hz, is no change in the reflex."
    ),
    "R3": (
        "The model, or the scale. The gain falls on tilt in every cohort, and by more ms/mmHg in the young. "
        "But the reflex gain loses about the same share at both ages, near 40 %, and a test on logarithms, "
        "which skewed gains call for, sees only shares."
    ),
    "D2": (
        "Near the edge. Standing, sequences do fall with age (r = −0.3 in the pool), and each kind is "
        "significant in about half the cohorts. Little of the fall is chance. About a third of it comes "
        "from a Mayer wave that fades with age, which no table asks for: the published SAP variance "
        "standing is unrelated to age."
    ),
    "D3": (
        "Power, at least in part: only 7 people reach 60°, and with 24 the rise is nearly always found. A "
        "pass would show little, for over half of the rise is chance and the reflex gain falls."
    ),
    "D5": (
        "Too many parts, and a slight lopsidedness. Up sequences outnumber down by about a tenth of an SD, "
        "which a paired test sometimes sees, and all seven parts must hold at once. The correlations are "
        "not made by pooling: level, with one row a person, they are as high."
    ),
    "D6": (
        "Pooling. The correlations are small, but counting a person's angles as different people raises "
        "false alarms. With the pressures of strangers, so that no link is possible, a fifth to a third of "
        "such tests are significant; with one row a person, about 5 %. One alarm in six tests fails the "
        "finding."
    ),
    "K1": (
        "The model. At rest the two couplings are alike, near 0.2, and the cardiac one is about twice that "
        "of the real records. The stronger the loop, the further the vascular one falls behind, and none "
        "has the paper's wide gap. The part that holds, on tilt, rests on K2's vascular rise."
    ),
    "K3": (
        "The model. Its arithmetic quickens the heart by withdrawing vagal tone, which takes the reflex "
        "gain and the heart's own noise down with it. Give the heart back what travels through the vagus, "
        "and the cardiac coupling hardly moves. Give the beat its resting length, and most of the vascular "
        "rise goes."
    ),
    "K4": (
        "The model. Its reflex gain falls by a third with tilt, as fitted to Milan-Mattos's tables, and "
        "with arithmetic, and the cardiac estimate follows. With the vagal gain held, it does not fall on "
        "tilt. The vascular estimate rises on tilt although that arm's gain does not, as in K2."
    ),
    "K5": (
        "The model, for the vessels: their arm's gain is no higher in its women, since no fitted table "
        "bears on that. For the heart it is power: men's vagal gain is a fifth higher, too little for 17 "
        "men and 22 women to show often."
    ),
}
