"""Computes the final loads of a seeded run, following docs/arithmetic.md. It needs only Python.

    seeded.py --check        compares every row of testdata/seeded/cases.tsv
    seeded.py FLAGS          prints the row for these flags of `slosh run`

Python's floats are float64 and are never fused, and its integers are exact.
"""
import argparse
import bisect
import functools
import itertools
import math
import pathlib
import sys

CASES = pathlib.Path(__file__).resolve().parent.parent / "seeded" / "cases.tsv"

# Random words

ROUNDINGS, MATCHINGS, FAILURES, ARRIVALS, DEPARTURES = 1, 4, 5, 6, 7


def at(s, i):
    z = (s + (i + 1) * 0x9E3779B97F4A7C15) % 2**64
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % 2**64
    z = (z ^ z >> 27) * 0x94D049BB133111EB % 2**64
    return z ^ z >> 31


@functools.cache
def key(seed, use, t, w):
    return at(at(at(at(seed, 0), use), t), w)


def word(seed, use, t, w, node):
    high, low = divmod(key(seed, use, t, w), 2**32)
    h = (node * 0x9E3779B1 + low) % 2**32
    h = (h ^ h >> 16) * 0x7FEB352D % 2**32
    h = (h ^ h >> 15 ^ high) * 0x846CA68B % 2**32
    return h ^ h >> 16


def edge_word(seed, use, t, i, j):
    return word(seed, use, t, 1, word(seed, use, t, 0, i) + word(seed, use, t, 0, j))


def half_up(a):
    return math.floor(a) + (a % 1 >= 0.5)


def ordered_sum(values):
    """Adds from left to right. The built-in sum compensates from Python 3.12 on."""
    return functools.reduce(lambda a, b: a + b, values, 0)


# Graphs


def build_graph(spec):
    """Returns each node's neighbours, in neighbour order, and each edge's colour, by (lower end, higher end)."""
    kind, size = spec.split(":")
    if kind == "hypercube":
        bits = range(int(size))
        neighbours = [[i ^ 1 << b for b in bits] for i in range(1 << int(size))]
        return neighbours, {(i, j): b for i, row in enumerate(neighbours) for b, j in enumerate(row) if i < j}
    if kind == "complete":
        neighbours = [[j for j in range(int(size)) if j != i] for i in range(int(size))]
        return neighbours, greedy_colours(neighbours)
    wraps = {"torus": True, "ring": True, "grid": False, "path": False}[kind]
    return lattice([int(side) for side in size.split("x")], wraps)


def lattice(sides, wraps):
    n = stride = math.prod(sides)
    neighbours, colours, first = [[] for _ in range(n)], {}, 0
    for side in sides:
        stride //= side
        for i, step in itertools.product(range(n), (-1, 1)):
            here = i // stride % side
            if wraps or 0 <= here + step < side:
                j = i + ((here + step) % side - here) * stride
                neighbours[i].append(j)
                if step == 1:
                    closes_odd_cycle = here == side - 1 and side % 2 == 1
                    colours[min(i, j), max(i, j)] = first + (2 if closes_odd_cycle else here % 2)
        first = max(colours.values(), default=-1) + 1
    return neighbours if wraps else [sorted(row) for row in neighbours], colours


def greedy_colours(neighbours):
    colours, taken = {}, [set() for _ in neighbours]
    for i, j in sorted((i, j) for i, row in enumerate(neighbours) for j in row if i < j):
        colours[i, j] = next(c for c in itertools.count() if c not in taken[i] and c not in taken[j])
        taken[i].add(colours[i, j])
        taken[j].add(colours[i, j])
    return colours


# Roundings. Each takes a sender's outflows, in neighbour order, and its random words by number.
# It returns the whole tokens of each edge, and the edge that each extra token takes.


def split(flows, bits):
    """Returns the whole tokens and the parts. Python's round takes ties to even."""
    return zip(*(divmod(round(flow * 2**bits), 2**bits) for flow in flows))


def place(widths, draws):
    ends = list(itertools.accumulate(widths))
    return [bisect.bisect_right(ends, draw) for draw in draws if draw < ends[-1]]


def token_count(parts, bits):
    return max(1, math.ceil((sum(parts) - len(parts)) / 2**bits))


