#include "postprocess/manager.h"
#include "support/run.h"

#include <weldtip/errors.h>

namespace weldtip::tests {
namespace {

TEST(Plugins, PostprocessorsRunAfterThoseTheyNeed) {
  std::map<std::string, std::vector<std::string>> needs{{"a", {"b", "c"}}, {"b", {"c"}}};
  EXPECT_THAT(
      sort_by_requirements({"a", "c"}, [&](const std::string &name) { return needs[name]; }),
      testing::ElementsAre("c", "b", "a"));
}

TEST(Plugins, CycleOfRequirementsIsShown) {
  std::map<std::string, std::vector<std::string>> needs{{"a", {"b"}}, {"b", {"c"}}, {"c", {"b"}}};
  EXPECT_THAT(
      [&] { sort_by_requirements({"a"}, [&](const std::string &name) { return needs[name]; }); },
      testing::ThrowsMessage<InputError>(HasSubstr("b -> c -> b")));
}

TEST(Plugins, ListingOneRunsWhatItNeedsAndItsCheckAndNoMore) {
  const Outcome outcome = run(cookbook("t_joint"), {"Postprocess/List=driving force"});
  const Json tip = outcome.results().at("tips").at(0);
  for (const char *key : {"J", "K_I", "mpzr_angle", "r_y", "F1", "small_scale_yielding"})
    EXPECT_TRUE(tip.contains(key)) << key;
  EXPECT_EQ(outcome.files.count("solution.vtu"), 0U);
  EXPECT_FALSE(solve(cookbook("t_joint"), {"Postprocess/List="}).at("tips").at(0).contains("r_y"));
}

} // namespace
} // namespace weldtip::tests
