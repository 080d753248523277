"""SciPy's or igraph's maximum flow, speaking eflow's protocol: solve.py scipy|igraph < instance.max"""

import sys


def read(lines):
    """The node count, source, sink and arcs of a DIMACS instance, with nodes from 0."""
    terminals, arcs = {}, []
    for words in map(str.split, lines):
        if words[:1] == ["p"]:
            nodes = int(words[2])
        elif words[:1] == ["n"]:
            terminals[words[2]] = int(words[1]) - 1
        elif words[:1] == ["a"]:
            arcs.append((int(words[1]) - 1, int(words[2]) - 1, int(words[3])))
    return nodes, terminals["s"], terminals["t"], arcs


def with_scipy(nodes, source, sink, arcs):
    import numpy
    from scipy.sparse import csr_matrix
    from scipy.sparse.csgraph import maximum_flow

    tails, heads, capacities = numpy.array(arcs, dtype=numpy.int64).reshape(-1, 3).T
    # The matrix adds up parallel arcs, so its flows are not those of the arcs: give the value alone.
    matrix = csr_matrix((capacities, (tails, heads)), shape=(nodes, nodes))
    print("s", maximum_flow(matrix, source, sink).flow_value)


def with_igraph(nodes, source, sink, arcs):
    import igraph

    graph = igraph.Graph(nodes, [arc[:2] for arc in arcs], directed=True)
    answer = graph.maxflow(source, sink, [arc[2] for arc in arcs])
    print("s", int(answer.value))
    for (tail, head, _), flow in zip(arcs, answer.flow):
        print("f", tail + 1, head + 1, int(flow))
    for node in answer.partition[0]:
        print("n", node + 1)


if __name__ == "__main__":
    {"scipy": with_scipy, "igraph": with_igraph}[sys.argv[1]](*read(sys.stdin))
