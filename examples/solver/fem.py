#!/usr/bin/env python3
"""Finite elements for a plane wave along z, scattered by the rigid sphere of sphere.yaml.

The scattered pressure solves the Helmholtz equation in the shell 1 <= r <= 2. It has no azimuthal
dependence, so bilinear elements on a grid in (r, theta) suffice, and every matrix is a Kronecker
product of two for linear elements on a line. A Dirichlet-to-Neumann map lets the waves out. As in
most engineering codes, the time factor is exp(+i omega t).
"""

import argparse
import sys
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy import sparse, special
from scipy.sparse.linalg import spsolve

Array = NDArray[np.inexact]
Function = Callable[[Array], Array]

SPEED = 1500.0
INNER, OUTER = 1.0, 2.0


class Line:
    """Linear elements on an interval, with four Gauss points in each."""

    def __init__(self, start: float, end: float, elements: int) -> None:
        self.nodes = np.linspace(start, end, elements + 1)
        step = (end - start) / elements
        abscissas, weights = np.polynomial.legendre.leggauss(4)
        local = (abscissas[:, None] + 1) / 2
        self.points = (self.nodes[:-1, None] + step * local.T).ravel()
        self.weights = np.tile(weights * step / 2, elements)
        left, right = (sparse.eye(elements, elements + 1, k) for k in (0, 1))
        # Each hat function's value and slope at each Gauss point.
        self.values = sparse.kron(left, 1 - local) + sparse.kron(right, local)
        self.slopes = sparse.kron(right - left, np.ones_like(local) / step)

    def mass(self, weight: Function) -> sparse.spmatrix:
        return self.values.T @ sparse.diags(self.weights * weight(self.points)) @ self.values

    def stiffness(self, weight: Function) -> sparse.spmatrix:
        return self.slopes.T @ sparse.diags(self.weights * weight(self.points)) @ self.slopes

    def integrate(self, samples: Array) -> Array:
        """The integral of each hat function times a function sampled at the Gauss points."""
        return self.values.T @ (self.weights * samples)


def radiation(k: float, angle: Line) -> Array:
    """The integral over r = OUTER of each hat function times dp/dr, for outgoing waves."""
    orders = np.arange(int(k * OUTER) + 20)
    hankel, slope = (
        special.spherical_jn(orders, k * OUTER, derivative)
        - 1j * special.spherical_yn(orders, k * OUTER, derivative)
        for derivative in (False, True)
    )
    cosine, sine = np.cos(angle.points), np.sin(angle.points)
    moments = np.array([angle.integrate(special.eval_legendre(n, cosine) * sine) for n in orders])
    return OUTER**2 * (moments.T * (orders + 0.5) * k * slope / hankel) @ moments


def solve(frequency: float, elements: int) -> tuple[Array, Array, Array]:
    """The radius, the angle and the scattered pressure at each node."""
    k = 2 * np.pi * frequency / SPEED
    radius, angle = Line(INNER, OUTER, elements), Line(0, np.pi, 4 * elements)
    inner, outer = np.eye(elements + 1)[[0, -1]]
    matrix = (
        sparse.kron(radius.stiffness(np.square) - k**2 * radius.mass(np.square), angle.mass(np.sin))
        + sparse.kron(radius.mass(np.ones_like), angle.stiffness(np.sin))
        - sparse.kron(sparse.diags(outer), radiation(k, angle))
    )
    # On the sphere, the scattered wave cancels the normal derivative of exp(-i k z).
    cosine = np.cos(angle.points)
    incident_slope = -1j * k * cosine * np.exp(-1j * k * INNER * cosine)
    load = np.kron(inner, INNER**2 * angle.integrate(incident_slope * np.sin(angle.points)))
    r, theta = np.meshgrid(radius.nodes, angle.nodes, indexing="ij")
    return r.ravel(), theta.ravel(), spsolve(matrix.tocsc(), load)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--freq", type=float, default=500, help="in hertz (default 500)")
    parser.add_argument("--elements", type=int, default=8, help="across the shell (default 8)")
    arguments = parser.parse_args()
    if arguments.elements < 1 or not 0 < arguments.freq < np.inf:
        parser.error("--freq and --elements must be positive")
    r, theta, p = solve(arguments.freq, arguments.elements)
    table = np.column_stack([r * np.sin(theta), 0 * r, r * np.cos(theta), p.real, p.imag])
    np.savetxt(sys.stdout, table, "%.17g", ",", header="x,y,z,p_re,p_im", comments="")


if __name__ == "__main__":
    main()
