#include "support/run.h"

namespace weldtip::tests {
namespace {

/// A joint at the edge of the sensible range, with the results of independent_joints.edp. Its r_y
/// and F1 are those of the right tip at 30 degrees: of a symmetric joint, the mean of both tips.
struct Joint {
  double face, web, left_crack, right_crack, jaw_distance, stress, force;
  bool is_plane_stress;
  double right_j, left_j, r_y, driving_force;
};

class IndependentJoint : public testing::TestWithParam<Joint> {};

TEST_P(IndependentJoint, IsMetAtDefaultSettings) {
  const Joint &expected = GetParam();
  const Json tips =
      solve(
          cookbook("t_joint"),
          {setting(joint("Face plate thickness"), expected.face),
           setting(joint("Web thickness"), expected.web),
           setting(joint("Left crack length"), expected.left_crack),
           setting(joint("Right crack length"), expected.right_crack),
           expected.jaw_distance < 0 ? joint("Support=underside")
                                     : setting(joint("Jaw distance"), expected.jaw_distance),
           setting("Loading/Nominal stress", expected.stress),
           setting("Loading/Transverse force", expected.force),
           expected.is_plane_stress ? "Material/State=plane stress" : "Material/State=plane strain",
           "Postprocess/Plastic zone size/Angle=30"})
          .at("tips");
  EXPECT_TRUE(is_close(tips[0]["J"], expected.right_j, 1e-3));
  EXPECT_TRUE(is_close(tips[1]["J"], expected.left_j, 1e-3));
  EXPECT_TRUE(is_close(tips[0]["r_y"], expected.r_y, 5e-3));
  EXPECT_TRUE(is_close(tips[0]["F1"], expected.driving_force, 5e-3));
}

INSTANTIATE_TEST_SUITE_P(
    Verification, IndependentJoint,
    testing::Values(Joint{1, 4, 1.8, 1.8, 2, 18, 0, false, 0.0791014, 0.0791021, 0.02482, 9.979},
                    Joint{1, 4, 0.4, 0.4, 1, 25, 0, false, 0.108159, 0.108159, 0.02738, 11.56},
                    Joint{20, 12, 5.4, 5.4, 0, 15, 0, false, 0.0759307, 0.0759307, 0.01399, 5.651},
                    Joint{20, 10, 1, 1, -1, 90, 0, false, 0.21506, 0.21506, 0.04675, 19.03},
                    Joint{5, 8, 1.5, 3.5, 3, 25, 0.4, false, 0.26898, 0.00817666, 0.05723, 23.79},
                    Joint{8, 8, 2.5, 2.5, 3.2, 30, 0, true, 0.0644485, 0.0644487, 0.03987, 9.321}));

} // namespace
} // namespace weldtip::tests