def round_random_lanes(flows, words):
    whole, parts = split(flows, 14)
    k = token_count(parts, 14)
    widths = [(p * round(2**15 / k) + 2**13) >> 14 for p in parts]
    return whole, place(widths, [words(t // 2) >> (1 if t % 2 else 17) & 0x7FFF for t in range(k)])


def round_random(flows, words):
    whole, parts = split(flows, 30)
    k = token_count(parts, 30)
    return whole, place(parts, [words(t) * k >> 2 for t in range(k)])


def round_damped(flows, words):
    whole, parts = split(flows, 30)
    k = (sum(parts) + len(parts)) >> 30
    return whole, place(parts, [words(t) * sum(parts) >> 32 for t in range(k)])


def round_up_if(flows, test):
    """Rounds edge e up if test(e, fraction) holds, and otherwise down."""
    return [math.floor(flow) for flow in flows], [e for e, flow in enumerate(flows) if test(e, flow % 1)]


def round_excess(load, degree, words):
    each, left = divmod(load, degree + 1)
    extras = []
    for e in range(degree):
        if words(e) * (degree + 1 - e) >> 32 < left - len(extras):
            extras.append(e)
    return [each] * degree, extras


DEBT_LIMIT = 0.5 + 2**-16


def snap(flow, tolerance):
    """Takes a flow that float64 has moved off a whole or half number back to that number."""
    nearest = round(2 * flow) / 2
    return nearest if abs(flow - nearest) <= tolerance else flow


# The cap


def scale_down(flows, held, whole):
    total, held = ordered_sum(flows), max(held, 0)
    margin = 1 + (len(flows) + 2) * 2**-52
    return [flow / total * held * (margin if whole else 1 / margin) for flow in flows] if total > held else flows


def hand_out(whole, extras, held):
    """Returns the tokens given on each edge by a node that has only `held` to give."""
    given = [0] * len(whole)
    for e, tokens in [*enumerate(whole), *((e, 1) for e in sorted(extras))]:
        tokens = min(tokens, held - sum(given))
        given[e] += tokens
    return given


# Poisson counts


@functools.cache
def poisson_table(rate):
    """Returns the lowest count, and the threshold of each count from there up."""
    mode = math.floor(rate)
    weights = {mode: 1.0}
    k = mode
    while k > 0 and (weight := weights[k] * k / rate) >= 2**-44:
        k -= 1
        weights[k] = weight
    k = mode
    while (weight := weights[k] * rate / (k + 1)) >= 2**-44:
        k += 1
        weights[k] = weight
    sums = list(itertools.accumulate(weights[k] for k in sorted(weights)))
    return min(weights), [half_up(s / sums[-1] * 2**32) for s in sums]


def poisson(rate, draw):
    lowest, thresholds = poisson_table(rate)
    return lowest + bisect.bisect_right(thresholds, draw)


def poisson_by_digits(rate, words):
    digits = [int(digit, 16) for digit in reversed(f"{math.floor(rate):x}")]
    count = sum(poisson(a * 16**p, words(1 + p)) for p, a in enumerate(digits) if a)
    f, series = rate % 1, 1.0
    for k in range(18, 0, -1):
        series = 1 + series * f / k
    k = 0
    q = total = 1 / series
    while k < 18 and words(0) / 2**32 >= total:
        k += 1
        q = q * f / k
        total += q
    return count + k


# A run


class Run:
    """The state of a run. The flows and debts are keyed by (i, j), with both directions of each edge."""

    def __init__(self, flags):
        self.flags = flags
        self.neighbours, self.colours = build_graph(flags.graph)
        n = len(self.neighbours)
        self.edges = [(i, j) for i in range(n) for j in self.neighbours[i]]
        self.speeds = [(1 if i < n // 2 else flags.speeds) / min(1, flags.speeds) for i in range(n)]
        self.given_speeds, self.cuts = list(self.speeds), set()
        self.loads = [flags.average * n] + [0] * (n - 1)
        self.total = flags.average * n
        self.remembered = dict.fromkeys(self.edges, 0)
        self.debts = dict.fromkeys(self.edges, 0)
        self.t = 0
        self.ideal = None
        if flags.rounding == "cumulative":
            self.ideal = Run(argparse.Namespace(**vars(flags) | {"rounding": "none", "negative": "allow"}))

    def edit(self, text):
        kind, what = text.split("=")
        if kind == "speed":
            speed, node = what.split("@")
            self.given_speeds[int(node)] = float(speed)
            self.speeds = [speed / min(self.given_speeds) for speed in self.given_speeds]
        else:
            (self.cuts.add if kind == "cut" else self.cuts.remove)(frozenset(map(int, what.split("-"))))
        if self.ideal:
            self.ideal.edit(text)

    def equal_speeds(self):
        return max(self.speeds) == 1

    def scheme(self):
        return self.flags.scheme if self.t < self.flags.switch else self.flags.switch_to

    def words(self, use, node):
        return lambda w: word(self.flags.seed, use, self.t, w, node)

    def edge_word(self, use, i, j):
        return edge_word(self.flags.seed, use, self.t, i, j)

    def is_down(self, i, j):
        return {i, j} in self.cuts or self.flags.failures > 0 and self.edge_word(FAILURES, i, j) < half_up(self.flags.failures * 2**32)

    def is_paired(self, i, j):
        if self.scheme() == "exchange":
            return self.colours[min(i, j), max(i, j)] == self.t % (max(self.colours.values()) + 1)
        touching = [self.edge_word(MATCHINGS, end, other) for end in (i, j) for other in self.neighbours[end]]
        return self.edge_word(MATCHINGS, i, j) == min(touching)

    def is_idle(self, i, j):
        return self.is_down(i, j) or self.scheme() in ("exchange", "matching") and not self.is_paired(i, j)

    def uses_lanes(self):
        flags, degrees = self.flags, {len(row) for row in self.neighbours}
        return (flags.rounding == "random" and self.scheme() in ("fos", "sos")
                and len(degrees) == 1 and max(degrees) <= 32
                and self.equal_speeds() and not self.cuts
                and flags.negative == "allow" and not flags.failures and flags.memory == "sent")

    def surplus(self, i):
        share = self.total * self.speeds[i] / math.fsum(self.speeds)
        return max(0, self.loads[i] - math.ceil(share * (1 - 2**-50)))

    def schedule(self, i, j, lanes):
        """Returns the scheduled flow from i to j, and the tolerance within which it snaps."""
        if self.is_idle(i, j):
            return 0, 0
        x, s, scheme = self.loads, self.speeds, self.scheme()
        divisor = max(len(self.neighbours[i]), len(self.neighbours[j])) + 1
        if self.flags.alpha:
            divisor = 1 / self.flags.alpha
        if scheme in ("exchange", "matching"):
            divisor = 1 / s[i] + 1 / s[j]
        beta = self.flags.beta if scheme == "sos" and self.t > 0 else 1
        y = self.remembered[i, j] if beta != 1 else 0
        here, there = (self.surplus(i), 0) if scheme == "walk" else (x[i] / s[i], x[j] / s[j])
        gap = here - there
        if lanes and abs(self.remembered[i, j]) < 2**15 and abs(gap) < 2**15:
            return (half_up((beta - 1) * 2**30) * y + half_up(beta / divisor * 2**30) * gap) / 2**30, 0
        size = abs(gap) if self.equal_speeds() else 2 * (abs(here) + abs(there))
        return (beta - 1) * y + beta * gap / divisor, 2**-51 * beta * (abs(y) + size / divisor)

    def limit(self, i):
        """The most tokens that node i may give in this round."""
        if self.scheme() == "walk":
            return self.surplus(i)
        return self.loads[i] if self.flags.negative == "cap" else math.inf

    def send(self, i, due, lanes):
        """Returns the tokens that node i gives to each of its neighbours."""
        row, words = self.neighbours[i], self.words(ROUNDINGS, i)
        outflows = [0 if self.is_idle(i, j) else max(due[i, j], 0) for j in row]
        flows = scale_down(outflows, self.limit(i), whole=self.flags.rounding != "none")
        if self.flags.rounding == "none":
            return flows
        roundings = {
            "random": lambda: (round_random_lanes if lanes else round_random)(flows, words),
            "damped": lambda: round_damped(flows, words),
            "excess": lambda: round_excess(self.loads[i], len(row), words),
            "down": lambda: round_up_if(flows, lambda e, fraction: False),
            "nearest": lambda: round_up_if(flows, lambda e, fraction: fraction >= 0.5),
            "edge": lambda: round_up_if(flows, lambda e, fraction: words(row[e]) < fraction * 2**32),
            "quasirandom": lambda: round_up_if(flows, lambda e, fraction: fraction > DEBT_LIMIT),
            "cumulative": lambda: round_up_if(flows, lambda e, fraction: fraction > 0.5),
        }
        given = hand_out(*roundings[self.flags.rounding](), self.limit(i))
        return [0 if self.is_down(i, j) else tokens for j, tokens in zip(row, given)]

    def move(self):
        """Sends the flows of a round, and returns them."""
        rounding, lanes = self.flags.rounding, self.uses_lanes()
        scheduled = {}
        for i, j in self.edges:
            flow, tolerance = self.schedule(i, j, lanes)
            scheduled[i, j] = snap(flow, tolerance) if rounding in ("down", "nearest", "edge") else flow
        due = self.ideal.move() if self.ideal else scheduled
        if rounding in ("quasirandom", "cumulative"):
            due = {edge: self.debts[edge] + due[edge] for edge in self.edges}
        given = {(i, j): tokens for i, row in enumerate(self.neighbours) for j, tokens in zip(row, self.send(i, due, lanes))}
        sent = {(i, j): given[i, j] - given[j, i] for i, j in self.edges}
        for i, row in enumerate(self.neighbours):
            self.loads[i] -= ordered_sum(max(sent[i, j], 0) for j in row)
            self.loads[i] += ordered_sum(max(sent[j, i], 0) for j in row)
        limit = DEBT_LIMIT if rounding == "quasirandom" else math.inf
        self.debts = {edge: max(-limit, min(limit, due[edge] - sent[edge])) for edge in self.edges}
        self.remembered = sent if self.flags.memory == "sent" else scheduled
        return sent

    def step(self):
        self.move()
        before = list(self.loads)
        self.arrive_and_depart()
        gains = [new - old for new, old in zip(self.loads, before)]
        self.total += ordered_sum(gains)
        self.t += 1
        if self.ideal:
            self.ideal.loads = [x + gain for x, gain in zip(self.ideal.loads, gains)]
            self.ideal.t = self.t

    def arrive_and_depart(self):
        rate, _, node = self.flags.arrivals.partition("@")
        for i, speed in enumerate(self.speeds):
            if node in ("", str(i)):
                self.loads[i] += poisson(float(rate), self.words(ARRIVALS, i)(0))
            words = self.words(DEPARTURES, i)
            if self.equal_speeds():
                finished = poisson(self.flags.departures, words(0))
            else:
                finished = poisson_by_digits(self.flags.departures * speed, words)
            self.loads[i] -= min(finished, max(self.loads[i], 0))


def parse(arguments):
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter, allow_abbrev=False)
    flag, rivals = parser.add_argument, ["exchange", "matching", "walk"]
    flag("--graph", required=True)
    flag("--rounds", type=int, required=True)
    flag("--seed", type=int, default=1)
    flag("--scheme", choices=["sos", "fos", *rivals], default="sos")
    flag("--beta", type=float)
    flag("--alpha", type=float)
    flag("--switch", type=int, default=math.inf)
    flag("--switch-to", choices=["fos", *rivals], default="fos")
    flag("--rounding", choices="random damped excess down nearest edge quasirandom cumulative none".split(), default="random")
    flag("--memory", choices=["sent", "scheduled"], default="sent")
    flag("--negative", choices=["allow", "cap"], default="allow")
    flag("--average", type=int, default=1000)
    flag("--speeds", type=lambda text: float(text.removeprefix("halves:")), default=1.0, metavar="halves:S")
    flag("--failures", type=float, default=0.0)
    flag("--arrivals", default="0", metavar="R[@NODE]")
    flag("--departures", type=float, default=0.0)
    flag("--edits", type=lambda text: [edit.split(":") for edit in text.split(",")], default=[], help="cut, mend and speed")
    flags = parser.parse_args(arguments)
    if flags.scheme == "sos" and flags.beta is None:
        parser.error("SOS needs --beta, because this program does not compute eigenvalues")
    return flags


def final_loads(arguments):
    run = Run(parse(arguments))
    while run.t < run.flags.rounds:
        for when, edit in run.flags.edits:
            if int(when) == run.t:
                run.edit(edit)
        run.step()
    return " ".join(map(str, run.loads))


def check():
    rows = [line.split("\t") for line in CASES.read_text().splitlines()[1:]]
    wrong = [flags for flags, loads in rows if final_loads(flags.split()) != loads]
    for flags in wrong:
        print("the loads differ for", flags, file=sys.stderr)
    print(f"{len(rows) - len(wrong)} of {len(rows)} seeded runs agree")
    return 1 if wrong or not rows else 0


if __name__ == "__main__":
    if sys.argv[1:] == ["--check"]:
        sys.exit(check())
    print(" ".join(sys.argv[1:]), final_loads(sys.argv[1:]), sep="\t")
