"""Whether a list of cases is all there are.

Three facts show it, and none needs trust in whoever made the list: each case is of the stated kind, no two are the
same, and they are as many as a count that is made here. Read `graph_lists` first.
"""
