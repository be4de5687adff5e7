#pragma once

#include "load/cycle_classes.h"
#include "load/load_names.h"

#include <weldtip/parameters.h>

#include <functional>

// The reading of a history or a spectrum from its table. `loading` is the subsection "Loading".
// Every fault is a ParameterError that names the table's file and line.
namespace weldtip {

/// The loads whose names head columns of the history. There are none if the load is no history, or
/// if the user has chosen one column.
std::vector<LoadName> loads_in_history(const Parameters &loading);

/// The load whose name heads the one column that read_history() would read, if any does.
std::optional<LoadName> load_of_history_column(const Parameters &loading, const std::string &unit);

/// Takes the values of the channels at one point in time.
using PointReceiver = std::function<void(const std::vector<double> &)>;

/// Reads the history's one load, in `unit`, point by point.
void read_history(const Parameters &loading, const std::string &unit, const PointReceiver &receive);
/// Reads the columns of these loads, each in its own unit, point by point.
void read_history(const Parameters &loading, const std::vector<LoadName> &channels,
                  const PointReceiver &receive);

/// The blocks of a spectrum.
struct SpectrumTable {
  /// A block that has only a range starts from zero.
  std::vector<LoadCycle> blocks;
  /// Whether any block says where its cycles lie.
  bool has_means = false;
};

SpectrumTable read_spectrum(const Parameters &loading, const std::string &unit);

} // namespace weldtip
