from edgecert import Graphs, Precolorings, claim


@claim(over=Precolorings(graphs=Graphs(connected=True, max_vertices=4), colors=lambda h: 2 * h.max_degree, edges=2))
def greedy(case):
    return case.extendable


@claim(over=Precolorings(colors=5, edges=4), batched=True)
def in_pieces(batch):
    return batch.extendable
