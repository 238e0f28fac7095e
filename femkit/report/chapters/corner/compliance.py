"""What there is to say about the whole corner's compliance."""

from typing import Any

from femkit.base.requirement import Criterion
from femkit.corner.compliance.results import ComplianceCase, ComplianceResult, Give
from femkit.report.contents import Chapter, Figures, Text, plain_values
from femkit.report.tables import Block, Rows, Table


class ComplianceChapter(Chapter[ComplianceResult]):
    criteria = (Criterion.COMPLIANCE,)
    assumption = (
        "Compliance: the parts' own are added. The tyre, the wheel, the chassis, the rack and the play in the joints "
        "are left out, and on a real car they may add as much again. The wheel's travel on its spring does not count."
    )

    def text(self) -> Text:
        found, sentences = self.result, []
        for angle in ("camber", "toe"):
            case = max(found.cases, key=lambda name: abs(getattr(found.cases[name].whole, f"{angle}_deg_per_g")))
            own = found.cases[case]
            softer = getattr(own.with_soft_seats, f"{angle}_deg_per_g")
            beside = "" if own.with_soft_seats == own.whole else f", or {softer:.3f} with soft seats"
            sentences.append(f"{angle.capitalize()} {_angle(own.whole, angle)} deg/g in case {case}{beside}.")
        rows = [[name, share, _angle(give, "camber"), _angle(give, "toe")] for name, share, give in self._rows()]
        blocks: list[Block] = [Table(["Case", "Share", "Camber, deg/g", "Toe, deg/g"], rows)]
        if any(case.with_soft_seats != case.whole for case in found.cases.values()):
            blocks.append(
                "The shares take the bearings' rings to stay round. A seat that gives spreads its load over more "
                "rolling elements, so the true figure lies between the whole and that with soft seats."
            )
        blocks += [f"The sum lacks {' and '.join(found.missing)}."] if found.missing else []
        return Text("Compliance of the corner", " ".join(sentences), blocks)

    def tables(self) -> dict[str, Rows]:
        return {
            "compliance": [{"case": name, "share": share} | plain_values(give) for name, share, give in self._rows()]
        }

    def numbers(self) -> dict[str, Any]:
        wholes = [plain_values(case.whole, f"cases.{name}.whole.") for name, case in self.result.cases.items()]
        return {key: value for each in wholes for key, value in each.items()}

    def plots(self) -> Figures:
        from femkit.report.chapters.corner.plots import shares

        return [("compliance", shares(self.result))]

    def _rows(self) -> list[tuple[str, str, Give]]:
        cases = self.result.cases.items()
        return [(name, *each) for name, case in cases for each in (case.shares | _wholes(case)).items()]


def _wholes(case: ComplianceCase) -> dict[str, Give]:
    if case.with_soft_seats == case.whole:
        return {"whole": case.whole}
    return {"whole": case.whole, "whole, with soft seats": case.with_soft_seats}


def _angle(give: Give, angle: str) -> str:
    return f"{getattr(give, f'{angle}_deg_per_g'):.4f} ± {getattr(give, f'{angle}_error_deg_per_g'):.4f}"
