"""Luby's maximal independent set, as a program for one node."""


def luby(node):
    undecided = set(node.ports)
    while True:
        ticket = node.random.random(), node.id
        rivals = yield dict.fromkeys(undecided, ticket)
        joins = all(ticket < other for other in rivals.values())
        news = yield dict.fromkeys(rivals, joins)
        if joins or any(news.values()):
            return joins
        undecided = set(rivals)  # Those that have stopped sent nothing.
