#pragma once

#include "input/parameter_columns.h"
#include "load/load_column.h"

namespace weldtip {

/// Fatigue tests as a table gives them.
struct TestTable {
  struct Test {
    /// The range of a load, or of sqrt(J).
    double level = 0;
    double cycles = 0;
    bool is_run_out = false;
    double stress_ratio = 0;
    /// By their headings.
    std::vector<std::pair<std::string, std::string>> labels = {};
    /// What makes the specimen's joint unlike that of the parameters.
    std::vector<Statement> geometry = {};
  };

  /// Declares "Tests", and how that file is read.
  static void declare_parameters(const Declarations &curve);
  /// Opens the curve's "Tests".
  explicit TestTable(const Parameters &curve);

  /// Reads the rows. `load_unit` is that of a load, if it is known. Further columns name parameters
  /// below `scope`.
  std::vector<Test> read(const std::optional<std::string> &load_unit, const ParameterStore &store,
                         const std::string &scope) const;

  bool has_loads() const { return table_.headings()[cycle_.main()].meaning != "sqrt J"; }
  /// As the table states it for the loads.
  const std::string &stated_unit() const { return cycle_.unit(); }
  Origin origin(std::size_t test) const { return table_.origin(test); }

private:
  Parameters curve_;
  TableFile table_;
  CycleColumns cycle_;
};

} // namespace weldtip
