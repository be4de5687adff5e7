#pragma once

#include "input/parameter_store.h"

#include <weldtip/presentation.h>

namespace weldtip {

struct DrawnFigure {
  std::string name;
  std::string title;
  std::string caption;
  /// A whole SVG document.
  std::string svg;
  bool is_leading = false;
};

/// The text of `report.html`, which needs no other file and has no script. `shown` must have an
/// answer.
std::string report_page(const std::string &title,
                        const std::vector<std::pair<std::string, std::string>> &fields,
                        const ParameterStore &input, const Record &results,
                        const Presentation &shown, const std::vector<DrawnFigure> &figures);

} // namespace weldtip
