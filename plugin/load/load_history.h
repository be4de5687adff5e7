#pragma once

#include "load/cycles.h"
#include "load/load_tables.h"
#include "load/rainflow.h"

#include <weldtip/model.h>

#include <memory>

namespace weldtip {

/// How the load changes in time: one constant cycle, the blocks of a spectrum, or a series of
/// points with one channel or several. A copy is cheap.
///
/// Each channel has a reference load, and its values are multiples of that load. So the stress at
/// any place is the sum over the channels of their value times the place's stress under their
/// reference load. Those stresses are the `weights` below.
class LoadHistory {
public:
  /// Declares `Stress ratio`, `History`, `Spectrum` and the settings of their tables.
  static void declare_parameters(const Declarations &loading);

  /// A load with one channel. `reference` is the joint's load, which is also the range of a
  /// constant cycle. A history with the columns of several loads is refused.
  LoadHistory(const Parameters &loading, const NominalLoad &reference);
  /// The same for a joint that takes its loads from `loading`. If the history's column is headed by
  /// one of those, its values are that load's, and the joint's other loads follow in proportion.
  static LoadHistory of_joint(const Parameters &loading, const NominalLoad &load);
  /// A history with a channel for each of these loads. The reference load of each is the span from
  /// its least to its largest value, or 1 if it never changes.
  LoadHistory(const Parameters &loading, const std::vector<LoadName> &channels);

  /// "History" or "Spectrum" if the user has named such a table, and otherwise blank.
  static std::string table_parameter(const Parameters &loading);

  const std::vector<NominalLoad> &reference_loads() const { return data_->references; }
  std::size_t channels() const { return data_->references.size(); }
  bool is_table() const { return !data_->table_parameter.empty(); }
  /// The number of points of a series.
  std::optional<long> points() const { return data_->points; }
  /// The stress ratio of every cycle. It is empty if the cycles have means of their own.
  std::optional<double> stress_ratio() const { return data_->stress_ratio; }
  /// The cycles of one repeat of one channel alone.
  const Cycles &cycles(std::size_t channel = 0) const { return data_->cycles[channel]; }

  /// Superposes the channels with these weights, and then gives `receive` each cycle of the sum.
  void for_each_cycle(const std::vector<double> &weights, const Rainflow::Counter &receive) const;
  /// The same, with the cycles collected.
  Cycles count(const std::vector<double> &weights, Cycles::EffectiveRange effective = {}) const;
  /// The largest range of the superposed channels, and the largest size that their sum reaches.
  std::pair<double, double> range_and_peak(const std::vector<double> &weights) const;
  /// The cycles of the first channel in at most a thousand classes of like range and stress ratio,
  /// for a calculation that needs both ends of each. The largest range comes first.
  const std::vector<LoadCycle> &cycles_with_ends() const;

private:
  struct Data {
    Parameters loading;
    std::string table_parameter;
    std::vector<NominalLoad> references = {};
    std::optional<double> stress_ratio = {};
    /// The cycles of a constant load or of a spectrum.
    std::vector<LoadCycle> blocks = {};
    /// The values of all channels at each point in turn. A series with one channel may be too long
    /// to hold, and is read from its file again instead.
    std::vector<double> series = {};
    std::optional<long> points = {};
    std::vector<Cycles> cycles = {};
    /// This is made on demand.
    std::vector<LoadCycle> cycles_with_ends = {};
  };

  /// Counts each channel alone, and refuses a load that never changes.
  void count_channels(bool has_own_means);

  std::shared_ptr<Data> data_;
};

} // namespace weldtip
