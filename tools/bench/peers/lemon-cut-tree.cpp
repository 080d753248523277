// LEMON's GomoryHu, with each arc as an undirected edge. The value is the sum of the tree's capacities.
#include <lemon/gomory_hu.h>
#include <lemon/smart_graph.h>

#include "driver.h"

int main(int, char** arguments) {
  using Graph = lemon::SmartGraph;
  Instance instance = read_instance(arguments[1]);
  Graph graph;
  Graph::EdgeMap<long long> capacities(graph);
  for (int node = 0; node < instance.nodes; node++) graph.addNode();
  for (const Arc& arc : instance.arcs)
    capacities[graph.addEdge(graph.nodeFromId(arc.tail), graph.nodeFromId(arc.head))] = arc.capacity;
  measure([&] {
    lemon::GomoryHu<Graph, Graph::EdgeMap<long long>> tree(graph, capacities);
    tree.run();
    long long sum = 0;
    for (Graph::NodeIt node(graph); node != lemon::INVALID; ++node)
      if (tree.predNode(node) != lemon::INVALID) sum += tree.predValue(node);
    return sum;
  });
}
