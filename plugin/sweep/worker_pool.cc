#include "sweep/worker_pool.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <system_error>

#include <poll.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>

namespace weldtip {
namespace {

std::string describe_death(int status) {
  if (!WIFSIGNALED(status))
    return fmt::format("The case's process ended with status {}.", WEXITSTATUS(status));
  return fmt::format("The case's process died: {}.{}", strsignal(WTERMSIG(status)),
                     WTERMSIG(status) == SIGKILL ? " If memory ran out, use fewer cores with -j."
                                                 : "");
}

} // namespace

WorkerPool::~WorkerPool() {
  for (Worker &worker : workers_)
    kill(worker.process, SIGKILL);
  for (Worker &worker : workers_)
    stop(worker);
}

unsigned WorkerPool::all_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof(cores), &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

void WorkerPool::start(std::size_t index) {
  const auto idle = std::find_if(workers_.begin(), workers_.end(),
                                 [](const Worker &worker) { return !worker.index; });
  Worker &worker = idle == workers_.end() ? fork_worker() : *idle;
  worker.index = index;
  ++running_;
  // If the worker has died, wait() finds that out.
  send(worker.socket.number(), &index, sizeof(index), MSG_NOSIGNAL);
}

std::vector<CaseResult> WorkerPool::wait(int milliseconds) {
  std::vector<pollfd> sockets;
  for (const Worker &worker : workers_)
    sockets.push_back({worker.socket.number(), POLLIN, 0});
  poll(sockets.data(), sockets.size(), milliseconds);

  std::vector<CaseResult> ended;
  auto next = workers_.begin();
  for (const pollfd &socket : sockets) {
    const auto worker = next++;
    if (socket.revents == 0)
      continue;
    if (!worker->socket.read_more(worker->received)) {
      const int status = stop(*worker);
      if (worker->index)
        ended.push_back(
            CaseResult::failure(*worker->index, CaseResult::Status::died, describe_death(status)));
      workers_.erase(worker);
    } else if (!worker->received.empty() && worker->received.back() == '\n') {
      ended.push_back(CaseResult::from_line(std::exchange(worker->received, {})).value());
      worker->index.reset();
    }
  }
  running_ -= ended.size();
  return ended;
}

WorkerPool::Worker &WorkerPool::fork_worker() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot start a worker");
  Descriptor ours(ends[0]);
  const Descriptor theirs(ends[1]);
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child < 0)
    throw std::system_error(errno, std::generic_category(), "cannot start a worker");
  if (child == 0) {
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent)
      _exit(1);
    serve(theirs);
  }
  return workers_.emplace_back(Worker{child, std::move(ours)});
}

// It never unwinds: what is on the stack belongs to the parent, and so does MPI.
void WorkerPool::serve(const Descriptor &socket) const {
  // MPI's handlers would print a stack trace for a crash that the table records.
  for (const int number : {SIGABRT, SIGBUS, SIGFPE, SIGSEGV})
    std::signal(number, SIG_DFL);
  try {
    std::size_t index = 0;
    while (recv(socket.number(), &index, sizeof(index), MSG_WAITALL) == sizeof(index) &&
           socket.write(solve_(index).to_line() + "\n")) {
    }
  } catch (...) {
    _exit(1);
  }
  _exit(0);
}

int WorkerPool::stop(Worker &worker) {
  int status = 0;
  while (waitpid(worker.process, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

} // namespace weldtip
