#include "support/assessments.h"

#include <fmt/core.h>

#include <random>

// What must not change a life, tried on a seeded random joint of each built-in kind under each
// code.
namespace weldtip::tests {
namespace {

/// A random joint, with the settings that change it.
struct RandomJoint {
  std::string model;
  Settings dimensions;
  /// The range of each load, by its parameter. The first is the joint's own.
  std::vector<std::pair<std::string, double>> loads;
  /// These make the joint worse, and these its mirror image.
  Settings worse = {};
  Settings mirrored = {};
};

const std::vector<std::string> weld_models{
    "butt weld",        "fillet T-joint", "cruciform joint",      "cover plate",
    "double lap joint", "lap weld",       "stake welded T-joint", "sandwich panel"};
const std::vector<std::string> design_codes{"IIW", "Eurocode 3", "DNV"};

class LifeInvariant : public AssessedJoint, public testing::WithParamInterface<std::size_t> {
protected:
  double between(double from, double to) {
    return from + (to - from) * std::ldexp(static_cast<double>(random_()), -32);
  }

  RandomJoint random_joint() {
    const std::string &model = weld_models[GetParam() / design_codes.size()];
    const auto set = [&](const char *name, double value) {
      return setting("Geometry/" + model + "/" + name, value);
    };
    const double t = between(6, 30);
    const double bending = between(-45, 45);
    RandomJoint joint{model,
                      {set("Plate thickness", t)},
                      {{"Nominal stress", between(60, 90)}, {"Bending stress", bending}}};
    const double leg = between(0.5, 0.7) * t;
    const double offset = between(0.03, 0.15) * t;
    if (model == "butt weld" || model == "cruciform joint") {
      joint.dimensions.push_back(set("Misalignment", offset));
      joint.mirrored = {set("Misalignment", -offset)};
      joint.worse = {set("Misalignment", 1.5 * offset)};
      if (model == "butt weld" && code() == "DNV")
        joint.dimensions.emplace_back("Geometry/Butt weld/Both sides=false");
    } else if (model == "fillet T-joint") {
      joint.dimensions = joint.dimensions + Settings{set("Leg length", leg),
                                                     "Geometry/Fillet T-joint/Both sides=true"};
      joint.mirrored = {setting("Loading/Bending stress", -bending)};
      joint.worse = {"Assessment/Misalignment factor=1.5"};
    } else if (model == "cover plate" || model == "double lap joint") {
      joint.dimensions.push_back(set("Leg length", leg));
      joint.worse = {set("Leg length", 0.7 * leg)};
      if (model == "double lap joint")
        joint.mirrored = {setting("Loading/Bending stress", -bending)};
    } else if (model == "lap weld")
      joint = {model,
               {set("Upper sheet thickness", between(1, 2)), set("Length", 60)},
               {{"Nominal stress", between(30, 50)}},
               {set("Weld width", 0.6)}};
    else if (model == "stake welded T-joint") {
      const double force = between(0.05, 0.2);
      joint = {model,
               {set("Weld width", 3), set("Weld offset", 0.2), set("Web length", 60)},
               {{"Nominal stress", between(35, 50)}, {"Transverse force", force}},
               {set("Weld width", 2.5)},
               {set("Weld offset", -0.2), setting("Loading/Transverse force", -force)}};
    } else
      joint = {
          model, {set("Webs", 2)}, {{"Pressure", between(0.01, 0.02)}}, {set("Crack length", 1.5)}};
    return joint;
  }

  const std::string &code() const { return design_codes[GetParam() % design_codes.size()]; }

  Settings common_settings() const {
    return {"Assessment/Code=" + code(), "Solver/Tolerance=2e-2", "Assessment/Required cycles=1e6",
            "Postprocess/List="};
  }

  static Settings loads_times(const RandomJoint &joint, double factor) {
    Settings settings;
    for (const auto &[name, range] : joint.loads)
      settings.push_back(setting("Loading/" + name, factor * range));
    return settings;
  }

