"""The report's sections, in order."""

from typing import NamedTuple


class Section(NamedTuple):
    key: str
    title: str
    topics: list[str]  # of the limits that it shows
    tables: list[str]  # a reader is told if one of these is missing
    lead: str


OUTLINE = [
    Section(
        "stability",
        "Stability of the score",
        ["score"],
        ["score_psi"],
        "The PSI says how far the scores have moved from the base. It does not say that the model is worse.",
    ),
    Section(
        "drift",
        "Variables that drift most",
        ["variables"],
        ["variable_psi"],
        "Which inputs moved, and in which of their bins.",
    ),
    Section(
        "discrimination",
        "Discrimination",
        ["ranking"],
        ["auc", "auc_test"],
        "The AUC is the chance that a loan which defaulted looked riskier than one which did not; "
        "0.5 is no better than chance.",
    ),
    Section(
        "calibration",
        "Calibration",
        ["calibration"],
        ["calibration", "grade_calibration"],
        "The Jeffreys test sets defaults against PDs. A small p-value means that the PD is too low.",
    ),
    Section(
        "ratings",
        "Concentration and migration",
        ["concentration", "migration"],
        ["concentration", "migration"],
        "Whether loans crowd into a few grades, and how obligors moved between grades.",
    ),
    Section(
        "capital",
        "Capital",
        ["capital"],
        ["capital"],
        "Capital for credit risk by the IRB formulas. Amounts are in the currency of the exposures.",
    ),
]
