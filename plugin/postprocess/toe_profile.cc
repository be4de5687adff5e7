#include "common/records.h"

#include <weldtip/postprocessor.h>
#include <weldtip/section_stress.h>

namespace weldtip {
namespace {

class ToeProfile : public Postprocessor {
public:
  static void declare_parameters(const Declarations &section) {
    section.integer("Intervals", 50, Range::closed(2, 10000),
                    "Through the thickness, the shortest at the toe.");
  }

  explicit ToeProfile(const Parameters &section) : intervals_(section.integer("Intervals")) {}

  Stage stage() const override { return Stage::last_cycle; }

  void evaluate_toe(const Solution &solution, const SolvedToe &toe,
                    Record &results) const override {

    if (!toe.is_section_clear) {
      results.set("membrane_stress", Quantity::computed({}, "MPa"));
      results.set("bending_stress", Quantity::computed({}, "MPa"));
      results.note(
          "There is no stress through the thickness: the section runs into a crack tip's field.");
      return;
    }
    const SectionStress linear = SectionStress::of(
        [&](double depth) {
          return Vector{solution.section_stress(toe, depth), 0};
        },
        toe.thickness);
    results.set("thickness", Quantity::given(toe.thickness, "mm"));
    results.set("membrane_stress", Quantity::computed(linear.membrane, "MPa"));
    results.set("bending_stress", Quantity::computed(linear.bending, "MPa"));

    Table &table = results.table("through_thickness");
    table.is_in_json = false;
    for (long i = 0; i <= intervals_; ++i) {
      // The depth goes as a cube, to resolve the steep stress under the toe.
      const double depth =
          toe.thickness * std::pow(static_cast<double>(i) / static_cast<double>(intervals_), 3);
      Record &row = table.rows.emplace_back();
      row.set("depth", Quantity::given(depth, "mm"));
      row.set("stress", Quantity::computed(solution.section_stress(toe, depth), "MPa"));
    }
  }

  void present(const Record &results, Presentation &shown) const override {
    shown.symbols.insert(
        shown.symbols.end(),
        {{"membrane_stress", "membrane stress",
          "The mean of the normal stress on the section through the plate at a toe."},
         {"bending_stress", "bending stress",
          "The surface value of the linear stress that has the same moment on that section."}});
    Figure figure{"through_thickness",
                  "Stress through the thickness",
                  "The normal stress on the section under each toe.",
                  {"depth", "mm"},
                  {"stress", "MPa"}};
    for (const Record &toe : rows_of(results, "toes")) {
      const int number = static_cast<int>(figure.series.size());
      add_points(rows_of(toe, "through_thickness"), "depth", "stress",
                 figure.add(toe.text("name"),
                            number % 2 == 0 ? Figure::Style::line : Figure::Style::dashed, number));
    }
    shown.figures.push_back(std::move(figure));
  }

private:
  long intervals_;
};

WELDTIP_REGISTER_PLUGIN(ToeProfile, "toe profile",
                        "The normal stress on the section through the thickness at a toe, and its "
                        "membrane and bending parts.");

} // namespace
} // namespace weldtip