  /// The cycle with this ratio as a spectrum of the first load, and as a history of all the loads.
  std::vector<std::string> tables_of(const RandomJoint &joint, double ratio) {
    const double peak = joint.loads.front().second / (1 - ratio);
    std::string history = "time";
    for (const auto &[name, range] : joint.loads)
      history += "," + name;
    int time = 0;
    for (const double part_of_peak : {ratio, 1.0, ratio, 0.5 * (1 + ratio), 1.0, ratio}) {
      history += fmt::format("\n{}", ++time);
      for (const auto &[name, range] : joint.loads)
        history += fmt::format(",{}", part_of_peak * range / (1 - ratio));
    }
    return {table("Spectrum", fmt::format("min,max,cycles\n{},{},50\n", ratio * peak, peak)),
            table("History", history + "\n")};
  }

  /// Compares the verdict of every method, and both lives of the joint.
  static void expect_same(const Json &found, const Json &expected, double tolerance,
                          const std::string &change) {
    SCOPED_TRACE(change);
    ASSERT_EQ(found["verdicts"].size(), expected["verdicts"].size());
    for (std::size_t i = 0; i < expected["verdicts"].size(); ++i)
      EXPECT_TRUE(is_close(found["verdicts"][i]["utilisation"],
                           expected["verdicts"][i]["utilisation"], tolerance))
          << expected["verdicts"][i]["method"];
    for (const char *key : {"cycles", "cycles_mean"}) {
      // Below the knee a life goes as the 22nd power of the stress.
      const double slope = expected[key].is_null() || expected[key] > 5e6 ? 22 : 4;
      EXPECT_TRUE(expected[key].is_null() ? testing::AssertionResult(found[key].is_null())
                                          : is_close(found[key], expected[key], slope * tolerance))
          << key;
    }
  }

