#include "common/error_estimates.h"
#include "output/warnings.h"
#include "output/writers.h"
#include "support/run.h"

#include <limits>

namespace weldtip::tests {
namespace {

double error_of(const Record &record, const std::string &key) {
  return std::get<Quantity>(record.find(key)->value).error.value();
}

TEST(Results, ErrorIsTheFactorTimesTheChange) {
  Record coarse;
  Record fine;
  coarse.set("a", Quantity::controlled(10, "mm"));
  fine.set("a", Quantity::controlled(10.1, "mm"));
  coarse.set("unchanged", Quantity::controlled(2, "mm"));
  fine.set("unchanged", Quantity::controlled(2, "mm"));
  coarse.set("vanishes", Quantity::computed(7, "mm"));
  add_error_estimates(coarse, fine, 3);
  EXPECT_NEAR(error_of(coarse, "a"), 0.3, 1e-12);
  EXPECT_NEAR(error_of(coarse, "unchanged"), 0.003 * 2, 1e-12);
  EXPECT_EQ(error_of(coarse, "vanishes"), 7);
  EXPECT_EQ(largest_error(coarse).key, "a");
  EXPECT_NEAR(largest_error(coarse).relative_error, 0.03, 1e-12);
}

TEST(Results, NumberThatIsNotFiniteBecomesNullAndARefusal) {
  for (const double value : {std::nan(""), std::numeric_limits<double>::infinity()}) {
    Record results;
    results.set("life", Quantity::given(value, "cycles"));
    const Json json = Json::parse(json_text(results, {}));
    EXPECT_TRUE(json.at("life").is_null());
    EXPECT_EQ(json.at("trustworthy"), false);
    EXPECT_TRUE(has_refusal(results));
  }
}

TEST(Results, NestedTableCarriesItsParentsLabelAndWarningsIntoCsv) {
  Record results;
  Table &tips = results.table("tips");
  tips.labels = {"name"};
  Record &tip = tips.rows.emplace_back();
  tip.title = "tip one";
  tip.set_text("name", "=a,\"b\"");
  tip.warn("Too large.");
  tip.table("rings").rows.emplace_back().set("radius", Quantity::given(-1.5, "mm"));
  EXPECT_EQ(csv_files(results).at("rings.csv"),
            "name,radius [mm],warnings\n\"'=a,\"\"b\"\"\",-1.5,Too large.\n");
  EXPECT_EQ(collect_warnings(results).at(0).message, "Too large. (tip one)");
}

} // namespace
} // namespace weldtip::tests
