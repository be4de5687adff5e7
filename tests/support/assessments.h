#pragma once

#include "support/run.h"

namespace weldtip::tests {

/// The check with the highest utilisation among those of one kind of place and one method.
inline Json worst_check(const Json &assessment, const std::string &kind,
                        const std::string &method) {
  Json worst;
  for (const Json &check : assessment.at("checks"))
    if (check["kind"] == kind && check["method"] == method &&
        (worst.is_null() || check["utilisation"] > worst["utilisation"]))
      worst = check;
  EXPECT_FALSE(worst.is_null()) << kind << " by " << method;
  return worst;
}

/// What one method says of the whole joint.
inline Json verdict_by(const Json &assessment, const std::string &method) {
  for (const Json &verdict : assessment.at("verdicts"))
    if (verdict["method"] == method)
      return verdict;
  ADD_FAILURE() << "There is no verdict by " << method;
  return {};
}

inline Settings operator+(Settings settings, const Settings &more) {
  settings.insert(settings.end(), more.begin(), more.end());
  return settings;
}

/// The life on a curve of slope 3 with this class.
inline double life_on_class(double detail_class, double range) {
  return 2e6 * std::pow(detail_class / range, 3);
}

/// Assesses built-in joints of S355, which are described by settings alone.
class AssessedJoint : public testing::Test {
protected:
  Outcome run_joint(const std::string &model, const Settings &settings) const {
    return run(file, Settings{"Geometry/Model=" + model} + settings);
  }
  Json assess(const std::string &model, const Settings &settings) const {
    return solve(file, Settings{"Geometry/Model=" + model} + settings).at("assessment");
  }
  /// The setting that names a new table as the `History` or the `Spectrum`.
  std::string table(const std::string &kind, const std::string &text) {
    return "Loading/" + kind + "=" +
           scratch.write("load_" + std::to_string(++tables_) + ".csv", text).string();
  }

  Scratch scratch;
  std::filesystem::path file =
      scratch.write("joint.prm", "set Analysis = assessment\nsubsection Material\n"
                                 "  set Yield strength = 355\nend\n");
  const std::string nominal_only = "Assessment/Methods=nominal stress";
  const std::string t_joint = "fillet T-joint";

private:
  int tables_ = 0;
};

} // namespace weldtip::tests
