#pragma once

#include "report/figure.h"

#include <weldtip/results.h>

// Each of these adds the figures whose results are there. All that a figure shows is in the
// results.
namespace weldtip {

/// A record with a solved joint, and what tells its figures from those of another.
struct JointResults {
  const Record &record;
  /// Starts the names of their files.
  std::string prefix;
  /// Ends their titles.
  std::string suffix;

  /// The governing tip, or the worst. Null if there is none.
  const Record *tip() const;
};

void add_joint_figure(const JointResults &joint, std::vector<Figure> &figures);
void add_field_figures(const JointResults &joint, std::vector<Figure> &figures);
void add_tip_figures(const JointResults &joint, std::vector<Figure> &figures);
void add_comparison_figures(const Record &results, std::vector<Figure> &figures);
void add_curve_figures(const Record &results, std::vector<Figure> &figures);
void add_service_figures(const Record &results, std::vector<Figure> &figures);
void add_toe_figures(const Record &results, std::vector<Figure> &figures);
void add_convergence_figures(const Record &results, std::vector<Figure> &figures);

/// Adds a point for each row that has both quantities.
void add_points(const std::vector<Record> &rows, const std::string &x_key, const std::string &y_key,
                Figure::Series &series);

/// All of them, in the order of the report.
std::vector<Figure> figures_of(const Record &results);

} // namespace weldtip
