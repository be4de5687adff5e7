#pragma once

#include "input/parameter_store.h"
#include "output/writers.h"
#include "report/figure.h"

#include <weldtip/analysis.h>

namespace weldtip {

/// What a run has beyond its parameters' values.
struct Host {
  std::shared_ptr<ParameterStore> store;
  std::filesystem::path output_folder = {};
  /// Zero if the user did not say.
  unsigned jobs = 0;
  bool is_restart = false;
  /// Whether the run ends after prepare(), which may then take longer.
  bool is_validation = false;
};

/// A built-in analysis that varies parameters, or has more results than a record can hold.
class HostedAnalysis : public Analysis {
public:
  /// Both follow run(), on the first rank.
  virtual Streams streams() const { return {}; }
  virtual std::vector<Figure> figures() const { return {}; }

  /// Called once the output folder is complete.
  virtual void note_written() {}

  /// Set before prepare().
  Host host;
};

/// The analysis of that name, with its input read and checked. Throws an InputError.
std::unique_ptr<Analysis> prepare_analysis(const std::string &name, const Host &host);

/// Its results with the warnings about its input. Where there is no trustworthy result, the record
/// says why in a refusal.
Record run_analysis(Analysis &analysis, const ParameterStore &store, const Context &context);

/// What to tell a user of an exception that is not the input's fault.
std::string describe_failure(const std::exception &error);

} // namespace weldtip
