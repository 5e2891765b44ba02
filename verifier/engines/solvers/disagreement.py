"""Engines that contradict each other are an error, and the instance is saved for a report of the fault."""

import os
import tempfile

from solver_models.extension import Extension
from solver_models.orientation import Orientation
from verifier.errors import InternalError
from verifier.formats.output import csv_lines, write_text


def disagreement(problem: Extension | Orientation, what: str) -> InternalError:
    """Save the instance in a form that commands read, and return the error that says where it is."""
    directory = tempfile.mkdtemp(prefix="edgecert-disagreement-")
    if isinstance(problem, Extension):
        write_text(os.path.join(directory, "graph.csv"), csv_lines("u,v", (edge[1:3] for edge in problem.edges)))
        colored = (edge[1:4] for edge in problem.edges if edge.color)
        write_text(os.path.join(directory, "precoloring.csv"), csv_lines("u,v,color", colored))
        option = f"--colors {problem.palette}"
        option += " --multigraph" * (len({edge[1:3] for edge in problem.edges}) < len(problem.edges))
        if listed := [(e.u, e.v, color) for e in problem.edges for color in e.allowed or ()]:
            write_text(os.path.join(directory, "lists.csv"), csv_lines("u,v,color", listed))
            option += " --lists lists.csv"
    else:
        lines = [[len(problem.hyperedges), problem.vertices], *([v + 1 for v in e] for e in problem.hyperedges)]
        write_text(os.path.join(directory, "hypergraph.hgr"), (" ".join(map(str, line)) + "\n" for line in lines))
        option = f"--demand {problem.demand}"
    return InternalError(f"ENGINES DISAGREE: {what}. The instance is saved in {directory} (use {option})")
