"""Computes the rows of `slosh run` for the schemes and roundings that draw no random numbers. It needs NumPy.

    schemes.py --check       compares every file that the cases.tsv of testdata/expected or its folder rivals lists
    schemes.py FLAGS         prints the file for these flags of `slosh run`

It follows the formulas of the model, not slosh's order of operations.
"""
import argparse
import math
import pathlib
import sys

import numpy as np

EXPECTED = pathlib.Path(__file__).resolve().parent.parent / "expected"
HEADER = "round,scheme,max_excess,local_diff,potential,min_load,min_transient,total"


def edges_of(spec):
    """The number of nodes and the edges of a hypercube, torus, ring, grid or path."""
    kind, size = spec.split(":")
    if kind == "hypercube":
        d = int(size)
        return 1 << d, [(i, i | 1 << b) for i in range(1 << d) for b in range(d) if not i >> b & 1]
    sides = [int(s) for s in size.split("x")]
    ids = np.arange(np.prod(sides)).reshape(sides)
    edges = []
    for axis, side in enumerate(sides):
        keep = range(side if kind in ("torus", "ring") else side - 1)
        edges += zip(ids.take(keep, axis).ravel(), np.roll(ids, -1, axis).take(keep, axis).ravel())
    return ids.size, edges


def colours_of(spec, u, v):
    """The colour of each edge under `exchange`, on hypercubes and on tori with even sides."""
    kind, size = spec.split(":")
    if kind == "hypercube":
        return np.log2(u ^ v).astype(int)
    sides = [int(s) for s in size.split("x")]
    here, there = np.array(np.unravel_index(u, sides)), np.array(np.unravel_index(v, sides))
    assert kind in ("torus", "ring") and all(side % 2 == 0 for side in sides), "these colours need even cycles"
    axis = (here != there).argmax(0)
    return 2 * axis + here[axis, np.arange(len(u))] % 2


def trajectory(graph, scheme, rounding, rounds, switch, switch_to, memory, speeds, average):
    """Yields a row for each round. Edge e joins u[e] to v[e], and y[e] flows in that direction."""
    n, edges = edges_of(graph)
    u, v = np.array(edges).T
    degree = np.bincount(np.r_[u, v])
    divisor = np.maximum(degree[u], degree[v]) + 1
    s = np.ones(n) if speeds is None else np.array(speeds) / min(speeds)
    laplacian = np.zeros((n, n))
    laplacian[u, v] = laplacian[v, u] = -1 / divisor
    laplacian -= np.diag(laplacian.sum(1))
    matrix = np.eye(n) - laplacian / s
    lam = np.sort(abs(1 - np.linalg.eigvalsh(laplacian / np.sqrt(np.outer(s, s)))))[-2]
    x = np.zeros(n)
    x[0] = average * n
    share, before, y, beta, transient, name = x.sum() * s / s.sum(), x, 0, 1, x.min(), scheme
    scheduled, owed = 0, 0
    for t in range(rounds + 1):
        gap = x[u] / s[u] - x[v] / s[v]
        row = (x - share).max(), abs(gap).max(), ((x - share) ** 2).mean(), x.min(), transient, x.sum()
        yield f"{t},{name}," + ",".join(f"{value + 0:.13g}" for value in row)
        name = switch_to if switch is not None and t >= switch else scheme
        if t == 0 or name in ("fos", "exchange", "walk"):
            beta = 1
        elif name == "sos":
            beta = 2 / (1 + np.sqrt(1 - lam**2))
        else:
            beta = 2 / (2 - lam**2) if t == 1 else 4 / (4 - lam**2 * beta)
        if name == "exchange":
            colour = colours_of(graph, u, v)
            y = (colour == t % (colour.max() + 1)) * (x[u] * s[v] - x[v] * s[u]) / (s[u] + s[v])
        elif name == "walk":
            surplus = (x - np.ceil(share)).clip(0)
            y = (surplus[u] - surplus[v]) / divisor
        else:
            y = scheduled = (beta - 1) * (y if memory == "sent" else scheduled) + beta * gap / divisor
        if rounding == "down":
            y = np.trunc(y)
        elif rounding == "quasirandom":
            assert (abs((y + owed) % 1 - 0.5) > 1e-6).all(), "a tie would depend on the last bits"
            y, owed = np.round(y + owed), y + owed - np.round(y + owed)
        transient = (x - np.bincount(u, y.clip(0), n) - np.bincount(v, (-y).clip(0), n)).min()
        after = x - np.bincount(u, y, n) + np.bincount(v, y, n)
        if rounding == "none" and name not in ("exchange", "walk"):
            # The flows on the edges must agree with the paper's recurrence for the nodes.
            assert np.allclose(after, beta * matrix @ x + (1 - beta) * before, atol=1e-6)
        before, x = x, after


def compute(arguments, folder):
    """Returns the lines of a file. A file of speeds is looked for in the folder."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter, allow_abbrev=False)
    flag = parser.add_argument
    flag("--graph", required=True)
    flag("--rounds", type=int, required=True)
    flag("--scheme", choices=["sos", "fos", "chebyshev", "exchange", "walk"], default="sos")
    flag("--rounding", choices=["none", "down", "quasirandom"], required=True)
    flag("--switch", type=int)
    flag("--switch-to", choices=["fos", "exchange", "walk"], default="fos")
    flag("--memory", choices=["sent", "scheduled"], default="sent")
    flag("--speeds", type=lambda name: np.loadtxt(folder / name), metavar="FILE")
    flag("--average", type=int, default=1000)
    flags = parser.parse_args(arguments)
    if flags.rounding != "none" and "walk" in (flags.scheme, flags.switch_to):
        parser.error("this program has walk only with --rounding none")
    return [HEADER, *trajectory(**vars(flags))]


def same_cell(a, b):
    """Numbers may differ in their last digits, because λ depends on the machine's LAPACK."""
    try:
        return math.isclose(float(a), float(b), rel_tol=1e-10, abs_tol=1e-9)
    except ValueError:
        return a == b


def same_lines(ours, stored):
    ours, stored = ([line.split(",") for line in lines] for lines in (ours, stored))
    return list(map(len, ours)) == list(map(len, stored)) and all(map(same_cell, sum(ours, []), sum(stored, [])))


def check():
    folders = [EXPECTED, EXPECTED / "rivals"]  # rules.py checks the others
    unmatched = {path for folder in folders for path in folder.glob("*.csv")}
    total = len(unmatched)
    for cases in (folder / "cases.tsv" for folder in folders):
        for line in cases.read_text().splitlines()[1:]:
            name, flags = line.split("\t")
            path = cases.parent / name
            if same_lines(compute(flags.split(), cases.parent), path.read_text().splitlines()):
                unmatched.remove(path)
    for path in sorted(unmatched):
        print(path, "differs, or no cases.tsv lists it", file=sys.stderr)
    print(f"{total - len(unmatched)} of {total} expected trajectories agree")
    return 1 if unmatched or not total else 0


if __name__ == "__main__":
    if sys.argv[1:] == ["--check"]:
        sys.exit(check())
    print(*compute(sys.argv[1:], pathlib.Path()), sep="\n")
