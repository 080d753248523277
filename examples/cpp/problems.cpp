// Boost.Graph as an eflow solver of the other problems. To test your own code, replace the function of its problem.
//
//     c++ -O2 -o problems examples/cpp/problems.cpp
//     eflow fuzz --problem NAME --persistent --solver './problems NAME'
//
// Boost has no cut tree and no node connectivity, so those two are built here on its maximum flow.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/edmonds_karp_max_flow.hpp>
#include <boost/graph/max_cardinality_matching.hpp>
#include <boost/graph/stoer_wagner_min_cut.hpp>
#include <iostream>
#include <map>
#include <set>
#include <sstream>

using namespace boost;
using std::cout, std::vector;

// Nodes and arcs count from 0 here. An edit of arc -1 is a query.
struct Arc { int tail, head; long long capacity; };
struct Edit { int arc; long long capacity; };
struct Instance { int nodes = 0, source = 0, sink = 0; vector<Arc> arcs; vector<Edit> edits; };
struct Cut { long long value; vector<default_color_type> colours; bool holds(int node) { return colours[node] != white_color; } };

using Undirected = adjacency_list<vecS, vecS, undirectedS, no_property, property<edge_weight_t, long long>>;
using Edge = adjacency_list_traits<vecS, vecS, directedS>::edge_descriptor;
struct Data { long long capacity, residual; Edge reverse; };

Cut minimumCut(int nodes, const vector<Arc>& arcs, bool bothWays, int source, int sink) {
    adjacency_list<vecS, vecS, directedS, no_property, Data> graph(nodes);
    for (const Arc& arc : arcs) {
        Edge forward = add_edge(arc.tail, arc.head, {arc.capacity, 0, {}}, graph).first;
        Edge backward = add_edge(arc.head, arc.tail, {bothWays ? arc.capacity : 0, 0, forward}, graph).first;
        graph[forward].reverse = backward;
    }
    vector<default_color_type> colours(nodes);
    vector<Edge> parents(nodes);
    long long value = edmonds_karp_max_flow(graph, source, sink, get(&Data::capacity, graph), get(&Data::residual, graph),
                                            get(&Data::reverse, graph), colours.data(), parents.data());
    return {value, colours};
}

// A loop crosses no cut, but Stoer-Wagner would count it.
Undirected undirected(const Instance& instance) {
    Undirected graph(instance.nodes);
    for (const Arc& arc : instance.arcs) {
        if (arc.tail != arc.head) add_edge(arc.tail, arc.head, arc.capacity, graph);
    }
    return graph;
}

void edits(Instance instance) {
    for (const Edit& edit : instance.edits) {
        if (edit.arc >= 0) instance.arcs[edit.arc].capacity = edit.capacity;
        else cout << "s " << minimumCut(instance.nodes, instance.arcs, false, instance.source, instance.sink).value << '\n';
    }
}

void globalCut(Instance instance) {
    Undirected graph = undirected(instance);
    cout << "s " << stoer_wagner_min_cut(graph, get(edge_weight, graph)) << '\n';
}

// Gusfield's method.
void cutTree(Instance instance) {
    vector<int> parents(instance.nodes);
    vector<long long> values(instance.nodes);
    for (int node = 1; node < instance.nodes; node++) {
        int parent = parents[node];
        Cut cut = minimumCut(instance.nodes, instance.arcs, true, node, parent);
        values[node] = cut.value;
        for (int other = 0; other < instance.nodes; other++) {
            if (other != node && parents[other] == parent && cut.holds(other)) parents[other] = node;
        }
        if (cut.holds(parents[parent])) {
            parents[node] = std::exchange(parents[parent], node);
            std::swap(values[node], values[parent]);
        }
    }
    for (int node = 1; node < instance.nodes; node++) cout << "t " << node + 1 << ' ' << parents[node] + 1 << ' ' << values[node] << '\n';
}

// Node v becomes an arc from 2v to 2v + 1.
void connectivity(Instance instance) {
    vector<Arc> split;
    std::set<std::pair<int, int>> joined;
    for (int node = 0; node < instance.nodes; node++) split.push_back({2 * node, 2 * node + 1, 1});
    for (const Arc& arc : instance.arcs) split.push_back({2 * arc.tail + 1, 2 * arc.head, 1}), joined.emplace(arc.tail, arc.head);
    long long least = instance.nodes - 1;
    for (int from = 0; from < instance.nodes; from++) {
        for (int to = 0; to < instance.nodes; to++) {
            if (from != to && std::min(from, to) <= least && !joined.count({from, to}))
                least = std::min(least, minimumCut(2 * instance.nodes, split, false, 2 * from + 1, 2 * to).value);
        }
    }
    cout << "s " << least << '\n';
}

void matching(Instance instance) {
    Undirected graph = undirected(instance);
    vector<size_t> partners(instance.nodes);
    edmonds_maximum_cardinality_matching(graph, partners.data());
    cout << "s " << matching_size(graph, partners.data()) << '\n';
    for (size_t node = 0; node < partners.size(); node++) {
        if (partners[node] < node) cout << "f " << partners[node] + 1 << ' ' << node + 1 << '\n';
    }
}

int main(int count, char** arguments) {
    const std::map<std::string, void (*)(Instance)> problems = {
        {"edits", edits}, {"global-cut", globalCut}, {"cut-tree", cutTree}, {"connectivity", connectivity}, {"matching", matching}};
    const auto solve = problems.at(count > 1 ? arguments[1] : "");
    Instance instance;
    for (std::string line; std::getline(std::cin, line);) {
        std::istringstream words(line);
        std::string kind, word;
        int first, second;
        long long capacity = 1;
        words >> kind;
        if (kind == "p") words >> word >> instance.nodes;
        if (kind == "n" && words >> first >> word) (word == "s" ? instance.source : instance.sink) = first - 1;
        if (kind == "a" && words >> first >> second) words >> capacity, instance.arcs.push_back({first - 1, second - 1, capacity});
        if (kind == "u" && words >> first >> capacity) instance.edits.push_back({first - 1, capacity});
        if (kind == "q") instance.edits.push_back({-1, 0});
        if (kind == "e") {
            solve(std::exchange(instance, {}));
            cout << "e" << std::endl;
        }
    }
    // Without --persistent there is one instance, and no line "e".
    if (instance.nodes > 0) solve(instance);
}
