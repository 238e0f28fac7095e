"""Some bearings that Formula SAE teams use. docs/sources.md says where their figures are from."""

import re
from dataclasses import dataclass

from femkit.base.errors import InputError, suggest


@dataclass(frozen=True)
class Entry:
    kind: str
    bore: float
    outside_diameter: float
    width: float
    dynamic_rating_kn: float
    static_rating_kn: float
    contact_angle_deg: float


# From the catalogues of SKF and, for the angular-contact ones, IBC's type E. The tapered ones' angle is recalled.
CATALOGUE = {
    "61808": Entry("deep_groove", 40, 52, 7, 4.94, 3.45, 0),
    "61810": Entry("deep_groove", 50, 65, 7, 6.76, 6.8, 0),
    "61812": Entry("deep_groove", 60, 78, 10, 11.9, 11.4, 0),
    "61814": Entry("deep_groove", 70, 90, 10, 12.4, 13.2, 0),
    "61816": Entry("deep_groove", 80, 100, 10, 13, 15, 0),
    "71810": Entry("angular_contact", 50, 65, 7, 7.2, 9.8, 25),
    "71812": Entry("angular_contact", 60, 78, 10, 13, 17.5, 25),
    "71814": Entry("angular_contact", 70, 90, 10, 13.5, 20, 25),
    "71816": Entry("angular_contact", 80, 100, 10, 14.1, 22, 25),
    "30205": Entry("tapered", 25, 52, 16.25, 30.8, 33.5, 14),
    "32008": Entry("tapered", 40, 68, 19, 52.8, 71, 14),
}


def entry(designation: str) -> Entry:
    """Letters that stand for seals or for the same design may follow. Others, such as a contact angle's, may not."""
    plain = re.sub(r"[\s.-]", "", designation.upper())
    number = re.sub(r"^68(?=\d\d(?!\d))", "618", plain)  # as makers in Japan write it
    found = CATALOGUE.get(number[:5])
    allowed = {"deep_groove": "(2?RS[1H]?|2?RZ|2?Z|ZZ)?", "angular_contact": "E?", "tapered": "X?"}
    if found is None or not re.fullmatch(allowed[found.kind], number[5:]):
        raise InputError(
            f'designation: "{designation}" is not in the catalogue. {suggest(number[:5], CATALOGUE)} For another '
            "bearing, give its geometry and its ratings."
        )
    return found
