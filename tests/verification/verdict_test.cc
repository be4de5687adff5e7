#include "support/assessments.h"

// The expected lives follow by hand from the codes' curves.
namespace weldtip::tests {
namespace {

using JointVerdict = AssessedJoint;

const std::string one_sided = "Geometry/Butt weld/Both sides=false";

Settings cruciform(double thickness, double leg, double stress) {
  return {setting("Geometry/Cruciform joint/Plate thickness", thickness),
          setting("Geometry/Cruciform joint/Leg length", leg),
          setting("Loading/Nominal stress", stress)};
}

TEST_F(JointVerdict, LesserOfNominalAndNotchStressGoverns) {
  const Settings joint = cruciform(20, 12, 33.4);
  const Outcome outcome = run_joint("cruciform joint", joint);
  const Json assessment = outcome.results()["assessment"];
  const double throat_stress = 33.4 * 20 / (2 * 12 / std::sqrt(2));
  EXPECT_TRUE(is_close(assessment["cycles"], life_on_class(36, throat_stress), 1e-9));
  EXPECT_THAT(outcome.out, HasSubstr("so the joint fails"));
  EXPECT_EQ(verdict_by(assessment, "nominal stress")["kind"], "root");
  const Json notch = verdict_by(assessment, "notch stress");
  EXPECT_EQ(notch["kind"], "toe");
  EXPECT_EQ(notch["verdict"], "fails");
  EXPECT_EQ(verdict_by(assessment, "hot-spot stress")["covers"], "8 of 12 places");

  const Json chosen =
      assess("cruciform joint", joint + Settings{"Assessment/Governing method=notch stress"});
  EXPECT_EQ(chosen["cycles"], notch["cycles"]);
  // The hot-spot stress cannot see the root, which must not be lost.
  const Outcome blind =
      run_joint("cruciform joint", joint + Settings{"Assessment/Governing method=hot-spot stress"});
  EXPECT_EQ(blind.results()["assessment"]["cycles"], assessment["cycles"]);
  EXPECT_THAT(blind.warnings(), HasSubstr("has no result at the"));
}

TEST_F(JointVerdict, SymmetricPartGivesTheStressesOfTheWholeJoint) {
  for (const double bending : {0.0, 30.0}) {
    const Settings joint =
        cruciform(12, 6, 80) + Settings{setting("Loading/Bending stress", bending)};
    const Json by_part = assess("cruciform joint", joint);
    const Json whole =
        assess("cruciform joint", joint + Settings{"Geometry/Cruciform joint/Use symmetry=false"});
    ASSERT_EQ(by_part["checks"].size(), whole["checks"].size());
    for (const Json &check : by_part["checks"])
      for (const Json &other : whole["checks"])
        if (check["place"] == other["place"] && check["method"] == other["method"]) {
          EXPECT_NEAR(check["utilisation"], other["utilisation"], 0.015)
              << check["place"] << check["method"];
        }
  }
}

TEST_F(JointVerdict, PassingJointNamesAMethodThatFailsIt) {
  const Outcome outcome = run_joint(
      "cover plate", {"Loading/Nominal stress=55", "Assessment/Governing method=notch stress"});
  EXPECT_THAT(outcome.out, HasSubstr("so the joint passes"));
  EXPECT_THAT(outcome.warnings(), HasSubstr("fails by nominal stress, with a utilisation of 1.1 "));
}

TEST_F(JointVerdict, NeitherLifeStepsAtFiveMillimetres) {
  std::vector<Json> lives;
  for (const double thickness : {4.99, 5.0})
    lives.push_back(
        assess("cover plate", {setting("Geometry/Cover plate/Plate thickness", thickness),
                               "Loading/Nominal stress=100"}));
  for (const Json &life : lives)
    EXPECT_TRUE(is_close(life["cycles"], life_on_class(50, 100), 1e-9));
  EXPECT_TRUE(is_close(lives[0]["cycles_mean"], lives[1]["cycles_mean"], 0.01));
}

TEST_F(JointVerdict, MeanLifeLiesMidwayBetweenTwoMethods) {
  const Outcome outcome = run_joint(t_joint, {"Loading/Nominal stress=150"});
  const Json assessment = outcome.results()["assessment"];
  const double by_energy = worst_check(assessment, "toe", "strain energy density")["cycles_mean"];
  EXPECT_TRUE(is_close(assessment["cycles_mean"],
                       std::sqrt(life_on_class(80, 150) * std::pow(10, 0.4) * by_energy), 1e-6));
  EXPECT_THAT(outcome.out, HasSubstr("estimate"));
}

TEST_F(JointVerdict, NoDefectLengthensEitherLife) {
  const Settings fused =
      cruciform(16, 10, 100) + Settings{"Geometry/Cruciform joint/Root length=0"};
  const Json sound = assess("cruciform joint", fused);
  for (const auto &[defect, sizes] :
       {std::pair{"Misalignment", std::vector{0.5, 2.1, 4.0}}, {"Root length", {0.5, 2.1, 8.0}}}) {
    Json last = sound;
    for (const double size : sizes) {
      const Json worse = assess(
          "cruciform joint",
          fused + Settings{setting(std::string("Geometry/Cruciform joint/") + defect, size)});
      for (const char *life : {"cycles", "cycles_mean"})
        EXPECT_LT(worse[life], 1.003 * last[life].get<double>()) << defect << size << life;
      last = worse;
    }
  }
}

TEST_F(JointVerdict, DrawnToeCrackLengthensNeitherLife) {
  const Settings joint{one_sided, "Geometry/Butt weld/Misalignment=-4",
                       "Loading/Nominal stress=-40", "Loading/Bending stress=-45"};
  const Json sound = assess("butt weld", joint);
  const Json cracked = assess(
      "butt weld", joint + Settings{"Geometry/Butt weld/Toe crack depth=2",
                                    "Assessment/Methods=nominal stress, notch stress, strain "
                                    "energy density, crack growth"});
  for (const char *life : {"cycles", "cycles_mean"})
    EXPECT_LT(cracked[life], 1.003 * sound[life].get<double>()) << life;
  EXPECT_FALSE(cracked.contains("not_assessed"));
}

TEST_F(JointVerdict, StatedDefectThatLengthensTheLifeGetsAWarning) {
  const Settings fused = cruciform(20, 5, 80) + Settings{"Geometry/Cruciform joint/Root length=0",
                                                         "Assessment/Code=Eurocode 3"};
  const auto warnings_with = [&](const std::string &defect) {
    return run_joint("cruciform joint", fused + Settings{defect}).warnings();
  };
  EXPECT_THAT(warnings_with("Assessment/Misalignment factor=1.06"),
              HasSubstr("replaces IIW's default"));
  EXPECT_THAT(warnings_with("Assessment/Misalignment factor=1.5"),
              testing::Not(HasSubstr("replaces IIW's default")));
  EXPECT_THAT(warnings_with("Assessment/Detail class=63"), HasSubstr("yet it lengthens the life"));
}

TEST_F(JointVerdict, MeanLifeIsNeverBelowTheDesignLife) {
  const Json assessment =
      assess(t_joint, {"Geometry/Fillet T-joint/Plate thickness=20", "Loading/Bending stress=150",
                       "Assessment/Constants/Mean stress factor=1.8"});
  EXPECT_GE(assessment["cycles_mean"], assessment["cycles"]);
}

TEST_F(JointVerdict, SurfaceOfAMeshTakesTheClassOfAButtWeldsRoot) {
  const Json assessment =
      assess("mesh file",
             {"Geometry/Mesh file/File=" + source("meshes/fillet_joint.geo").string(),
              "Geometry/Mesh file/Length unit=3", "Geometry/Mesh file/Supports=left: x; corner: y",
              "Geometry/Mesh file/Tractions=right: 100, 0", "Assessment/Methods=notch stress",
              "Assessment/Detail class=surface: 36"});
  EXPECT_EQ(assessment["kind"], "surface");
  EXPECT_TRUE(
      is_close(assessment["cycles"], life_on_class(36 * std::pow(25.0 / 48, 0.2), 100), 1e-6));
}

TEST_F(JointVerdict, ShorterOfTwoNearlyEqualLivesGoverns) {
  for (const double offset : {0.0004, -0.0004}) {
    const Json assessment = assess("stake welded T-joint",
                                   {joint("Weld width=3"), setting(joint("Weld offset"), offset),
                                    "Loading/Nominal stress=22", "Assessment/Methods=sqrt J"});
    EXPECT_EQ(assessment["place"], offset > 0 ? "left" : "right");
    EXPECT_LT(assessment["cycles"], assessment["places"][1]["cycles"]);
  }
}

TEST_F(JointVerdict, RootOfAButtWeldFromOneSideIsAPlace) {
  for (const auto &[bending, stress] : {std::pair{0.0, 100.0}, {-60.0, 160.0}}) {
    const Json assessment = assess("butt weld", {one_sided, "Loading/Nominal stress=100",
                                                 setting("Loading/Bending stress", bending)});
    EXPECT_EQ(assessment["place"], "root");
    EXPECT_TRUE(is_close(assessment["cycles"], life_on_class(71, stress), 1e-9));
  }
  const Settings weld{one_sided, "Loading/Nominal stress=90"};
  EXPECT_TRUE(is_close(
      assess("butt weld", weld + Settings{"Assessment/Governing method=notch stress"})["cycles"],
      life_on_class(71, 90), 1e-9));
  EXPECT_EQ(assess("butt weld", weld + Settings{"Assessment/Methods=notch stress"})["not_assessed"],
            "root");
  EXPECT_TRUE(is_close(
      assess("butt weld", weld + Settings{nominal_only, "Assessment/Detail class=80"})["cycles"],
      life_on_class(80, 90), 1e-9));
}

TEST_F(JointVerdict, PlainSurfaceOppositeAToeIsOnTheParentMetalsCurve) {
  const Settings load{"Loading/Nominal stress=100", "Loading/Bending stress=-100"};
  for (const char *methods : {"nominal stress, notch stress", "notch stress"}) {
    const Json assessment =
        assess(t_joint, load + Settings{std::string("Assessment/Methods=") + methods});
    EXPECT_EQ(assessment["kind"], "surface");
    EXPECT_TRUE(is_close(assessment["cycles"], 2e6 * std::pow(160.0 / 200, 5), 1e-9));
  }
  // A shear force on the end of the mesh's plate bends it by 6 V x / t^2 at the left toe.
  const Json meshed =
      assess("mesh file",
             {"Geometry/Mesh file/File=" + source("meshes/fillet_joint.geo").string(),
              "Geometry/Mesh file/Supports=left: x, y",
              "Geometry/Mesh file/Tractions=right: 100, 2.5", "Assessment/Methods=notch stress"});
  EXPECT_TRUE(is_close(worst_check(meshed, "surface", "notch stress")["range"],
                       100 + 6 * 2.5 * 112 / 16, 0.003));
}

TEST_F(JointVerdict, MetalIsThatAtThePlace) {
  const Settings joint{
      "Geometry/Mesh file/File=" + source("meshes/fillet_joint.geo").string(),
      "Geometry/Mesh file/Supports=left: x; corner: y", "Geometry/Mesh file/Tractions=right: 60, 0",
      "Geometry/Mesh file/Materials=steel: 70000, 0.33, 235", "Assessment/Methods=notch stress"};
  EXPECT_TRUE(
      is_close(assess("mesh file", joint)["cycles"], life_on_class(71, 60 * 2.257 * 1.2), 0.01));
}

TEST_F(JointVerdict, ToeInCompressionShowsItsLargestStress) {
  const Outcome outcome =
      run_joint(t_joint, {"Loading/Bending stress=-100", "Assessment/Methods=notch stress",
                          "Report/Figures=true"});
  const Json results = outcome.results();
  const std::string place = results["assessment"]["place"];
  double peak = 0;
  for (const Json &toe : results["joint"]["toes"])
    peak = toe["name"] == place ? toe["peak_stress"].get<double>() : peak;
  EXPECT_TRUE(is_close(peak, -254, 0.005));
  EXPECT_THAT(outcome.files.at("stress_zoom.svg"), HasSubstr(place));
}

TEST_F(JointVerdict, WarningOfAPlaceThatSeemsHarmlessIsKept) {
  EXPECT_THAT(run_joint(t_joint, {"Geometry/Fillet T-joint/Both sides=true",
                                  "Loading/Nominal stress=-60", "Loading/Bending stress=160",
                                  "Solver/Tolerance=2e-2", "Assessment/Methods=crack growth"})
                  .warnings(),
              HasSubstr("The load never opens the crack"));
}

TEST_F(JointVerdict, SettingThatReachesNoResultIsReported) {
  const auto expect_unused = [&](const std::string &model, const Settings &base,
                                 const Settings &unused) {
    const std::string warnings = run_joint(model, base + unused).warnings();
    for (const std::string &text : unused)
      EXPECT_THAT(warnings,
                  testing::ContainsRegex(text.substr(0, text.find('=')) + "[^\"]*not use"))
          << text;
  };
  expect_unused(
      "stake welded T-joint",
      {"Loading/Nominal stress=40", "Assessment/Methods=sqrt J, hot-spot stress"},
      {"Assessment/Constants/Mean stress factor=0.8", "Assessment/Constants/Standard deviation=0.3",
       "Assessment/Constants/Slope=4", "Assessment/Constants/Thickness exponent=0.1",
       "Assessment/Constants/Parent metal class=100", "Assessment/Residual stress=relieved",
       "Assessment/Nominal stress over load=2", "Fatigue/Hot-spot stress/Class=80"});
  expect_unused(t_joint, {"Loading/Bending stress=90", "Assessment/Methods=notch stress"},
                {"Assessment/Constants/Cut-off=1e8", "Assessment/Misalignment factor=1.3",
                 "Fatigue/Notch stress/Root=U", "Geometry/Fillet T-joint/Toe radius=6"});
  EXPECT_THAT(
      run_joint(t_joint, {nominal_only, "Loading/Nominal stress=90", "Assessment/Constants/Slope=4",
                          "Assessment/Residual stress=relieved"})
          .warnings(),
      Not(HasSubstr("not use")));
}

TEST_F(JointVerdict, CodesHaveTheirCheckedConstants) {
  const auto by_dnv = [&](const std::string &model, const Settings &settings) {
    return assess(model, settings + Settings{nominal_only, "Assessment/Code=DNV"})["cycles"];
  };
  const auto on_curve = [](double intercept, double range) {
    return std::pow(10, intercept) / std::pow(range, 3);
  };
  EXPECT_TRUE(
      is_close(by_dnv("butt weld", {"Loading/Nominal stress=500", "Assessment/Detail class=C"}),
               std::pow(10, 15.117) / std::pow(500, 4), 1e-9));
  for (const auto &[offset, km] : {std::pair{2.0, 1.0}, {3.0, 1.15}})
    EXPECT_TRUE(is_close(
        by_dnv("butt weld", {"Loading/Nominal stress=80", "Geometry/Butt weld/Plate thickness=20",
                             setting("Geometry/Butt weld/Misalignment", offset)}),
        on_curve(12.010, km * 80), 1e-9));
  EXPECT_TRUE(is_close(by_dnv("butt weld", {"Loading/Nominal stress=80", one_sided}),
                       on_curve(11.546, 80), 1e-9));
  EXPECT_TRUE(is_close(by_dnv("cover plate", {"Loading/Nominal stress=60",
                                              "Geometry/Cover plate/Plate thickness=30"}),
                       on_curve(10.970, 60 * std::pow(30 / 25.0, 0.25)), 1e-9));
  EXPECT_TRUE(
      is_close(by_dnv("cover plate", {"Loading/Nominal stress=60"}), on_curve(11.398, 60), 1e-9));

  const Outcome eurocode =
      run_joint("butt weld", {"Loading/Nominal stress=55", "Assessment/Code=Eurocode 3",
                              "Assessment/Methods=notch stress"});
  EXPECT_TRUE(is_close(eurocode.results()["assessment"]["cycles"],
                       life_on_class(225, 55 * 2.139 * 1.25), 0.01));
  EXPECT_THAT(eurocode.out, HasSubstr("95 % survival by Eurocode 3"));
  EXPECT_THAT(run_joint("butt weld", {one_sided, nominal_only, "Loading/Nominal stress=40",
                                      "Material/Young's modulus=70000"})
                  .warnings(),
              HasSubstr("set Assessment/Detail class to 12"));
  EXPECT_THAT(run_joint("cruciform joint",
                        cruciform(10, 7, 40) + Settings{nominal_only, "Assessment/Code=Eurocode 3",
                                                        "Geometry/Cruciform joint/Misalignment=2"})
                  .warnings(),
              HasSubstr("offset of up to 15 %"));
}

TEST_F(JointVerdict, ServiceLifeNamesWhatGovernsItsCurve) {
  const Settings service{"Analysis=service life", "Service life/Curve=design"};
  for (const char *detail_class : {"100", "225"}) {
    const Outcome outcome =
        run(file, service + Settings{table("Spectrum", "range,cycles\n380,1000\n"),
                                     std::string("Service life/Detail class=") + detail_class});
    EXPECT_TRUE(
        is_close(outcome.results()["service"]["cycles"], 2e6 * std::pow(160.0 / 380, 5), 1e-9));
    EXPECT_TRUE(is_close(outcome.results()["service"]["equivalent_range"], 380, 1e-9));
    EXPECT_THAT(outcome.out, HasSubstr("is lower"));
  }
  // DNV's curve F with cathodic protection has log a = 11.455 above its knee, and 15.091 below.
  for (const auto &[range, life] : {std::pair{"30", std::pow(10, 15.091) / std::pow(30, 5)},
                                    {"100", std::pow(10, 11.455) / 1e6}})
    EXPECT_TRUE(is_close(
        solve(file,
              service + Settings{table("Spectrum", std::string("range,cycles\n") + range + ",9\n"),
                                 "Service life/Code=DNV", "Service life/Detail class=F",
                                 "Service life/Constants/Knee=1e6"})["service"]["cycles"],
        life, 0.003));
}

TEST_F(JointVerdict, ReportCanBeCheckedAndSigned) {
  const Outcome outcome =
      run_joint("cruciform joint",
                cruciform(12, 6, 80) + Settings{"Report/Project=Crane <7>", "Report/Figures=true"});
  const std::string &page = outcome.files.at("report.html");
  for (const char *text :
       {"Project:</span> Crane &lt;7&gt;", "Author:", "Checker:", "survival by IIW",
        "not certified", "root, by nominal stress", "toe, by hot-spot stress",
        "toe, by notch stress", "root, by strain energy density", "Mesh and stress at the notch"})
    EXPECT_THAT(page, HasSubstr(text));
  EXPECT_THAT(page, Not(HasSubstr("numerical error is")));
  EXPECT_THAT(outcome.files.at("stress_zoom.svg"), HasSubstr("upper right root"));
  const Json places = outcome.results()["assessment"]["places"];
  EXPECT_EQ(
      std::count_if(places.begin(), places.end(),
                    [](const Json &place) { return place["same_as"].get<std::string>().empty(); }),
      3);
}

} // namespace
} // namespace weldtip::tests
