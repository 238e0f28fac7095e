"""The bracket in NGSolve or in plain scikit-fem: peers.py SOLVER MESH.msh OUT.npz

Each reads the mesh, solves, recovers nodal stress and writes the fields, as femkit does.
"""

import sys

import numpy as np

MODULUS, RATIO, TRACTION = 70e3, 0.33, 1000 / (70 * 30)
FIRST, SHEAR = MODULUS * RATIO / ((1 + RATIO) * (1 - 2 * RATIO)), MODULUS / (2 + 2 * RATIO)


def with_ngsolve(path):
    import ngsolve as ng
    from netgen.read_gmsh import ReadGmsh

    mesh = ng.Mesh(ReadGmsh(path))

    def stress(u):
        strain = ng.Sym(ng.Grad(u))
        return 2 * SHEAR * strain + FIRST * ng.Trace(strain) * ng.Id(3)

    with ng.TaskManager():
        space = ng.VectorH1(mesh, order=2, dirichlet="root")
        u, v = space.TnT()
        form = ng.BilinearForm(ng.InnerProduct(stress(u), ng.Sym(ng.Grad(v))).Compile() * ng.dx, symmetric=True)
        load = ng.LinearForm(TRACTION * v[2] * ng.ds("tip")).Assemble()
        answer = ng.GridFunction(space)
        answer.vec.data = form.Assemble().mat.Inverse(space.FreeDofs(), inverse="sparsecholesky") * load.vec
        nodal = ng.GridFunction(ng.MatrixValued(ng.H1(mesh, order=2), symmetric=True))
        nodal.Set(stress(answer))
    points = mesh.ngmesh.Coordinates()[: mesh.nv]
    corners = np.unique([vertex.nr for element in mesh.Elements() for vertex in element.vertices])
    along_y = nodal.components[2].vec.FV().NumPy()  # the lower triangle, row by row: xx, xy, yy
    moved = np.column_stack([part.vec.FV().NumPy()[corners] for part in answer.components])
    return points[corners], moved, along_y[corners]


def with_skfem(path):
    import meshio
    import skfem
    from skfem.helpers import sym_grad
    from skfem.models.elasticity import linear_elasticity, linear_stress

    file = meshio.read(path)
    mesh = skfem.MeshTet2(file.points.T.copy(), file.cells_dict["tetra10"].T.copy())
    basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementTetP2()), intorder=2)
    tip = basis.boundary(mesh.facets_satisfying(lambda x: x[1] > 89.999))
    load = skfem.LinearForm(lambda v, _: TRACTION * v[2]).assemble(tip)
    stiffness = linear_elasticity(FIRST, SHEAR).assemble(basis)
    answer = skfem.solve(*skfem.condense(stiffness, load, D=basis.get_dofs(lambda x: x[1] < -89.999)))
    stress = linear_stress(FIRST, SHEAR)(sym_grad(basis.interpolate(answer)))
    along_y = basis.with_element(skfem.ElementTetP1()).project(stress[1, 1])
    return mesh.p[:, : mesh.nvertices].T, answer[basis.nodal_dofs].T, along_y


if __name__ == "__main__":
    solver, mesh_file, out = sys.argv[1:]
    points, displacement, stress_yy = {"ngsolve": with_ngsolve, "skfem": with_skfem}[solver](mesh_file)
    np.savez(out, points=points, displacement=displacement, stress_yy=stress_yy)
