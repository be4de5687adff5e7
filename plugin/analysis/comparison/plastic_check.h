#pragma once

#include "analysis/comparison/comparison.h"

#include <weldtip/presentation.h>

namespace weldtip {

/// How far the elastic-plastic J and the cyclic J of a comparison's joints are from the elastic J,
/// by a solve at each load of each level. It changes no life.
class PlasticCheck {
public:
  /// These are in the subsection "Joint comparison".
  static void declare_parameters(const Declarations &section);
  /// The comparison must outlive it.
  PlasticCheck(const Parameters &section, const Comparison &comparison);

  /// Adds its numbers to the levels of `lives`, and to their warnings on small-scale yielding.
  /// Without a check, those warnings name it as the cure.
  void add_to(Record &lives, const Context &context);
  /// Takes that cure out of the warnings of a joint's own results, if the check is made.
  void amend(Record &joint) const;

  static void present(const Record &results, Presentation &shown);

private:
  struct Joint {
    std::string role;
    /// The key of its load in a level.
    std::string load_key;
    const ComparedJoint *joint;
    /// Its governing tip at each load that was solved.
    std::vector<std::pair<double, Record>> tips = {};
  };

  const Record &tip_at(Joint &joint, const Quantity &load, const Context &context) const;
  /// `level` has the loads, and may be `row` itself.
  void fill(const Record &level, Record &row, const Context &context);

  /// Those that have a plastic law. There are none unless the check is made.
  std::vector<Joint> joints_;
  double tolerance_ = 0;
};

} // namespace weldtip
