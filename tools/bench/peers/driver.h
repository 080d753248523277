// What the peers' drivers share: reading a generated DIMACS file, and printing one measurement.
#include <sys/resource.h>

#include <chrono>
#include <cstdio>
#include <vector>

struct Arc { int tail, head; long long capacity; };
// An edit sets an arc's capacity. One of no arc asks for a solve.
struct Edit { int arc; long long capacity; };
struct Instance { int nodes = 0, source = 0, sink = 0; std::vector<Arc> arcs; std::vector<Edit> edits; };

inline Instance read_instance(const char* path) {
  Instance instance;
  FILE* file = std::fopen(path, "r");
  char line[4096], kind;
  for (int id; file && std::fgets(line, sizeof line, file);) {
    Arc arc;
    if (std::sscanf(line, "a %d %d %lld", &arc.tail, &arc.head, &arc.capacity) == 3)
      instance.arcs.push_back({arc.tail - 1, arc.head - 1, arc.capacity});
    else if (std::sscanf(line, "u %d %lld", &id, &arc.capacity) == 2)
      instance.edits.push_back({id - 1, arc.capacity});
    else if (line[0] == 'q')
      instance.edits.push_back({-1, 0});
    else if (std::sscanf(line, "n %d %c", &id, &kind) == 2)
      (kind == 's' ? instance.source : instance.sink) = id - 1;
    else
      std::sscanf(line, "p max %d", &instance.nodes);
  }
  return instance;
}

// The first line tells the benchmark that the time limit starts.
template <class Solve>
void measure(Solve solve) {
  std::puts("ready");
  std::fflush(stdout);
  auto start = std::chrono::steady_clock::now();
  long long value = solve();
  std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  std::printf("{\"value\":\"%lld\",\"seconds\":%.6f,\"peakBytes\":%ld}\n", value, seconds.count(), usage.ru_maxrss * 1024);
}
