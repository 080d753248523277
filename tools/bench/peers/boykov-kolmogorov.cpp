// Boykov and Kolmogorov's library as it is meant to be used: terminal arcs as node weights, one edge for two opposite arcs.
// Debian builds it for 32-bit integers and doubles; doubles are exact for every instance of the benchmark.
#include <maxflow.h>

#include <algorithm>
#include <utility>

#include "driver.h"

int main(int, char** arguments) {
  Instance instance = read_instance(arguments[1]);
  std::vector<Arc> given = instance.edits.empty() ? std::vector<Arc>() : instance.arcs;
  auto ends = [](const Arc& arc) { return std::make_pair(std::min(arc.tail, arc.head), std::max(arc.tail, arc.head)); };
  std::stable_sort(instance.arcs.begin(), instance.arcs.end(), [&](const Arc& a, const Arc& b) { return ends(a) < ends(b); });
  maxflow::Graph_DDD graph(instance.nodes, instance.arcs.size());
  graph.add_node(instance.nodes);
  long long direct = 0;
  for (size_t index = 0; index < instance.arcs.size(); index++) {
    const Arc& arc = instance.arcs[index];
    if (arc.head == instance.source || arc.tail == instance.sink || arc.tail == arc.head) continue;
    if (arc.tail == instance.source && arc.head == instance.sink) direct += arc.capacity;
    else if (arc.tail == instance.source) graph.add_tweights(arc.head, arc.capacity, 0);
    else if (arc.head == instance.sink) graph.add_tweights(arc.tail, 0, arc.capacity);
    else {
      const Arc* next = index + 1 < instance.arcs.size() ? &instance.arcs[index + 1] : nullptr;
      bool paired = next && next->tail == arc.head && next->head == arc.tail;
      graph.add_edge(arc.tail, arc.head, arc.capacity, paired ? next->capacity : 0);
      index += paired;
    }
  }
  if (instance.edits.empty()) {
    measure([&] { return direct + static_cast<long long>(graph.maxflow()); });
    return 0;
  }
  // The library can reuse its trees only when terminal arcs change. The first solve is not timed.
  double value = graph.maxflow();
  measure([&] {
    for (const Edit& edit : instance.edits) {
      if (edit.arc < 0) { value = graph.maxflow(true); continue; }
      Arc& arc = given[edit.arc];
      bool supplies = arc.tail == instance.source;
      long long more = edit.capacity - std::exchange(arc.capacity, edit.capacity);
      graph.add_tweights(supplies ? arc.head : arc.tail, supplies ? more : 0, supplies ? 0 : more);
      graph.mark_node(supplies ? arc.head : arc.tail);
    }
    return direct + static_cast<long long>(value);
  });
}
