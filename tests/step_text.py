"""STEP files with a face on a torus that its own axis cuts, as CAD programs export ball seats."""

import math
from pathlib import Path


def seat(major, minor, low, high, kind="DEGENERATE_TOROIDAL_SURFACE", outside=None, metres=False):
    """A barrel about the y axis from `low` to `high`, or with an `outside` radius a ring with such a bore.

    A negative `major` gives the inner, pointed sheet. Returns the file and its volume by the closed form.
    """
    lines, scale = [], 1e-3 if metres else 1

    def add(text):
        lines.append(f"#{len(lines) + 1} = {text};")
        return f"#{len(lines)}"

    def point(x, y):
        return add(f"CARTESIAN_POINT('',({scale * (x + 7):.15E},{scale * y:.15E},0.))")

    def place(y):
        axis, across = add("DIRECTION('',(0.,1.,0.))"), add("DIRECTION('',(1.,0.,0.))")
        return add(f"AXIS2_PLACEMENT_3D('',{point(0, y)},{axis},{across})")

    def circle(radius, y):
        vertex, curve = add(f"VERTEX_POINT('',{point(radius, y)})"), add(f"CIRCLE('',{place(y)},{scale * radius:.15E})")
        return add(f"EDGE_CURVE('',{vertex},{vertex},{curve},.T.)")

    def face(surface, is_same, *edges):
        oriented = [add(f"ORIENTED_EDGE('',*,*,{edge},.{'FT'[way]}.)") for edge, way in edges]
        loops = [add(f"EDGE_LOOP('',({edge}))") for edge in oriented]
        bounds = ",".join(add(f"FACE_BOUND('',{loop},.T.)") for loop in loops)
        return add(f"ADVANCED_FACE('it''s',({bounds}),{add(surface)},.{'FT'[is_same]}.)")

    def swept(y):
        root = math.sqrt(minor**2 - y**2)
        return math.pi * ((major**2 + minor**2) * y - y**3 / 3 + major * (y * root + minor**2 * math.asin(y / minor)))

    sheet = f",.{'FT'[major > 0]}." if kind.startswith("DEG") else ""
    torus = f"{kind}('',{place(0)},{scale * (abs(major) if sheet else major):.6E},{scale * minor:.6E}{sheet})"
    under, over = (circle(major + math.sqrt(minor**2 - y**2), y) for y in (low, high))
    planes, volume = [f"PLANE('',{place(y)})" for y in (low, high)], swept(high) - swept(low)
    if outside is None:
        faces = [face(torus, 1, (under, 1), (over, 0)), face(planes[0], 0, (under, 0)), face(planes[1], 1, (over, 1))]
    else:
        foot, top, volume = circle(outside, low), circle(outside, high), math.pi * outside**2 * (high - low) - volume
        faces = [
            face(torus, 0, (under, 0), (over, 1)),
            face(f"CYLINDRICAL_SURFACE('',{place(0)},{scale * outside:.6E})", 1, (foot, 1), (top, 0)),
            face(planes[0], 0, (foot, 0), (under, 1)),
            face(planes[1], 1, (top, 1), (over, 0)),
        ]
    shell = add(f"CLOSED_SHELL('',({','.join(faces)}))")
    solid = add(f"MANIFOLD_SOLID_BREP('seat',{shell})")
    length = add(f"(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT({'$' if metres else '.MILLI.'},.METRE.))")
    angle = add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")
    context = add(
        f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle}))"
        "REPRESENTATION_CONTEXT('',''))"
    )
    shape = add(f"ADVANCED_BREP_SHAPE_REPRESENTATION('',({solid}),{context})")
    application = add("APPLICATION_CONTEXT('')")
    of_product = add(f"PRODUCT_CONTEXT('',{application},'')")
    of_definition = add(f"PRODUCT_DEFINITION_CONTEXT('',{application},'')")
    product = add(f"PRODUCT('seat','seat','',({of_product}))")
    formation = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
    definition = add(f"PRODUCT_DEFINITION('','',{formation},{of_definition})")
    defined = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
    add(f"SHAPE_DEFINITION_REPRESENTATION({defined},{shape})")
    head = "HEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
    head += "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));"
    Path("seat.step").write_text(
        "\n".join(["ISO-10303-21;", head, "ENDSEC;\nDATA;", *lines, "ENDSEC;\nEND-ISO-10303-21;\n"])
    )
    return Path("seat.step"), volume
