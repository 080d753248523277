"""networkx as an eflow solver of the other problems. To test your own code, replace the function of its problem.

    eflow fuzz --problem NAME --persistent --solver 'python3 examples/python/problems.py NAME'

Each function gets the number of nodes and the instance's lines by their first letter, and yields the answer's lines.
"""

import sys

import networkx


def build(graph, nodes, arcs):
    """networkx holds one arc between two nodes, so parallel ones are added up."""
    graph.add_nodes_from(range(1, nodes + 1))
    for tail, head, capacity in arcs:
        if tail != head:
            graph.add_edge(tail, head, capacity=capacity + graph.get_edge_data(tail, head, {"capacity": 0})["capacity"])
    return graph


def edits(nodes, lines):
    terminals = {role: node for node, role in lines["n"]}
    for edit in lines["u"]:
        if edit:
            lines["a"][edit[0] - 1][2] = edit[1]
        else:
            graph = build(networkx.DiGraph(), nodes, lines["a"])
            yield "s", networkx.maximum_flow_value(graph, terminals["s"], terminals["t"])


def global_cut(nodes, lines):
    graph = build(networkx.Graph(), nodes, lines["a"])
    if networkx.is_connected(graph):
        value, (side, _) = networkx.stoer_wagner(graph, weight="capacity")
    else:
        value, side = 0, networkx.node_connected_component(graph, 1)
    yield "s", value
    yield from (("n", node) for node in side)


def cut_tree(nodes, lines):
    tree = networkx.gomory_hu_tree(build(networkx.Graph(), nodes, lines["a"]))
    yield from (("t", *edge) for edge in tree.edges(data="weight"))


def connectivity(nodes, lines):
    graph = build(networkx.DiGraph(), nodes, [(*arc, 1) for arc in lines["a"]])
    symmetric = all(graph.has_edge(head, tail) for tail, head in graph.edges)
    yield "s", networkx.node_connectivity(graph.to_undirected() if symmetric else graph)


def matching(nodes, lines):
    graph, left = build(networkx.Graph(), nodes, lines["a"]), {node for (node,) in lines["n"]}
    partners = networkx.bipartite.maximum_matching(graph, left)
    yield "s", len(partners) // 2
    yield from (("f", node, partners[node]) for node in left if node in partners)


def main():
    solve, lines = globals()[sys.argv[1].replace("-", "_")], None
    sys.setrecursionlimit(100_000)

    def answer():
        for line in solve(lines["p"][0][1], lines):
            print(*line)

    for letter, *words in filter(None, map(str.split, sys.stdin)):
        if letter == "e":
            answer()
            print("e", flush=True)
            lines = None
        elif letter != "c":
            lines = lines or {"p": [], "n": [], "a": [], "u": []}
            # A query stands among the edits, as an empty one.
            lines["u" if letter == "q" else letter].append([int(word) if word.isdigit() else word for word in words])
    # Without --persistent there is one instance, and no line "e".
    if lines:
        answer()


if __name__ == "__main__":
    main()
