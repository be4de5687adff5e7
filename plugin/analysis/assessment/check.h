#pragma once

#include "analysis/assessment/design_load.h"

#include <weldtip/design_method.h>

namespace weldtip {

/// One place by one method.
struct Check {
  const DesignCase *own;
  std::string method;
  DesignMethod *plugin;
  /// Why it has no result. It is blank if it has one.
  std::string objection = {};

  /// On the solution and on the better one, and the factor that makes their difference an error.
  DesignStress stress = {};
  DesignStress enriched_stress = {};
  double error_factor = 1;
  /// False if its stress is not in proportion to the load. It then has no results for other loads.
  bool scales = true;
  /// Whether it is that of a crack which is there. It then governs its place.
  bool is_of_crack = false;

  bool has_result() const { return objection.empty(); }

  /// Its lives, utilisation and allowed range with their error estimates, and the table "factors".
  Record results(const DesignLoad &load) const;
  /// Adds the largest range of the load against the life, for 97.7 % survival or for 50 %.
  void add_curve(const DesignLoad &load, bool is_mean, Table &table) const;
};

} // namespace weldtip
