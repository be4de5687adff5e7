#pragma once

#include "input/parameter_store.h"
#include "output/writers.h"

#include <weldtip/parameters.h>
#include <weldtip/presentation.h>

namespace weldtip {

struct ReportSettings {
  static void declare_parameters(const Declarations &file);
  static ReportSettings read(const Parameters &file);

  bool is_wanted = true;
  bool has_figures = true;
  std::string title;
  /// The names and the values of the fields for the project, the author and the checker.
  std::vector<std::pair<std::string, std::string>> fields;
};

/// `report.html`, and an SVG file for each figure. If one cannot
/// be drawn, the results get a warning.
Files report_files(const ReportSettings &settings, const std::filesystem::path &file,
                   const ParameterStore &input, Presentation shown, Record &results);

} // namespace weldtip
