"""Everything that one run found. The field names are the keys of result.json."""

from dataclasses import dataclass, field
from typing import Any

from femkit.modal.results import ModalResult
from femkit.squeal.results import SquealResult
from femkit.statics.results import StaticResult

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Requirement:
    key: str
    met: bool
    text: str


@dataclass(frozen=True, kw_only=True)
class Findings:
    format_version: int = FORMAT_VERSION
    title: str
    warnings: tuple[str, ...] = ()
    requirements: tuple[Requirement, ...] = ()
    static: StaticResult | None = None
    modal: ModalResult | None = None
    squeal: SquealResult | None = None
    study: dict[str, Any] = field(default_factory=dict)  # the inputs as typed
    input_sha256: dict[str, str] = field(default_factory=dict)
    versions: dict[str, str] = field(default_factory=dict)
    # Meshes with their values, by name. Each is stored as NAME.vtu beside result.json.
    fields: dict[str, Any] = field(default_factory=dict, repr=False, compare=False)

    @property
    def passed(self) -> bool:
        """Whether every requirement that the study states is met."""
        return all(requirement.met for requirement in self.requirements)
