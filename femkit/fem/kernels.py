"""The fast path of the volume forms in forms.py. Shape functions and quadrature are handed in, from scikit-fem.

A kernel that takes (start, stop) writes only those rows, so slices can run side by side. Symmetric tensors
are six numbers, in the order xx, yy, zz, xy, yz, xz.
"""

import numpy as np

from femkit.base.arrays import Array
from femkit.base.compiled import kernel


@kernel
def elements_of_nodes(elements: Array, count: int) -> tuple[Array, Array]:
    starts = np.zeros(count + 1, np.int64)
    for node in elements.ravel():
        starts[node + 1] += 1
    for node in range(count):
        starts[node + 1] += starts[node]
    filled, members = starts[:-1].copy(), np.empty(elements.size, np.int32)
    for element in range(len(elements)):
        for node in elements[element]:
            members[filled[node]] = element
            filled[node] += 1
    return starts, members


@kernel
def neighbours(start: int, stop: int, elements: Array, starts: Array, members: Array, rows: Array,
               columns: Array) -> None:  # fmt: skip
    """With no `columns`, count each node's neighbours into rows[1:]; else list them in order."""
    seen = np.full(len(starts), -1, np.int32)
    for node in range(start, stop):
        found = 0
        for member in range(starts[node], starts[node + 1]):
            for local in range(elements.shape[1]):
                other = elements[members[member], local]
                if seen[other] != node:
                    seen[other] = node
                    if len(columns):
                        at = rows[node] + found
                        while at > rows[node] and columns[at - 1] > other:
                            columns[at] = columns[at - 1]
                            at -= 1
                        columns[at] = other
                    found += 1
        if not len(columns):
            rows[node + 1] = found


@kernel
def _along_own_axes(values: Array, nodes: Array, local_gradients: Array) -> tuple[float, ...]:
    """The 3 × 3 gradient of a vector along an element's own axes at one point, row by row."""
    a = b = c = d = e = f = g = h = i = 0.0
    for k in range(len(nodes)):
        node = np.uint64(nodes[k])
        x, y, z = values[node, 0], values[node, 1], values[node, 2]
        u, v, w = local_gradients[k, 0], local_gradients[k, 1], local_gradients[k, 2]
        a, b, c = a + x * u, b + x * v, c + x * w
        d, e, f = d + y * u, e + y * v, f + y * w
        g, h, i = g + z * u, h + z * v, i + z * w
    return a, b, c, d, e, f, g, h, i


@kernel
def _over(jacobian: tuple[float, ...], u: float, v: float, w: float) -> tuple[float, float, float]:
    """From a gradient along an element's own axes to that along x, y and z, by Cramer's rule."""
    a, b, c, d, e, f, g, h, i = jacobian
    share = 1 / (a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g))
    return (
        share * (u * (e * i - f * h) + v * (f * g - d * i) + w * (d * h - e * g)),
        share * (u * (c * h - b * i) + v * (a * i - c * g) + w * (b * g - a * h)),
        share * (u * (b * f - c * e) + v * (c * d - a * f) + w * (a * e - b * d)),
    )


@kernel
def gradients_at(points: Array, nodes: Array, local_gradients: Array, out: Array) -> float:
    """The shape functions' gradients at one point into out (3, node); returns the Jacobian."""
    a, b, c, d, e, f, g, h, i = jacobian = _along_own_axes(points, nodes, local_gradients)
    for k in range(len(nodes)):
        out[0, k], out[1, k], out[2, k] = _over(
            jacobian, local_gradients[k, 0], local_gradients[k, 1], local_gradients[k, 2]
        )
    return a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)


@kernel
def position(rows: Array, columns: Array, row: int, column: int) -> int:
    low, count = rows[row], rows[row + 1] - rows[row]
    while count > 1:
        half = count // 2
        low += half * (columns[low + half] <= column)
        count -= half
    return low


@kernel
def touches(nodes: Array, start: int, stop: int) -> bool:
    found = False
    for node in nodes:
        found |= start <= node < stop
    return found


