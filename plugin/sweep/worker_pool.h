#pragma once

#include "common/descriptor.h"
#include "sweep/case_result.h"

#include <functional>
#include <list>

namespace weldtip {

using CaseSolver = std::function<CaseResult(std::size_t)>;

/// Forked processes that each solve one case at a time. A case that crashes takes only its own
/// process along, and none outlives this one.
class WorkerPool {
public:
  WorkerPool(unsigned size, CaseSolver solve) : size_(size), solve_(std::move(solve)) {}
  WorkerPool(const WorkerPool &) = delete;
  WorkerPool &operator=(const WorkerPool &) = delete;
  ~WorkerPool();

  /// The cores that this process may use.
  static unsigned all_cores();

  bool has_room() const { return running_ < size_; }
  bool is_idle() const { return running_ == 0; }
  void start(std::size_t index);
  /// The cases that end within that time, or if it is negative as soon as any does.
  std::vector<CaseResult> wait(int milliseconds);

private:
  struct Worker {
    pid_t process = 0;
    Descriptor socket;
    std::optional<std::size_t> index = {};
    std::string received = {};
  };

  Worker &fork_worker();
  [[noreturn]] void serve(const Descriptor &socket) const;
  /// Ends a worker, and returns its status as waitpid gives it.
  static int stop(Worker &worker);

  unsigned size_;
  CaseSolver solve_;
  unsigned running_ = 0;
  std::list<Worker> workers_;
};

} // namespace weldtip
