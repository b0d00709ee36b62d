"""The rule `carry` on a torus as one would write it in NumPy, with all metrics: a second baseline for speed.

    carry.py ROWSxCOLUMNS BETA ROUNDS

It starts from a random load, prints a row for each round, and the time of the rounds on standard error.
"""
import sys
import time

import numpy as np

STEPS = [(1, 0), (-1, 0), (1, 1), (-1, 1)]  # bring the values from above, below, left and right


def rows(x, beta, alpha):
    """Yields max_excess, local_diff, potential, min_load, min_transient and total for each round."""
    y, owed, share, transient, momentum = np.zeros((4, *x.shape)), np.zeros(x.shape), x.mean(), x.min(), 1
    while True:
        gap = np.stack([x - np.roll(x, *step) for step in STEPS])
        yield x.max() - share, gap.max(), ((x - share) ** 2).mean(), x.min(), transient, x.sum()
        out = np.maximum((momentum - 1) * y + momentum * alpha * gap, 0)
        send = np.empty_like(out)
        for k in range(4):
            upto = owed + out[k]
            send[k], owed = np.floor(upto) - np.floor(owed), upto
        owed -= np.floor(owed)
        y = send - np.stack([np.roll(send[k ^ 1], *step) for k, step in enumerate(STEPS)])
        transient, momentum = (x - np.maximum(y, 0).sum(0)).min(), beta
        x = x - y.sum(0)


if __name__ == "__main__":
    sides, beta, rounds = [int(side) for side in sys.argv[1].split("x")], float(sys.argv[2]), int(sys.argv[3])
    run = rows(np.random.default_rng(1).integers(0, 2001, sides).astype(float), beta, 1 / 5)
    print(0, *next(run), sep=",")
    began = time.perf_counter()
    for t in range(rounds):
        print(t + 1, *next(run), sep=",")
    print(f"{rounds} rounds in {time.perf_counter() - began:.4f} s", file=sys.stderr)