@kernel
def add_stiffness(start: int, stop: int, points: Array, elements: Array, body: Array, laws: Array,
                  local_gradients: Array, weights: Array, rows: Array, columns: Array,
                  blocks: Array) -> None:  # fmt: skip
    """forms.elasticity. `laws` has each body's tensor C_ijkl as a 9 × 9 matrix with rows jl and columns ik."""
    size = elements.shape[1]
    gradients, volume = np.empty((len(weights), 3, size)), np.empty(len(weights))
    law, own = np.empty((9, 9)), -1
    for element in range(len(elements)):
        nodes = elements[element]
        if not touches(nodes, start, stop):
            continue
        if body[element] != own:  # a copy of its own lets the compiler use vector instructions
            own = body[element]
            for c in range(81):
                law[c // 9, c % 9] = laws[own, c // 9, c % 9]
        for q in range(len(weights)):
            volume[q] = weights[q] * gradients_at(points, nodes, local_gradients[q], gradients[q])
        for a in range(size):
            if not start <= nodes[a] < stop:
                continue
            for b in range(size):
                xx = xy = xz = yx = yy = yz = zx = zy = zz = 0.0
                for q in range(len(weights)):
                    x, y, z = gradients[q, 0, a], gradients[q, 1, a], gradients[q, 2, a]
                    u, v = gradients[q, 0, b] * volume[q], gradients[q, 1, b] * volume[q]
                    w = gradients[q, 2, b] * volume[q]
                    xx, xy, xz = xx + x * u, xy + x * v, xz + x * w
                    yx, yy, yz = yx + y * u, yy + y * v, yz + y * w
                    zx, zy, zz = zx + z * u, zy + z * v, zz + z * w
                at = position(rows, columns, nodes[a], nodes[b])
                for c in range(9):
                    blocks[at, c] += (
                        (law[0, c] * xx + law[1, c] * xy + law[2, c] * xz)
                        + (law[3, c] * yx + law[4, c] * yy + law[5, c] * yz)
                        + (law[6, c] * zx + law[7, c] * zy + law[8, c] * zz)
                    )


@kernel
def _times(tensor: Array, x: float, y: float, z: float) -> tuple[float, float, float]:
    xx, yy, zz, xy, yz, xz = tensor[0], tensor[1], tensor[2], tensor[3], tensor[4], tensor[5]
    return xx * x + xy * y + xz * z, xy * x + yy * y + yz * z, xz * x + yz * y + zz * z


@kernel
def add_scalar(start: int, stop: int, points: Array, elements: Array, store: Array, flow: Array, values: Array,
               local_gradients: Array, weights: Array, rows: Array, columns: Array,
               entries: Array) -> None:  # fmt: skip
    """∫ store u v + ∇u·flow·∇v: forms.mass, forms.conduction and forms.geometric_stiffness.

    `flow` has a tensor for each element, at one point or at all.
    """
    size = elements.shape[1]
    gradients, local = np.empty((3, size)), np.empty((size, size))
    for element in range(len(elements)):
        nodes = elements[element]
        if not touches(nodes, start, stop):
            continue
        local[:] = 0.0
        for q in range(len(weights)):
            volume = weights[q] * gradients_at(points, nodes, local_gradients[q], gradients)
            stored, tensor = volume * store[element], flow[element, min(q, flow.shape[1] - 1)]
            for a in range(size):
                x, y, z = _times(tensor, volume * gradients[0, a], volume * gradients[1, a], volume * gradients[2, a])
                for b in range(size):
                    local[a, b] += stored * values[q, a] * values[q, b]
                    local[a, b] += x * gradients[0, b] + y * gradients[1, b] + z * gradients[2, b]
        for a in range(size):
            if start <= nodes[a] < stop:
                for b in range(size):
                    entries[position(rows, columns, nodes[a], nodes[b])] += local[a, b]


@kernel
def point_stresses(start: int, stop: int, points: Array, elements: Array, body: Array, laws: Array,
                   local_gradients: Array, displacement: Array, stress: Array) -> None:  # fmt: skip
    """Stress (element, point, 6). `laws` has each body's 6 × 6 elasticity matrix."""
    for element in range(start, stop):
        nodes, own = elements[element], body[element]
        for q in range(len(local_gradients)):
            jacobian = _along_own_axes(points, nodes, local_gradients[q])
            moved = _along_own_axes(displacement, nodes, local_gradients[q])
            xx, xy, xz = _over(jacobian, moved[0], moved[1], moved[2])
            yx, yy, yz = _over(jacobian, moved[3], moved[4], moved[5])
            zx, zy, zz = _over(jacobian, moved[6], moved[7], moved[8])
            for c in range(6):
                normal = laws[own, c, 0] * xx + laws[own, c, 1] * yy + laws[own, c, 2] * zz
                shear = laws[own, c, 3] * (xy + yx) + laws[own, c, 4] * (yz + zy) + laws[own, c, 5] * (xz + zx)
                stress[element, q, c] = normal + shear


@kernel
def element_forces(
    points: Array, elements: Array, stress: Array, local_gradients: Array, weights: Array, forces: Array
) -> None:
    """∫ σ·∇N: the forces (element, node, 3) that hold each element in its stress (element, point, 6)."""
    gradients = np.empty((3, elements.shape[1]))
    for element in range(len(elements)):
        for q in range(len(weights)):
            volume = weights[q] * gradients_at(points, elements[element], local_gradients[q], gradients)
            tensor = stress[element, q]
            for a in range(elements.shape[1]):
                x, y, z = _times(tensor, gradients[0, a], gradients[1, a], gradients[2, a])
                forces[element, a, 0] += volume * x
                forces[element, a, 1] += volume * y
                forces[element, a, 2] += volume * z


@kernel
def average(elements: Array, stress: Array, mean: Array, scatter: Array, misfit: Array) -> None:
    """Average the stress (element, node, 6) at the nodes, and measure how far the elements are from that average.

    `scatter` is the root mean square of the distance at each node, `misfit` its mean square in each
    element. The distance is the von Mises stress of the difference.
    """
    shared, own = np.zeros(len(mean)), np.empty(6)
    for element in range(len(elements)):
        for a in range(elements.shape[1]):
            shared[elements[element, a]] += 1
    for element in range(len(elements)):
        for a in range(elements.shape[1]):
            node = elements[element, a]
            for c in range(6):
                mean[node, c] += stress[element, a, c] / shared[node]
    for element in range(len(elements)):
        for a in range(elements.shape[1]):
            node = elements[element, a]
            for c in range(6):
                own[c] = stress[element, a, c] - mean[node, c]
            square = ((own[0] - own[1]) ** 2 + (own[1] - own[2]) ** 2 + (own[2] - own[0]) ** 2) / 2
            square += 3 * (own[3] ** 2 + own[4] ** 2 + own[5] ** 2)
            scatter[node] += square / shared[node]
            misfit[element] += square / elements.shape[1]
    for node in range(len(mean)):
        scatter[node] = np.sqrt(scatter[node])
