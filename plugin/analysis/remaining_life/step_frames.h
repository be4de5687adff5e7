#pragma once

#include "analysis/remaining_life/cracked_joint.h"

namespace weldtip {

/// The stress at some of the steps, as a series for ParaView. However many steps there are, it
/// keeps only a few dozen, evenly spread, and the last.
class StepFrames {
public:
  void add(const JointReading &reading, double cycles);

  /// Puts a plot of each into the record "remaining_life".
  void add_plots(Record &life) const;
  /// The collection that lists their files, with the cycles as the time.
  std::string collection() const;
  bool is_empty() const { return frames_.empty(); }

private:
  struct Frame {
    std::size_t step;
    double cycles;
    FieldPlot plot;
  };

  static std::string key_of(const Frame &frame);

  std::vector<Frame> frames_;
  std::size_t steps_ = 0;
  std::size_t stride_ = 1;
};

} // namespace weldtip
