"""The products of a STEP file. Gmsh names a solid by its product only if that has no other solid."""

import re

_ENTITY = re.compile(r"(#\d+)\s*=\s*([A-Z_]*(?:PRODUCT|REPRESENTATION|BREP|SHELL)[A-Z_]*)\s*\(((?:'[^']*'|[^;'])*);")
_TEXT = re.compile(r"'((?:[^']|'')*)'")
_ESCAPED = re.compile(r"\\X2\\((?:[0-9A-F]{4})+)\\X0\\|\\X\\([0-9A-F]{2})")


def products_of(text: str) -> list[tuple[str, list[int]]]:
    """Each one's name, and the number of faces of each of its solids."""
    entities = {name: (kind, rest) for name, kind, rest in _ENTITY.findall(text)}

    def used_by(name: str, *kinds: str) -> list[str]:
        """The entities that it refers to, if their kinds have one of these words."""
        every = re.findall(r"#\d+", _TEXT.sub("", entities[name][1]))
        return [each for each in every if not kinds or any(word in entities.get(each, ("",))[0] for word in kinds)]

    related: dict[str, list[str]] = {}  # a product's solids may be in a second representation
    for name in (name for name, (kind, _) in entities.items() if kind == "SHAPE_REPRESENTATION_RELATIONSHIP"):
        for shape in (pair := used_by(name, "REPRESENTATION")):
            related.setdefault(shape, []).extend(other for other in pair if other != shape)
    found = []
    for name in (name for name, (kind, _) in entities.items() if kind == "SHAPE_DEFINITION_REPRESENTATION"):
        products = [name]
        for _ in ("its shape", "its definition", "its version", "itself"):
            products = [each for own in products[:1] for each in used_by(own, "PRODUCT")]
        shapes = [each for shape in used_by(name, "REPRESENTATION") for each in (shape, *related.get(shape, ()))]
        solids = [solid for shape in shapes for solid in used_by(shape, "SOLID_BREP", "BREP_WITH_VOIDS")]
        faces = [sum(len(used_by(shell)) for shell in used_by(solid, "SHELL")) for solid in solids]
        found += [(_name_in(entities[product][1]), faces) for product in products[:1]]
    return found


def _name_in(arguments: str) -> str:
    """A product has an identifier and then a name, which may be empty."""
    name = next(filter(None, reversed(_TEXT.findall(arguments)[:2])), "")
    return _ESCAPED.sub(lambda found: bytes.fromhex(found[1] or f"00{found[2]}").decode("utf-16-be", "replace"), name)