  static void expect_no_longer(const Json &worse, const Json &better, const std::string &change) {
    for (const char *key : {"cycles", "cycles_mean"})
      if (!better[key].is_null()) {
        EXPECT_TRUE(!worse[key].is_null() && worse[key] <= 1.005 * better[key].get<double>())
            << change << " " << key << worse[key] << better[key];
      }
    EXPECT_GE(worse["utilisation"], 0.999 * better["utilisation"].get<double>()) << change;
  }

private:
  std::mt19937 random_{static_cast<unsigned>(GetParam())};
};

TEST_P(LifeInvariant, HoldsForEveryMethodOfStress) {
  const RandomJoint joint = random_joint();
  const double ratio = -between(0.2, 3);
  // DNV has no mean stress factor, and the other two are tried where theirs has an effect.
  const Settings base = joint.dimensions + common_settings() + loads_times(joint, 1) +
                        Settings{code() == "DNV" ? "Assessment/Residual stress=high"
                                                 : "Assessment/Residual stress=relieved"};
  const Settings constant = base + Settings{setting("Loading/Stress ratio", ratio)};
  const Json expected = assess(joint.model, constant);

  // The reversed load with the reciprocal ratio has the same two ends.
  expect_same(assess(joint.model, constant + loads_times(joint, -1) +
                                      Settings{setting("Loading/Stress ratio", 1 / ratio)}),
              expected, 1e-3, "sign");
  for (const std::string &load : tables_of(joint, ratio))
    expect_same(assess(joint.model, base + Settings{load}), expected, 2e-3, load);
  if (!joint.mirrored.empty())
    expect_same(assess(joint.model, constant + joint.mirrored), expected, 5e-3, "mirror image");
  expect_no_longer(assess(joint.model, constant + loads_times(joint, between(1.01, 1.3))), expected,
                   "higher load");
  expect_no_longer(assess(joint.model, constant + joint.worse), expected, "worse joint");

  double shortest = HUGE_VAL;
  for (const Json &verdict : expected["verdicts"])
    if (!verdict["cycles"].is_null() &&
        (verdict["method"] == "nominal stress" || verdict["method"] == "notch stress"))
      shortest = std::min(shortest, verdict["cycles"].get<double>());
  if (expected["method"] != "sqrt J" && !expected["cycles"].is_null()) {
    EXPECT_TRUE(is_close(expected["cycles"], shortest, 1e-6));
  }
}

INSTANTIATE_TEST_SUITE_P(Joints, LifeInvariant, testing::Range<std::size_t>(0, 24));

class OtherInvariant : public LifeInvariant {};

TEST_P(OtherInvariant, MeshFileGivesTheLivesOfTheBuiltInJoint) {
  const double t = between(6, 40);
  const double side = between(0.3, 0.5) * t;
  const double leg = between(0.4, 0.7) * t;
  const double stress = between(90, 150) * (code() == "DNV" ? -1 : 1);
  const double top = leg + 4 * side;
  std::string script;
  int point = 0;
  for (const auto &[x, y] : {std::pair{-6 * t, -t},
                             {6 * t, -t},
                             {6 * t, 0.0},
                             {side + leg, 0.0},
                             {side, leg},
                             {side, top},
                             {-side, top},
                             {-side, leg},
                             {-side - leg, 0.0},
                             {-6 * t, 0.0}})
    script += fmt::format("Point({}) = {{{}, {}, 0, {}}};\n", ++point, x, y, t);
  const std::string shipped = read_file(source("meshes/fillet_joint.geo"));
  script += shipped.substr(shipped.find("For i"));

  // A mesh knows neither its classes nor its misalignment, so both joints are given them.
  const Settings stated =
      common_settings() + Settings{"Assessment/Detail class=71",
                                   "Fatigue/Hot-spot stress/Class=100",
                                   "Assessment/Misalignment factor=1", "Solver/Tolerance=5e-3"};
  expect_same(
      assess("mesh file",
             stated + Settings{"Geometry/Mesh file/File=" + scratch.write("a.geo", script).string(),
                               "Geometry/Mesh file/Supports=left: x; corner: y",
                               fmt::format("Geometry/Mesh file/Tractions=right: {}, 0", stress)}),
      assess(t_joint,
             stated + Settings{setting("Geometry/Fillet T-joint/Plate thickness", t),
                               setting("Geometry/Fillet T-joint/Attachment thickness", 2 * side),
                               setting("Geometry/Fillet T-joint/Leg length", leg),
                               setting("Loading/Nominal stress", stress)}),
      3e-3, "mesh file");
}

TEST_P(OtherInvariant, HoldsForAGrowingCrack) {
  // The three codes take a toe's flaw, a root on its path, and a specimen's crack in turn.
  const std::vector<RandomJoint> joints{
      {t_joint, {}, {{"Nominal stress", between(100, 150)}}, {"Assessment/Initial flaw depth=0.3"}},
      {"stake welded T-joint",
       {joint("Weld width=3"), "Remaining life/Growth limit=0.3"},
       {{"Nominal stress", between(50, 60)}},
       {joint("Weld width=2.5")}},
      {"edge cracked plate",
       {"Remaining life/Growth limit=3"},
       {{"Nominal stress", between(30, 50)}},
       {"Assessment/Misalignment factor=1.2"}}};
  const RandomJoint &cracked = joints.at(GetParam());
  const Settings base = cracked.dimensions + common_settings() + loads_times(cracked, 1) +
                        Settings{"Assessment/Methods=crack growth"};
  const Settings constant = base + Settings{"Loading/Stress ratio=-1"};
  const Json expected = assess(cracked.model, constant);
  ASSERT_FALSE(expected["cycles"].is_null());
  expect_same(assess(cracked.model, constant + loads_times(cracked, -1)), expected, 2e-3, "sign");
  for (const std::string &load : tables_of(cracked, -1))
    expect_same(assess(cracked.model, base + Settings{load}), expected, 2e-3, load);
  expect_no_longer(assess(cracked.model, constant + loads_times(cracked, 1.1)), expected,
                   "higher load");
  expect_no_longer(assess(cracked.model, constant + cracked.worse), expected, "worse joint");
}

INSTANTIATE_TEST_SUITE_P(Codes, OtherInvariant, testing::Range<std::size_t>(0, 3));

} // namespace
} // namespace weldtip::tests
