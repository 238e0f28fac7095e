"""What each load case still needs a finer mesh for.

The case that governs a stress needs it to the tolerance. In a case that lies well below, a rough bar shows that it
cannot govern, and a finer one would change no verdict.
"""

from dataclasses import dataclass, field, replace

from femkit.statics.joints.assessment import MARGIN, JointRequest
from femkit.statics.peaks.finder import Peak, PeakFinder, Tolerance
from femkit.statics.refinement.assessment import CaseAssessment
from femkit.statics.refinement.section_errors import SectionEstimate
from femkit.statics.settings import Static

# These only trade time against the width of a bar, which counts against the design whatever its width.
CHEAP = 50_000  # unknowns; so small a mesh is refined even for what cannot govern
_FOR_A_PRESSURE = 100_000  # unknowns; a larger mesh is not refined for a contact's pressure, on which no margin rests
_HALF_USED = 0.5  # the error of a joint's margin that is less used than this is judged against this

# These are judgements. test_thresholds.py varies them, and no verdict changes.
_WIDEST_BAR = 0.2  # of the value: a mesh that gives a wider one may be missing the peak itself
CLEAR_BY = 2  # times its bar: a stress so far below the governing one's lower bound cannot govern


@dataclass(frozen=True, eq=False)
class RefinementRequest:
    """What is not yet known well enough in one field."""

    peaks: PeakFinder
    tolerance: float  # of the highest peak, as a share of it
    points: list[tuple[Peak, float]]  # each with the error that is enough for it
    sections: list[SectionEstimate]
    joints: list[JointRequest] = field(default_factory=list)
    governing: Peak | None = None  # if that is not the field's highest

    @property
    def is_met(self) -> bool:
        return not self.points and not self.sections and not self.joints


def request_of(peaks: PeakFinder, sections: list[SectionEstimate], governing: float = 0.0) -> RefinementRequest:
    """For the highest peak, and for what could overtake it. `governing` is a rank that another case surely reaches."""
    peak = peaks.smooth[0]
    top = max([peak.rank, *(section.rank for section in sections)])
    value = peak.value or 1.0
    below = (governing - top) / (top or 1.0)
    tolerance = enough_error(peaks.tolerance, value, below * value) / value
    section_tolerance = enough_error(peaks.tolerance, top, below * top) / (top or 1.0)

    competing = [each for each in peaks.smooth[1:] if _highest_rank(each) > peak.rank * (1 + tolerance)]
    unsettled = [each for each in (peak, *competing) if is_unsettled_at(peaks, each, tolerance * value)]
    if peaks.hidden:
        unsettled.append(peaks.hidden)
    open_sections = [
        each
        for each in sections
        if each.status == "not_converged" and _highest_rank(each) >= top * (1 + section_tolerance)
    ]
    return RefinementRequest(peaks, tolerance, [(each, tolerance * value) for each in unsettled], open_sections)


def requests_of(cases: dict[str, CaseAssessment], settings: Static, all_cases: bool) -> dict[str, RefinementRequest]:
    """With `all_cases`, each one needs the tolerance. So does a stress that is set beside a hand calculation."""
    first = next(iter(cases))
    governing = {key: _least_value([case.followed[key] for case in cases.values()]) for key in cases[first].followed}
    governing["peak"] = _governing_rank(cases)
    found = {}
    for name, case in cases.items():
        by_hand = {check.beside for check in settings.hand_checks if (check.case or first) == name}
        to_reach = {key: 0.0 if all_cases or key in by_hand else value for key, value in governing.items()}
        request = request_of(case.peaks, case.sections, to_reach["peak"])
        points = [*request.points, *_unsettled_followed(case, to_reach)]
        found[name] = replace(request, points=points, joints=_unsettled_joints(case, cases, all_cases))
    return found


def can_govern(case: CaseAssessment, cases: dict[str, CaseAssessment]) -> bool:
    """Whether its true peak could be the highest of all cases."""
    if case.peaks.highest.status == "singular" or not case.is_resolved:
        return True
    governing = _governing_rank(cases)
    return any(_highest_rank(each) >= governing for each in _with_bars(case))


def enough_error(tolerance: Tolerance, value: float, below: float) -> float:
    """The error that will do for a value that lies so far `below` the governing one."""
    # One that lies far below may have a wider bar still, as it would take five of those to govern.
    widest = _WIDEST_BAR * max(tolerance.reference_value(value), min(below, 2 * value))
    return max(tolerance.allowed(value), min(below / CLEAR_BY, widest))


def is_unsettled_at(peaks: PeakFinder, peak: Peak, enough: float) -> bool:
    """One mesh alone settles nothing."""
    return peak.status == "not_converged" and (not peaks.earlier or (peak.error or 0) > enough)


def _unsettled_followed(case: CaseAssessment, governing: dict[str, float]) -> list[tuple[Peak, float]]:
    """Among the watched regions and the probes."""
    found = []
    for key in (*case.watched, *case.probes):
        peak = case.followed[key]
        enough = enough_error(case.peaks.tolerance, peak.value, governing[key] - peak.value)
        if is_unsettled_at(case.peaks, peak, enough):
            found.append((peak, enough))
    return found


def _unsettled_joints(case: CaseAssessment, cases: dict[str, CaseAssessment], all_cases: bool) -> list[JointRequest]:
    """A request is for a margin, whose value is the share of it that is used, or else for a contact's pressure."""
    if case.joints is None:
        return []
    every = [request for other in cases.values() if other.joints for request in other.joints.requests]
    tolerance, found = case.peaks.tolerance, list(case.joints.unresolved)
    with_pressures = all_cases or case.solution.mesh.dofs <= _FOR_A_PRESSURE
    for request in case.joints.requests:
        governing = max(other.value - other.error for other in every if other.key == request.key)
        rough = (governing - request.value) / CLEAR_BY
        if request.key == MARGIN:
            has_failed = request.value - request.error > 1
            is_unsettled = not has_failed and request.error > max(
                tolerance.share * max(request.value, _HALF_USED), rough
            )
        else:
            enough = max(tolerance.allowed(request.value), 0 if all_cases else rough)
            is_unsettled = with_pressures and request.error > enough
        if is_unsettled:
            found.append(request)
    return found


def _with_bars(case: CaseAssessment) -> list[Peak | SectionEstimate]:
    return [*(peak for peak in case.peaks.smooth if peak.status != "singular"), *case.sections]


def _highest_rank(found: Peak | SectionEstimate) -> float:
    """At the top of its error bar."""
    return found.rank * (1 + found.relative_error)


def _governing_rank(cases: dict[str, CaseAssessment]) -> float:
    """The rank that some case reaches even at the bottom of its error bar."""
    ranks = [each.rank * (1 - each.relative_error) for case in cases.values() for each in _with_bars(case)]
    return max(ranks, default=0.0)


def _least_value(peaks: list[Peak]) -> float:
    """The value that one of them reaches even at the bottom of its error bar."""
    return max((peak.value - peak.error for peak in peaks if peak.error is not None), default=0.0)
