#include "common/text.h"
#include "support/assessments.h"

#include <weldtip/design_method.h>

// The expected Kt, E W and hot-spot stresses are those of an independent solver with quadratic
// triangles. The lives follow from them and from the codes' curves by hand.
namespace weldtip::tests {
namespace {

Json assess(const std::string &name, const Settings &settings = {}) {
  return solve(cookbook("assess_" + name), settings).at("assessment");
}

const std::string by_nominal_stress = "Assessment/Methods=nominal stress";
/// The throat stress of the cookbook's cruciform joint: 80 MPa on 12 mm, over two throats.
const double throat_stress = 80 * 12 / (2 * 6 / std::sqrt(2));

TEST(Assessment, RootGovernsALoadCarryingCruciform) {
  const Outcome outcome = run(cookbook("assess_cruciform"), {"Report/Figures=true"});
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  const Json assessment = outcome.results().at("assessment");
  EXPECT_EQ(assessment["kind"], "root");
  EXPECT_EQ(assessment["places"].size(), 12U);
  EXPECT_GT(assessment["error"]["cycles"], 0);
  const Json root = worst_check(assessment, "root", "nominal stress");
  EXPECT_TRUE(is_close(root["range"], throat_stress, 1e-9));
  EXPECT_TRUE(is_close(root["cycles"], 2e6 * std::pow(36 / throat_stress, 3), 1e-9));
  EXPECT_TRUE(
      is_close(root["cycles_mean"], root["cycles"].get<double>() * std::pow(10, 0.4), 1e-9));
  EXPECT_TRUE(is_close(root["utilisation"], throat_stress / 36, 1e-8));
  EXPECT_TRUE(is_close(root["allowed_range"], 80 * 36 / throat_stress, 1e-8));
  EXPECT_TRUE(is_close(worst_check(assessment, "toe", "nominal stress")["cycles"],
                       2e6 * std::pow(63.0 / 80, 3), 1e-9));
  EXPECT_THAT(assessment["not_applied"].dump(), HasSubstr("for toes only"));

  const std::string &page = outcome.files.at("report.html");
  EXPECT_THAT(
      page,
      testing::ContainsRegex(
          "headline\">Design life: [0-9]+,000 cycles at a range of 80 MPa, with 97.7 % survival"));
  EXPECT_THAT(page, HasSubstr("Figure 1. S-N curves"));
  EXPECT_EQ(outcome.files.count("joint.svg"), 1U);
}

TEST(Assessment, LoadedCruciformHasTheIndependentStresses) {
  const Json assessment = assess("cruciform", {"Geometry/Cruciform joint/Leg length=7.071"});
  EXPECT_TRUE(is_close(worst_check(assessment, "toe", "notch stress")["Kt"], 4.563, 0.005));
  EXPECT_TRUE(is_close(worst_check(assessment, "root", "notch stress")["Kt"], 5.573, 0.005));
  EXPECT_TRUE(
      is_close(worst_check(assessment, "toe", "hot-spot stress")["range"], 0.994 * 80, 0.005));
  const double per_energy = 80 * 80 / 206000.0;
  EXPECT_TRUE(
      is_close(worst_check(assessment, "toe", "strain energy density")["strain_energy_density"],
               5.277 * per_energy, 0.005));
  EXPECT_TRUE(
      is_close(worst_check(assessment, "root", "strain energy density")["strain_energy_density"],
               6.63 * per_energy, 0.02));
}

TEST(Assessment, UnloadedCruciformHasTheWorkedLives) {
  const Json assessment = assess("fillet", {"Assessment/Code=IIW", "Assessment/Strength factor=1",
                                            "Assessment/Misalignment factor=1"});
  EXPECT_TRUE(is_close(worst_check(assessment, "toe", "notch stress")["Kt"], 2.615, 0.005));
  for (const auto &[method, key, life] : {std::tuple{"nominal stress", "cycles", 1.024e6},
                                          {"hot-spot stress", "cycles", 1.99e6},
                                          {"notch stress", "cycles", 1.27e6},
                                          {"strain energy density", "cycles_mean", 2.40e6}})
    EXPECT_TRUE(is_close(worst_check(assessment, "toe", method)[key], life, 0.015)) << method;
}

TEST(Assessment, ButtWeldHasTheIndependentNotchStress) {
  const Scratch scratch;
  const std::filesystem::path file = scratch.write("a.prm", "set Analysis = assessment\n");
  for (const std::string radius : {"0", "1"})
    EXPECT_TRUE(is_close(
        worst_check(
            solve(file, {"Geometry/Model=butt weld", "Geometry/Butt weld/Toe radius=" + radius,
                         "Loading/Nominal stress=100", "Assessment/Methods=notch stress"})
                .at("assessment"),
            "toe", "notch stress")["Kt"],
        2.139, 0.005))
        << radius;
}

TEST(Assessment, MeshFileGetsItsToesFoundAndRounded) {
  const Json assessment = assess("mesh", {"Assessment/Detail class=80"});
  EXPECT_EQ(assessment["method"], "nominal stress");
  EXPECT_THAT(assessment["place"], testing::AnyOf("toe 1", "toe 4"));
  // These are four toes, and the plain surface opposite the two on the plate.
  EXPECT_EQ(assessment["places"].size(), 6U);
  EXPECT_TRUE(is_close(worst_check(assessment, "toe", "notch stress")["Kt"], 2.257, 0.005));
  EXPECT_TRUE(is_close(worst_check(assessment, "toe", "hot-spot stress")["range"], 100.5, 0.005));
  EXPECT_TRUE(
      is_close(worst_check(assessment, "toe", "strain energy density")["strain_energy_density"],
               1.406e4 / 206000, 0.005));
  EXPECT_TRUE(is_close(worst_check(assessment, "toe", "nominal stress")["cycles"], 1.024e6, 1e-9));
}

TEST(Assessment, HoleThatNoMethodCoversIsNamed) {
  const Scratch scratch;
  const std::string script =
      replace_all(read_file(source("meshes/fillet_joint.geo")), "Plane Surface(1) = {1};",
                  "Point(11) = {50, -8, 0}; Point(12) = {53, -8, 0, 2}; Point(13) = {50, -5, 0, "
                  "2}; Point(14) = {47, -8, 0, 2}; Point(15) = {50, -11, 0, 2};\n"
                  "Circle(11) = {12, 11, 13}; Circle(12) = {13, 11, 14}; Circle(13) = {14, 11, "
                  "15}; Circle(14) = {15, 11, 12};\n"
                  "Curve Loop(2) = {11:14}; Plane Surface(1) = {1, 2};");
  const Outcome outcome = run(cookbook("assess_mesh"), {"Geometry/Mesh file/File=" +
                                                        scratch.write("a.geo", script).string()});
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  EXPECT_EQ(outcome.results()["assessment"].at("not_assessed"), "toe 1");
  EXPECT_THAT(outcome.out, HasSubstr("Design life of the places assessed"));
}

TEST(Assessment, CompressionCountsAsTensionDoes) {
  const auto notch = [](const char *load) {
    return assess("mesh", {std::string("Geometry/Mesh file/Tractions=right: ") + load + ", 0",
                           "Assessment/Methods=notch stress"})["cycles"];
  };
  EXPECT_TRUE(is_close(notch("-100"), notch("100"), 1e-6));
}

TEST(Assessment, FactorsAndClassesActAsTheCodesSay) {
  const auto life = [](Settings settings) {
    settings.push_back(by_nominal_stress);
    return assess("cruciform", settings)["cycles"].get<double>();
  };
  const double plain = life({});
  EXPECT_TRUE(is_close(life({"Assessment/Load factor=1.2", "Assessment/Strength factor=1.25"}),
                       plain / std::pow(1.5, 3), 1e-9));
  EXPECT_TRUE(
      is_close(life({"Assessment/Detail class=root: 45"}), plain * std::pow(1.25, 3), 1e-9));
  EXPECT_TRUE(is_close(life({"Assessment/Detail class=45"}), plain, 1e-9));
  EXPECT_TRUE(is_close(life({"Assessment/Residual stress=relieved", "Assessment/Stress ratio=-1"}),
                       plain * std::pow(1.6, 3), 1e-9));
  EXPECT_TRUE(is_close(life({"Assessment/Misalignment factor=2.1"}), plain / 8, 1e-9));
  EXPECT_TRUE(is_close(life({"Assessment/Code=DNV"}),
                       std::pow(10, 10.970) / std::pow(throat_stress, 3), 1e-9));
  EXPECT_TRUE(is_close(life({"Material/Young's modulus=70000"}), plain / 27, 1e-9));

  const Json thick =
      assess("fillet", {by_nominal_stress, "Assessment/Code=IIW", "Assessment/Strength factor=1",
                        "Geometry/Fillet T-joint/Plate thickness=50"});
  EXPECT_TRUE(is_close(thick["cycles"], 1.024e6 * std::pow(0.5, 0.9), 1e-9));
  EXPECT_EQ(assess("fillet", {by_nominal_stress, "Loading/Nominal stress=40"})["status"],
            "run-out");
}

TEST(Assessment, LifeOutsideTheCurvesIsNoHeadline) {
  const Outcome outcome =
      run(cookbook("assess_cruciform"), {by_nominal_stress, "Loading/Nominal stress=200"});
  EXPECT_EQ(outcome.results()["assessment"]["in_range"], false);
  EXPECT_THAT(outcome.out, HasSubstr("No design life within the method's range, at 200 MPa"));
}

TEST(Assessment, SpectrumIsSummedByMiner) {
  const Scratch scratch;
  const std::string file = scratch.write("blocks.csv", "range,cycles\n80,100\n10,9900\n").string();
  const double knee = 36 * std::cbrt(0.2);
  const double damage = 100 * std::pow(throat_stress / 36, 3) / 2e6 +
                        9900 * std::pow(throat_stress / 8 / knee, 5) / 1e7;
  for (const char *section : {"Assessment", "Service life"}) {
    const Json assessment = assess("cruciform", {by_nominal_stress, "Loading/Nominal stress=3",
                                                 section + std::string("/Spectrum=") + file});
    EXPECT_TRUE(is_close(assessment["repeats"], 0.5 / damage, 1e-9));
    EXPECT_TRUE(is_close(assessment["cycles"], 1e4 * 0.5 / damage, 1e-9));
  }
}

TEST(Assessment, StakeWeldHasTheLifeOfTheJointComparison) {
  const Json compared = solve(cookbook("thin_at_60_mpa"))["governing"][0]["cycles"];
  for (const char *steel : {"235", "690"}) {
    const Json assessment =
        solve(cookbook("t_joint_thin"),
              {"Analysis=assessment", "Assessment/Methods=sqrt J", "Solver/Tolerance=1e-3",
               "Loading/Nominal stress=60", std::string("Material/Yield strength=") + steel})
            .at("assessment");
    EXPECT_TRUE(is_close(assessment["cycles_mean"], compared, 1e-3));
    EXPECT_TRUE(is_close(assessment["cycles"], compared.get<double>() * std::pow(10, -0.36), 1e-3));
  }
}

TEST(Assessment, LaserWeldsGetOnlyTheirOwnMethods) {
  for (const auto &[name, method] :
       {std::pair{"stake_weld", "sqrt J"}, {"lap_weld", "notch stress"}}) {
    const Json assessment = assess(name);
    EXPECT_EQ(assessment["method"], method);
    EXPECT_EQ(worst_check(assessment, "root", "notch stress")["radius"], 0.05);
    EXPECT_THAT(assessment["not_applied"].dump(), HasSubstr("may be unsafe for a laser weld"));
  }
}

/// A method as a user would write it: the stress along the plate 1 mm under a toe, on FAT 100.
class OneMillimetreStress : public DesignMethod {
  DesignStress stress(const DesignCase &own, const JointSolver::State *solved,
                      bool /*is_enriched*/) const override {
    const Solution &solution = solved->solution;
    const Stress under =
        solution.stress(solution.field->near(own.place.position + own.place.inward));
    return {dot(own.place.along, under.traction(own.place.along)), own.code->curve(100)};
  }
};

TEST(Assessment, UsersMethodGetsItsLivesAndMayGovern) {
  // A plugin cannot be taken out of the registry again, so this runs in a child process.
  const auto is_right = [] {
    register_plugin<OneMillimetreStress>("1 mm stress", "Xiao and Yamada 2004.");
    const Json assessment = assess("mesh", {"Assessment/Methods=1 mm stress"});
    return assessment["method"] == "1 mm stress" &&
           is_close(assessment["cycles"], 2e6 / std::pow(1.028, 3), 0.015);
  };
  EXPECT_EXIT(std::_Exit(is_right() ? 0 : 1), testing::ExitedWithCode(0), "");
}

TEST(Assessment, BadInputIsNamed) {
  for (const auto &[setting, message] :
       {std::pair{"Assessment/Detail class=F1", "no class of this code"},
        {"Assessment/Detail class=top: 80", "The joint has no 'top'"},
        {"Assessment/Methods=sqrt J", "No method applies"},
        {"Assessment/Methods=A", "not a method of an assessment"},
        {"Assessment/Governing method=sqrt J", "not used at any place"},
        {"Loading/Pressure=3", "takes no Pressure"},
        {"Fatigue/Stress ratio=0.5", "Assessment/Stress ratio"},
        {"Fatigue/Hot-spot stress/Class=X", "no class of IIW"}})
    EXPECT_TRUE(is_refused(cookbook("assess_cruciform"), {setting}, message));
  EXPECT_TRUE(is_refused(cookbook("assess_fillet"), {"Geometry/Fillet T-joint/Toe crack depth=1"},
                         "for sound welds"));
  EXPECT_TRUE(is_refused(cookbook("thin_from_8mm"), {"Fatigue/Model=notch stress"},
                         "Analysis = assessment"));
}

TEST(Assessment, WorksInASweep) {
  const Outcome outcome =
      run(cookbook("assess_cruciform"),
          {"Analysis=sweep", "Sweep/Analysis=assessment", by_nominal_stress,
           "Sweep/Variable 1/Parameter=Leg length", "Sweep/Variable 1/Values=3, 6"});
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  const std::vector<CsvRow> rows = csv_rows(outcome.files.at("sweep.csv"));
  ASSERT_EQ(rows.size(), 2U);
  EXPECT_TRUE(is_close(std::stod(rows[1].at("cycles [cycles]")),
                       2e6 * std::pow(36 / throat_stress, 3), 1e-6));
  EXPECT_TRUE(is_close(std::stod(rows[0].at("utilisation")), 2 * throat_stress / 36, 1e-6));
}

} // namespace
} // namespace weldtip::tests
