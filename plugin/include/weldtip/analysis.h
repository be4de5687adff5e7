#pragma once

#include <weldtip/context.h>
#include <weldtip/registry.h>
#include <weldtip/results.h>

namespace weldtip {

/// A plugin that does a whole run. Its parameters may be anywhere in the file.
class Analysis : public Plugin<Analysis> {
public:
  /// Reads and checks all input, and solves nothing: `--validate` stops after this.
  virtual void prepare(const Parameters &file) = 0;

  /// What it has put into `results` is written even if it ends with a NoResultError.
  virtual void run(const Context &context, Record &results) = 0;
};

} // namespace weldtip
