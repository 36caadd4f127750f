"""Algorithm 2 on problem (35) in numpy: the twin of FusedAlgorithm2.

Arguments: a file of big-endian doubles (A, B, c), the size and the number of iterations.
Prints the seconds taken, the number of trials and the final value.
"""
import math
import sys
import time

import numpy as np

LIPSCHITZ, SMOOTHNESS, C, SHRINK = 10.0, 1.0, 0.2, 0.95
LEVEL = 0.01 * 0.01**0.1
RADIUS = LEVEL / (4 * LIPSCHITZ)
STEP = 1 / (SMOOTHNESS + 2 * (SMOOTHNESS / C) ** 2)


def trust_step(x, gradient):
    """Solves (21) by the Illinois method on the multiplier of the trust ball."""

    def at(s):
        z = x - (s * STEP) * gradient
        z -= z.clip(-0.01 * s * STEP, 0.01 * s * STEP)
        z /= max(1.0, math.sqrt(z @ z))
        move = z - x
        return z, math.sqrt(move @ move) - RADIUS

    z, above = at(1.0)
    low, below, high, side = 0.0, -RADIUS, 1.0, 0
    excess = max(above, 0.0)
    for _ in range(100):
        if abs(excess) <= 1e-10 * RADIUS:
            break
        s = (low * above - high * below) / (above - below)
        z, excess = at(s)
        if excess > 0:
            high, above, below, side = s, excess, below / 2 if side > 0 else below, 1
        else:
            low, below, above, side = s, excess, above / 2 if side < 0 else above, -1
    return z


def solve(a, b, c, iterations):
    m, n = a.shape
    stacked = np.vstack([a, b])
    x, y = np.zeros(n), np.zeros(m)
    u, v, w, trial, work = (np.zeros(m) for _ in range(5))
    weights = np.full(m, 0.1)
    trials = 0

    def height(point):
        np.add(point, ax, out=u)
        np.add(point, bx, out=v)
        np.multiply(u, v, out=w)
        return w.dot(w) + np.abs(point, out=work).dot(weights)

    for k in range(iterations):
        x = trust_step(x, 0.02 * (x - c) - 2 * (np.concatenate([w * v, w * u]) @ stacked))
        products = stacked @ x
        ax, bx = products[:m], products[m:]
        tau = C / (SMOOTHNESS + SMOOTHNESS / SHRINK) * min(math.sqrt(LEVEL / 2), (k + 2) ** -0.5)
        h, squares = height(y), math.inf
        while squares > tau * tau:
            slope = -2 * (u + v) * w
            step = 1.0
            while True:
                trials += 1
                np.multiply(slope, step, out=trial)
                trial += y
                np.minimum(trial, 0.1 * step, out=work)
                trial -= np.maximum(work, -0.1 * step, out=work)
                np.minimum(trial, 2.0, out=trial)
                np.maximum(trial, -2.0, out=trial)
                np.subtract(trial, y, out=work)
                squares = work.dot(work)
                tried = height(trial)
                if tried + squares / (2 * step) <= h:
                    break
                step *= SHRINK
            y, trial, h = trial, y, tried
    return trials, 0.01 * np.abs(x).sum() + 0.01 * (x - c) @ (x - c) - h


def main():
    size, iterations = int(sys.argv[2]), int(sys.argv[3])
    data = np.fromfile(sys.argv[1], dtype=">f8").astype(np.float64).reshape(2 * size + 1, size)
    began = time.perf_counter()
    trials, value = solve(data[:size], data[size:-1], data[-1], iterations)
    print(time.perf_counter() - began, trials, value)


main()
