"""The paper's statements, written with the public claim API."""

from verifier.paper.claims import (
    clustering,
    colorful_leaves,
    easy_component,
    enough_leaves,
    expansion,
    hall,
    least_power,
    lower_bound,
    moves,
    obstruction,
    one_edge,
    outside_degree,
    palette,
    perfect_tree,
    polylog,
    rank_degree,
    reduction,
    rounding,
    rounds,
    shattering,
    star,
    subroutines,
    switch,
    two_edges,
    upper_bound,
)

STATEMENTS = {
    statement.name: statement
    for statement in (
        palette.STATEMENT,
        star.STATEMENT,
        hall.STATEMENT,
        perfect_tree.STATEMENT,
        colorful_leaves.STATEMENT,
        easy_component.STATEMENT,
        obstruction.STATEMENT,
        expansion.STATEMENT,
        clustering.STATEMENT,
        outside_degree.STATEMENT,
        outside_degree.LINE_GRAPH,
        enough_leaves.STATEMENT,
        rank_degree.STATEMENT,
        hall.RADIUS,
        two_edges.HSO,
        two_edges.STATEMENT,
        moves.MATCHING,
        moves.RULING,
        switch.STATEMENT,
        reduction.STATEMENT,
        upper_bound.STATEMENT,
        rounds.STATEMENT,
        shattering.STATEMENT,
        subroutines.STATEMENT,
        rounding.STATEMENT,
        polylog.STATEMENT,
        lower_bound.STATEMENT,
        one_edge.STATEMENT,
        least_power.STATEMENT,
    )
}
FORMS = {form.name: form for statement in STATEMENTS.values() for form in statement.forms}
CLAIMS = {name: form.claim for name, form in FORMS.items()}
SLIPS = {name: form.slip for name, form in FORMS.items() if form.slip}
