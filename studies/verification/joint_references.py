"""Independent answers for the bolted joint and the punch: python joint_references.py

Both are solved on their (r, z) section in plain scikit-fem, and share no code with femkit.
"""

import numpy as np
import skfem
from scipy.optimize import nnls
from scipy.sparse.linalg import splu
from skfem.helpers import ddot, div, sym_grad
from skfem.models.elasticity import lame_parameters


def stiffness_of(basis, modulus, ratio):
    first, shear = lame_parameters(modulus, ratio)

    @skfem.BilinearForm
    def elasticity(u, v, w):
        hoop, other = u[0] / w.x[0], v[0] / w.x[0]
        swelling = (div(u) + hoop) * (div(v) + other)
        return (first * swelling + 2 * shear * (ddot(sym_grad(u), sym_grad(v)) + hoop * other)) * 2 * np.pi * w.x[0]

    return elasticity.assemble(basis)


def unit_pressure(basis, facets):
    return skfem.LinearForm(lambda v, w: v[1] * 2 * np.pi * w.x[0]).assemble(basis.boundary(facets))


def members():
    """The stiffness of Shigley's two plates, in kN/mm: between even pressures, and between rigid rings."""
    mesh = skfem.MeshQuad.init_tensor(np.r_[np.linspace(7, 14, 57), np.linspace(15, 40, 26)], np.linspace(0, 20, 81))
    basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementQuad2()))
    ring = mesh.facets_satisfying(lambda x: (x[1] == 20) & (x[0] < 10.5))
    stiffness, middle = stiffness_of(basis, 207e3, 0.291), basis.get_dofs(lambda x: x[1] == 0).all("u^2")
    load, moved, seat = unit_pressure(basis, ring), basis.zeros(), basis.get_dofs(ring).all("u^2")
    even = load.sum() ** 2 / (2 * load @ skfem.solve(*skfem.condense(stiffness, load, D=middle)))
    moved[seat] = 0.5
    moved = skfem.solve(*skfem.condense(stiffness, x=moved, D=np.append(middle, seat)))
    return even / 1e3, 2 * moved @ stiffness @ moved / 1e3


def rounding(radius):
    return 10 - np.sqrt(100 - np.clip(radius - 40, 0, 10) ** 2)


def punch():
    """The base's deflection and the pressure at the centre, without friction. The two meshes' nodes face each other."""
    radii = np.r_[
        np.linspace(0, 36, 37), np.linspace(36.25, 39, 12), np.linspace(39.05, 41, 40), np.linspace(41.5, 50, 18)
    ]
    depths = np.linspace(0, 1, 45) ** 3
    upper = skfem.MeshQuad.init_tensor(radii, 100 * depths)
    lower = skfem.MeshQuad.init_tensor(np.r_[radii, np.linspace(52, 100, 17)], -200 * depths[::-1])
    top, faces = upper.facets_satisfying(lambda x: x[1] == 100), []
    for mesh, modulus in ((upper, 210e3), (lower, 70e3)):
        lifted = mesh.p + [[0], [1]] * rounding(mesh.p[0]) * (1 - mesh.p[1] / 100) * (mesh is upper)
        basis = skfem.Basis(skfem.MeshQuad(lifted, mesh.t), skfem.ElementVector(skfem.ElementQuad2()))
        r, z = skfem.Basis(mesh, basis.elem).doflocs
        is_axial = np.arange(basis.N) % 2 == 1
        touching = np.flatnonzero(is_axial & (np.abs(z) < 1e-9) & (r < 41.01))
        touching = touching[np.argsort(r[touching])]
        # The punch is held at one node of its axis, which carries nothing once the contact balances the load.
        is_held = (np.abs(z + 200) < 1e-9) | (is_axial & (r == 0) & (z == 100)) | (~is_axial & (r == 0))
        free = np.flatnonzero(~is_held)
        loads = np.zeros((basis.N, len(touching) + 1))
        loads[touching, np.arange(len(touching))] = 1
        loads[:, -1] = -100 * unit_pressure(basis, top) if mesh is upper else 0
        moved = np.zeros_like(loads)
        moved[free] = splu(stiffness_of(basis, modulus, 0.3)[free][:, free].tocsc()).solve(loads[free])
        faces.append(moved[touching])
    radius, compliance = r[touching], faces[0][:, :-1] + faces[1][:, :-1]
    gaps, total = rounding(radius) + faces[0][:, -1], 100 * np.pi * 50**2
    root = np.linalg.cholesky(compliance).T
    weight = 1e4 * np.abs(root).max()  # on equilibrium
    wanted = np.append(-np.linalg.solve(root.T, gaps), weight * total)
    forces = nnls(np.vstack([root, np.full(len(gaps), weight)]), wanted, maxiter=10_000)[0]
    inner = radius < 3.75
    areas = unit_pressure(basis, lower.facets_satisfying(lambda x: x[1] == 0))[touching]
    return (faces[1][:, :-1] @ forces)[2], forces[inner].sum() / areas[inner].sum()


if __name__ == "__main__":
    print("Members: {:.0f} kN/mm under even pressure, {:.0f} between rigid rings".format(*members()))
    print("Punch: {:.4f} mm, {:.1f} MPa".format(*punch()))
