#include "analysis/hosted_analysis.h"

#include "input/unit_warnings.h"

#include <weldtip/errors.h>

namespace weldtip {

std::unique_ptr<Analysis> prepare_analysis(const std::string &name, const Host &host) {
  const Parameters file(host.store, "");
  std::unique_ptr<Analysis> analysis = Registry<Analysis>::create(name, file);
  if (auto *const hosted = dynamic_cast<HostedAnalysis *>(analysis.get()))
    hosted->host = host;
  analysis->prepare(file);
  warn_of_wrong_units(*host.store);
  return analysis;
}

Record run_analysis(Analysis &analysis, const ParameterStore &store, const Context &context) {
  Record results;
  try {
    analysis.run(context, results);
  } catch (const NoResultError &error) {
    results.refuse(error.what());
  }
  for (const std::string &warning : store.warnings())
    results.warn(warning);
  return results;
}

std::string describe_failure(const std::exception &error) {
  return dynamic_cast<const std::bad_alloc *>(&error) != nullptr
             ? "memory ran out. Raise Solver/Tolerance, or use fewer cores or a larger machine."
             : error.what();
}

} // namespace weldtip
