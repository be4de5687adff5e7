#pragma once

#include "fatigue/growth/growth_law.h"

#include <weldtip/material.h>

#include <limits>

namespace weldtip {

/// The growth law that the user chose, one of BS 7910 or their own, and the toughness, all in N
/// and mm. doc/growth_laws.md has the constants and their sources.
struct LawChoice {
  /// In mm. A crack below this size may grow under the threshold of a long one.
  static constexpr double short_crack = 1;
  /// A joint with high residual stress grows as one at this stress ratio or above does.
  static constexpr double high_ratio = 0.5;

  static void declare_parameters(const Declarations &section);
  static bool is_users_law(const Parameters &section);
  /// The user's own law is the same whether or not `is_mean` is set.
  LawChoice(const Parameters &section, const Material &material, bool is_mean, bool is_relieved);

  /// At a high stress ratio, and below it. Only `high` has a threshold, which holds at every ratio.
  GrowthLaw high;
  GrowthLaw low;
  bool is_own = false;
  double toughness = std::numeric_limits<double>::infinity();
  /// Its name and constants.
  std::string text;
  /// Why the material is outside the range of the law. It is blank if it is within.
  std::string range_warning;

private:
  void read_own(const Parameters &section, bool has_two_stages);
  void read_standard(const Parameters &section, bool has_two_stages, bool is_mean,
                     bool is_relieved);
  void scale_to_modulus(const Parameters &section, double modulus);
};

} // namespace weldtip
