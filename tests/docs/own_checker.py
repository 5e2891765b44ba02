"""This checker follows `docs/certificates.md` and imports nothing of edgecert. Run it as `own_checker.py FILE.npz`.

It takes certificates of `extend` and `index` with the evidence `completion`, `overfull` or `weights`.
"""

import json
import sys
from collections import Counter

import numpy as np


class Rejected(Exception):
    pass


def require(holds, condition):
    if not holds:
        raise Rejected(condition)


def as_set(positions, count):
    require(positions == sorted(set(positions)) and all(0 <= own < count for own in positions), "a set")
    return set(positions)


def rows_in(numbers):
    require(numbers[-1:] in ([], [0]), "rows")
    ends = [place for place, number in enumerate(numbers) if number == 0]
    return [numbers[start + 1 : end] for start, end in zip([-1, *ends], ends, strict=False)]


class Certificate:
    def __init__(self, path):
        with np.load(path, allow_pickle=False) as archive:
            self.header = json.loads(archive["header"].tobytes())
            self.arrays = {name: archive[name].tolist() for name in archive.files}
        self.n, self.edges = self.header["vertices"], self.arrays["edges"]
        require(all(0 <= u < v < self.n for u, v in self.edges) and self.edges == sorted(self.edges), "the edges")
        require(self.header.get("multigraph") or len(set(map(tuple, self.edges))) == len(self.edges), "no repeats")
        self.precoloring, self.lists = [0] * len(self.edges), {}

    def verdict(self):
        verdict = {"extend": self.extend, "index": self.index}[self.header["kind"]]()
        require(verdict == self.header["verdict"], "the verdict")
        return verdict

    def extend(self):
        self.palette, self.precoloring = self.header["palette"], self.arrays["precoloring"]
        self.require_proper(self.precoloring, range(self.palette + 1))
        if self.header.get("lists"):
            listed = sorted(as_set(self.arrays["listed"], len(self.edges)))
            self.lists = dict(zip(listed, rows_in(self.arrays["lists"]), strict=True))
        return self.evidence()

    def index(self):
        k = self.header["chromatic_index"]
        self.require_proper(self.arrays["colors"], range(1, k + 1))
        self.palette = k - 1
        require(self.evidence() == "blocked", "one color fewer")
        max_degree = max(Counter(end for edge in self.edges for end in edge).values())
        return "class-1" if k == max_degree else "class-2"

    def evidence(self):
        return {"completion": self.completion, "overfull": self.overfull, "weights": self.weights}[
            self.header["evidence"]
        ]()

    def shown(self, coloring):
        return [(end, color) for edge, color in zip(self.edges, coloring, strict=True) for end in edge if color]

    def require_proper(self, coloring, entries):
        shown = self.shown(coloring)
        require(all(color in entries for color in coloring) and len(set(shown)) == len(shown), "a proper coloring")

    def list_of(self, edge):
        return self.lists.get(edge, range(1, self.palette + 1))

    def completion(self):
        colors = self.arrays["colors"]
        self.require_proper(colors, range(1, self.palette + 1))
        for edge, color in enumerate(colors):
            require(color in self.list_of(edge) and self.precoloring[edge] in (0, color), "a completion")
        return "extendable"

    def overfull(self):
        members = as_set(self.arrays["overfull"], self.n)
        require(sum(members >= set(edge) for edge in self.edges) > self.palette * (len(members) // 2), "overfull")
        return "blocked"

    def weights(self):
        arrays, members = self.arrays, iter(self.arrays["set_members"])
        weights = arrays["weights"]
        require(min(weights + arrays["vertex_values"] + arrays["set_values"]) >= 0, "no negative number")
        require(not any(weight and color for weight, color in zip(weights, self.precoloring, strict=True)), "no weight")
        sets = [as_set([next(members) for _ in range(size)], self.n) for size in arrays["set_sizes"]]
        on_vertices = list(
            zip(arrays["vertex_colors"], arrays["valued_vertices"], arrays["vertex_values"], strict=True)
        )
        on_sets = list(zip(arrays["set_colors"], sets, arrays["set_values"], strict=True))
        shown = set(self.shown(self.precoloring))

        capacity = 0
        for color in range(1, self.palette + 1):
            bound = color if color in arrays["vertex_colors"] + arrays["set_colors"] else 0
            vertex_values = [(vertex, value) for own, vertex, value in on_vertices if own == bound]
            set_values = [(members, value) for own, members, value in on_sets if own == bound]
            reached = set()
            for edge, (u, v) in enumerate(self.edges):
                if weights[edge] and color in self.list_of(edge) and not shown & {(u, color), (v, color)}:
                    cover = sum(value for vertex, value in vertex_values if vertex in (u, v))
                    cover += sum(value for members, value in set_values if members >= {u, v})
                    require(weights[edge] <= cover, "an edge is covered")
                    reached |= {u, v}
            capacity += sum(value for vertex, value in vertex_values if vertex in reached)
            capacity += sum(value * (len(members & reached) // 2) for members, value in set_values)
        require(sum(weights) > capacity, "the weights exceed the capacities")
        return "blocked"


if __name__ == "__main__":
    print(Certificate(sys.argv[1]).verdict())
