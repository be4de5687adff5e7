#include "analysis/remaining_life/step_frames.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

constexpr std::size_t most_frames = 24;

FieldPlot plot_of_step(const Solution &solution, double factor) {
  FieldPlot plot{
      2, {}, {{"displacement", 2, {}}, {"von_mises", 1, {}}, {"largest_principal", 1, {}}}};
  for (std::size_t cell = 0; cell < solution.field->cells().size(); ++cell)
    for (const double up : {0.0, 0.5, 1.0})
      for (const double across : {0.0, 0.5, 1.0}) {
        const FieldValue value = solution.field->in_cell(cell, {across, up});
        const Stress stress = factor * solution.stress(value);
        plot.points.push_back(value.position);
        plot.data[0].values.push_back(factor * value.displacement.x);
        plot.data[0].values.push_back(factor * value.displacement.y);
        plot.data[1].values.push_back(stress.von_mises());
        plot.data[2].values.push_back(stress.largest_principal());
      }
  return plot;
}

} // namespace

void StepFrames::add(const JointReading &reading, double cycles) {
  if (frames_.size() >= most_frames)
    stride_ *= 2;
  frames_.erase(std::remove_if(frames_.begin(), frames_.end(),
                               [&](const Frame &frame) { return frame.step % stride_ != 0; }),
                frames_.end());
  frames_.push_back({steps_++, cycles, plot_of_step(reading.solution, reading.load_factor)});
}

std::string StepFrames::key_of(const Frame &frame) { return fmt::format("step_{:03}", frame.step); }

void StepFrames::add_plots(Record &life) const {
  for (const Frame &frame : frames_)
    life.set_plot(key_of(frame), frame.plot);
}

std::string StepFrames::collection() const {
  std::string text =
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n";
  for (const Frame &frame : frames_)
    text += fmt::format("<DataSet timestep=\"{:.12g}\" file=\"remaining_life_{}.vtu\"/>\n",
                        frame.cycles, key_of(frame));
  return text + "</Collection>\n</VTKFile>\n";
}

} // namespace weldtip
