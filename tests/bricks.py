"""Blocks of bricks for topology optimisation, and its least compliance under a limit on the volume."""

import numpy as np

import femkit
from femkit.lightening.responses import MotionLimit, Solved
from femkit.lightening.stock import RAYS, Stock
from femkit.lightening.structure import Case, Structure
from femkit.lightening.topology import Filter, Iterate

UNIT = femkit.Material(youngs_modulus="1 MPa", poissons_ratio=0.3).properties().elasticity


def block(long, high, deep, floor=0):
    """Of unit cubes, with a modulus of one. Also the places of its nodes."""
    rays = np.ones((1, RAYS * long, RAYS * high, deep))
    stock = Stock(np.eye(3), np.zeros(3), np.zeros(2), 1.0, np.arange(deep + 1.0), ((floor, deep + 1),), (0,), rays)
    return Structure(stock, UNIT[None]), np.argwhere(np.ones((long + 1, high + 1, deep + 1))).astype(float)


def hold(structure, points, axes):
    for axis in axes:
        structure.hold(points, np.tile(np.eye(3)[axis], (len(points), 1)))


def spread(structure, points, force):
    """Evenly over them."""
    return np.tile(force, len(points)) / len(points) @ structure.interpolation(points)


def least_compliance(structure, forces, radius, share=0.5):
    """Yields it at each step."""
    everywhere = np.ones(structure.stock.shape, bool)
    smoothing, work = Filter(everywhere, everywhere, radius), MotionLimit("", forces[None], np.ones(1), 1.0)
    iterate = Iterate(np.full(everywhere.size, share))
    while True:
        variables = iterate.variables
        solved = Solved(structure, [Case(forces)], densities := smoothing.densities(variables, 0))
        compliance, (gradient,) = solved.usage(work), solved.gradients([work])
        yield compliance
        of_volume = smoothing.back(everywhere / everywhere.size / share, variables, 0)
        excess = np.array([densities.mean() / share - 1])
        iterate = iterate.moved(smoothing.back(gradient / compliance, variables, 0), excess, of_volume[None], 0.2)
