"""The methods share these words for their reasons. A Latin square has cells and symbols, and rows and columns."""

from verifier.model.question import Question


def edge_and_color(question: Question) -> tuple[str, str]:
    """Return the nouns for an edge and for a color."""
    return ("cell", "symbol") if question.named.order_of_square else ("edge", "color")


def vertex_in_words(question: Question, vertex: int) -> str:
    """The rows of a square are its first vertices, and its columns are the rest."""
    if order := question.named.order_of_square:
        return f"row {vertex + 1}" if vertex < order else f"column {vertex - order + 1}"
    return f"vertex {question.named.names[vertex]}"


def palette_in_words(question: Question) -> str:
    return "Δ" if question.palette == question.graph.max_degree else str(question.palette)
