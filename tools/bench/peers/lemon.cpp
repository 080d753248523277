// LEMON's Preflow, both phases, on its SmartDigraph.
#include <lemon/preflow.h>
#include <lemon/smart_graph.h>

#include "driver.h"

int main(int, char** arguments) {
  using Graph = lemon::SmartDigraph;
  Instance instance = read_instance(arguments[1]);
  Graph graph;
  Graph::ArcMap<long long> capacities(graph);
  for (int node = 0; node < instance.nodes; node++) graph.addNode();
  for (const Arc& arc : instance.arcs)
    capacities[graph.addArc(graph.nodeFromId(arc.tail), graph.nodeFromId(arc.head))] = arc.capacity;
  measure([&] {
    lemon::Preflow<Graph, Graph::ArcMap<long long>> solver(graph, capacities, graph.nodeFromId(instance.source), graph.nodeFromId(instance.sink));
    solver.run();
    return solver.flowValue();
  });
}
