#include "postprocess/joint_sketch.h"
#include "report/figure_layout.h"
#include "report/gnuplot.h"
#include "report/gnuplot_script.h"
#include "support/run.h"

#include <random>

namespace weldtip::tests {
namespace {

/// The right half of a strip of 400 by 10 mm.
Model half_strip() {
  Model model;
  model.mesh.add_grid({0, 5, 200}, {0, 10});
  model.mesh.name_boundary("middle", [](Point point, Vector) { return point.x == 0; });
  model.symmetries = {{"middle", {{"right", "left"}}}};
  model.tips = {{"right", {5, 0}, {0, 1}}};
  return model;
}

std::vector<std::string> texts_of(const Figure &figure) {
  std::vector<std::string> texts;
  texts.reserve(figure.labels.size());
  for (const Figure::Label &label : figure.labels)
    texts.push_back(label.text);
  return texts;
}

TEST(Sketch, ModelWithoutDimensionsGetsItsWholeSizeAndMirroredTips) {
  EXPECT_THAT(texts_of(joint_sketch(half_strip(), {})),
              testing::UnorderedElementsAre("width = 400", "height = 10", "tip right", "tip left"));
}

TEST(Sketch, LongJointIsShownAroundItsWeldAndGivenPlacesReplaceItsOwn) {
  Model model = half_strip();
  model.dimensions = {{"t", {8, 0}, {8, 10}, {4, 0}},
                      {"w", {-5, 0}, {5, 0}, {0, -4}},
                      {"L", {-200, 10}, {200, 10}, {0, 4}}};
  const Figure figure = joint_sketch(model, {{{5, 0}, "root 1"}});
  EXPECT_THAT(texts_of(figure),
              testing::UnorderedElementsAre("t = 10", "w = 10", "root 1", "tip left"));
  EXPECT_THAT(figure.caption, HasSubstr("L = 400"));
  EXPECT_LT(figure.x.range->second, 40);
}

TEST(Sketch, LabelReachesTheDrawingButNotTheScript) {
  Figure figure = joint_sketch(half_strip(), {{{100, 10}, "a 'b' <c>"}});
  ASSERT_TRUE(settle_ranges(figure));
  EXPECT_THAT(GnuplotScript(figure, "0").commands(), Not(HasSubstr("<c>")));
  EXPECT_THAT(draw_with_gnuplot({figure}).documents.at(0), HasSubstr("a &#39;b&#39; &lt;c&gt;"));
}

TEST(Sketch, LeadersOfCrowdedPlacesDoNotCross) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> offset(0, 12);
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<Figure::Label> places;
    for (int i = 1; i <= 6; ++i)
      places.push_back({{offset(random), offset(random)}, "toe " + std::to_string(i), 1});
    std::vector<std::vector<Point>> leaders;
    for (const Figure::Series &series : joint_sketch(half_strip(), places).series)
      if (series.style == Figure::Style::hairline && series.colour == 1)
        leaders.push_back(series.pieces.at(0));
    // A text whose point is enclosed by leaders stands right beside it, and has none.
    ASSERT_GE(leaders.size(), places.size() - 1);
    const auto separates = [](const std::vector<Point> &line, const std::vector<Point> &ends) {
      const Vector along = line[1] - line[0];
      return cross(along, ends[0] - line[0]) * cross(along, ends[1] - line[0]) < 0;
    };
    for (std::size_t i = 0; i < leaders.size(); ++i)
      for (std::size_t k = 0; k < i; ++k)
        EXPECT_FALSE(separates(leaders[i], leaders[k]) && separates(leaders[k], leaders[i]))
            << trial;
  }
}

} // namespace
} // namespace weldtip::tests
