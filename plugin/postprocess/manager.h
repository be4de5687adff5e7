#pragma once

#include <weldtip/context.h>
#include <weldtip/postprocessor.h>

#include <functional>
#include <memory>

namespace weldtip {

/// The wanted names and all that they require, each after its requirements. Throws an InputError
/// that shows the cycle if there is one.
std::vector<std::string>
sort_by_requirements(const std::vector<std::string> &wanted,
                     const std::function<std::vector<std::string>(const std::string &)> &needs);

/// Runs the wanted postprocessors, and those that they require, in order.
class PostprocessorManager {
public:
  PostprocessorManager(const std::vector<std::string> &wanted, const Parameters &section);

  /// The stages must run in order on the same results. The ranks of `communicator` call it
  /// together, and share the tips of each TipPostprocessor.
  void run(Postprocessor::Stage stage, const Solution &solution, Record &results,
           MPI_Comm communicator = MPI_COMM_SELF) const;

  /// Lets each present the finished results, in the same order.
  void present(const Record &results, Presentation &shown) const;

private:
  struct Step {
    std::string name;
    /// Shared with the copies that present the results.
    std::shared_ptr<const Postprocessor> plugin;
    /// Its own stage, or the latest of its requirements'.
    Postprocessor::Stage stage;
  };

  std::vector<Step> steps_;
};

} // namespace weldtip
