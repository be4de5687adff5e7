#pragma once

#include <weldtip/figure.h>
#include <weldtip/results.h>

#include <optional>
#include <string>
#include <vector>

namespace weldtip {

/// What a reader wants first. It opens the report.
struct Answer {
  /// One line, such as "J = 0.2173 N/mm".
  std::string headline;
  /// Whole sentences on what the headline is, and is not.
  std::string detail;
  /// The tables that are shown under it, if it is one result of several.
  Record tables = {};
};

/// Explains a result to the reader of the report.
struct Symbol {
  /// The result's key in its record.
  std::string key;
  /// What the report's tables print in place of the key.
  std::string heading;
  /// Its entry in the glossary. If this is blank, the heading needs none.
  std::string meaning = {};
};

/// What an analysis or a postprocessor shows of its results in the report, beside their tables.
///
/// The report only lays this out and draws it. It is asked for once, on the first rank, after the
/// run, and never in a case of a sweep. The results may then be incomplete, if the run was refused.
struct Presentation {
  /// Whoever presents later may replace it. A refusal always does.
  std::optional<Answer> answer;
  /// One without any points is left out.
  std::vector<Figure> figures;
  std::vector<Symbol> symbols;
  /// The publications and codes that the results rest on, each as a whole citation.
  std::vector<std::string> sources;
  /// If false, no figure will be drawn, and a presenter may save itself the work of a large one.
  bool wants_figures = true;
  /// Tables that only the report shows, such as the steps of a calculation for a checker.
  Record calculation = {};
  /// If true, the report has fields for the project, the author and the checker even while they
  /// are blank, so that they can be filled in by hand.
  bool is_for_signing = false;
};

/// A quantity as a sentence has it: "1.234 ± 0.002 mm", or "unknown".
std::string with_error(const Quantity &quantity);

/// Adds a point to a series for each row that has both quantities.
void add_points(const std::vector<Record> &rows, const std::string &x_key, const std::string &y_key,
                Figure::Series &series);

} // namespace weldtip
