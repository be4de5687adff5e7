#pragma once

#include "common/registrations.h"

#include <weldtip/results.h>
#include <weldtip/solution.h>

namespace weldtip {

/// A user's postprocessor may integrate Tip::samples as if every crack were straight, free and
/// linear elastic. This warns where one is not. It says nothing of a built-in postprocessor.
inline void warn_of_unknown_terms(const std::string &postprocessor, const Tip &tip,
                                  Record &results) {
  const bool has_faces = !tip.face_samples.empty();
  if ((!has_faces && tip.energy_samples.empty()) || is_built_in_postprocessor(postprocessor))
    return;
  results.warn(
      std::string(has_faces ? "The crack's faces are curved or touch within the rings"
                            : "The law or the strain is not linear") +
      ". If your postprocessor '" + postprocessor +
      "' integrates Tip::samples, it is right only if it also reads " +
      (has_faces ? "Tip::face_samples and TipSample::is_beyond_cut." : "Tip::energy_samples."));
}

} // namespace weldtip
