#include "common/records.h"
#include "report/figures.h"

namespace weldtip {
namespace {

using Style = Figure::Style;

double unknowns_of(const Record &cycle) {
  const auto *const count = find_in<long>(cycle, "unknowns");
  return count == nullptr ? 0 : static_cast<double>(*count);
}

void add_study_figures(const Record &results, std::vector<Figure> &figures) {
  Figure by_size{"convergence", "", "", {"unknowns", "", true}, {}};
  Figure by_time{"convergence_time", "", "", {"time so far", "s", true}, {}};
  int colour = 0;
  for (const Record &study : rows_of(results, "studies")) {
    const auto *const table = find_in<Table>(study, "convergence");
    if (table == nullptr || table->shown.size() < 4)
      continue;
    // After the cycle, the unknowns and the time.
    const std::string &key = table->shown[3];
    Figure::Series &sizes = by_size.add(study.title, Style::line_and_points, colour);
    Figure::Series &times = by_time.add(study.title, Style::line_and_points, colour++);
    for (const Record &cycle : table->rows) {
      const Quantity quantity = quantity_of(cycle, key);
      sizes.add(unknowns_of(cycle), quantity.error);
      times.add(cycle.number("time"), quantity.error);
      by_size.y = by_time.y = {"error estimate of " + key, quantity.unit, true};
    }
  }
  by_size.title = "Convergence at '" + results.text("place") + "'";
  by_time.title = by_size.title + ", against time";
  by_size.caption = by_time.caption = "A point for each cycle of refinement.";
  figures.push_back(std::move(by_size));
  figures.push_back(std::move(by_time));
}

} // namespace

void add_convergence_figures(const Record &results, std::vector<Figure> &figures) {
  add_study_figures(results, figures);
  Figure figure{"convergence",
                "Convergence",
                "Of the quantity with the largest relative error, in each cycle of refinement.",
                {"unknowns", "", true},
                {"relative error estimate", "", true}};
  for (const Record *joint :
       {&results, find_in<Record>(results, "joint"), find_in<Record>(results, "reference"),
        find_in<Record>(results, "target")})
    // One cycle is no history, and each result shows its own estimate.
    if (joint != nullptr && rows_of(*joint, "cycles").size() > 1) {
      Figure::Series &series =
          figure.add(joint->title, Style::line_and_points, static_cast<int>(figure.series.size()));
      for (const Record &cycle : rows_of(*joint, "cycles"))
        series.add(unknowns_of(cycle), cycle.number("largest_relative_error"));
    }
  figures.push_back(std::move(figure));
}

} // namespace weldtip
