#include "support/mesh_files.h"

namespace weldtip::tests {
namespace {

TEST(NonlinearInput, ACurveThatIsWrongOrUnusedIsRefused) {
  const auto plastic = cookbook("t_joint_plastic");
  EXPECT_TRUE(is_refused(plastic, {"Material/Hardening exponent=8"}, "inverse: write 0.125"));
  EXPECT_TRUE(is_refused(plastic, {"Material/Cyclic hardening exponent=5"}, "write 0.2"));
  EXPECT_TRUE(is_refused(plastic, {"Material/Hardening exponent=0"}, "at least 0.005"));
  EXPECT_TRUE(is_refused(plastic, {"Material/Hardening exponent="}, "needs the exponent"));
  EXPECT_TRUE(is_refused(plastic, {"Material/Cyclic hardening exponent="}, "Set both"));
  EXPECT_TRUE(is_refused(cookbook("t_joint"), {"Material/Strength coefficient=527"},
                         "Set Law = Ramberg-Osgood"));
  EXPECT_TRUE(
      is_refused(cookbook("t_joint"), {"Contact/Gap=0.009"}, "Set Crack faces = frictionless"));
  for (const auto &[values, cure] : {std::pair{"527, 8", "write 0.125"},
                                     {"-1, 0.1", "positive K"},
                                     {"527", "YIELD STRENGTH, K, N"}})
    EXPECT_TRUE(is_refused(cookbook("own_mesh"),
                           {mesh("Materials=web: 206000, 0.3, 235, ") + values}, cure));

  const Outcome linear = run(plastic, {"Material/Law=linear elastic", "Postprocess/List="});
  EXPECT_EQ(linear.results()["physics"], "linear elasticity");
  EXPECT_THAT(linear.warnings(), HasSubstr("'Material/Strength coefficient' is set, but"));
}

TEST(NonlinearInput, AnAnalysisThatScalesRefusesWhatDoesNotScale) {
  for (const char *name : {"thin_from_8mm", "test_curve", "service_history", "service_spectrum"}) {
    SCOPED_TRACE(name);
    for (const char *physics : {"Contact/Crack faces=frictionless", "Solver/Large rotation=true"})
      EXPECT_TRUE(is_refused(cookbook(name), {physics}, "scales one solution to every load"));
  }
  for (const char *name : {"test_curve", "service_history", "service_spectrum", "service_design"})
    EXPECT_TRUE(is_refused(cookbook(name),
                           {"Material/Law=Ramberg-Osgood", "Material/Hardening exponent=0.13"},
                           "linear elastic"))
        << name;
}

TEST(NonlinearInput, APlasticCheckNeedsJointsAndALaw) {
  const Settings check{"Joint comparison/Plastic check=true"};
  EXPECT_TRUE(is_refused(cookbook("thin_from_8mm"), check, "needs a plastic law"));
  EXPECT_TRUE(is_refused(cookbook("published_thin_from_8mm"), check, "solves no joints"));
}

} // namespace
} // namespace weldtip::tests
