#include "common/numerics.h"
#include "common/sources.h"
#include "common/text.h"
#include "fatigue/design/details.h"
#include "fatigue/design/range_method.h"

#include <fmt/core.h>

namespace weldtip {
namespace {

/// The two reference radii in mm (Sonsino 2009).
constexpr double thick_radius = 1;
constexpr double thin_radius = 0.05;

/// The linear part of the stress on the section under a toe, at the toe's surface.
double structural_stress(const WeldPlace &place, const Solution &solution) {
  double sum = 0;
  const int panels = 20;
  for (int panel = 0; panel < panels; ++panel)
    for (const QuadraturePoint &point : gauss_rule(4)) {
      // The depth goes as the square of `root`, as the stress is steep under the toe.
      const double root = (panel + point.position) / panels;
      const double share = root * root;
      if (const auto value =
              solution.field->at(place.position + share * place.thickness * place.inward))
        // The membrane stress has the weight 1, and the bending stress 6 (1/2 - share).
        sum += point.weight / panels * 2 * root * (4 - 6 * share) *
               dot(place.along, unrotated_stress(solution, *value).traction(place.along));
    }
  return sum;
}

class NotchStress : public RangeMethod {
public:
  static void declare_parameters(const Declarations &section) {
    section.choice("Radius", "by the thickness", {"by the thickness", "1", "0.05"},
                   "In mm. By the thickness it is 1, or 0.05 below 5 mm and at a laser weld.");
    section.choice("Root", "keyhole", {"keyhole", "U"}, "The shape of a rounded root.");
    section.number("Class", {}, "MPa", Range::closed(1, 1e4),
                   "If blank, 225 at 1 mm and 630 at 0.05 mm. For aluminium they are 71 and 180.");
    section.number(
        "Least notch factor", 1.6, "", Range::closed(1, 5),
        "At 1 mm, a toe's stress is taken as at least this times its structural stress.");
  }

  explicit NotchStress(const Parameters &section)
      : radius_(parse_number(section.text("Radius"))), is_u_shaped_(section.text("Root") == "U"),
        class_(section.optional_number("Class")),
        least_factor_(section.number("Least notch factor")) {}

  std::string objection(const DesignCase &own) const override {
    return is_smooth_notch(own.place) ? objection_unless_arc_weld(own) : "";
  }

  std::optional<Idealisation> idealisation(const DesignCase &own) const override {
    return Idealisation{radius_.value_or(usual_radius(own)), is_u_shaped_};
  }

  DesignStress stress(const DesignCase &own, const JointSolver::State *solved,
                      bool /*is_enriched*/) const override {
    const DesignCode &code = *own.code;
    const double radius = idealisation(own)->notch_radius;
    const bool is_thick = radius == thick_radius;
    DesignStress found{0,
                       code.curve(class_.value_or(code.is_aluminium() ? (is_thick ? 71 : 180)
                                                                      : (is_thick ? 225 : 630)))};
    found.curve.source +=
        fmt::format("{}, for r = {:g} mm",
                    code.name() == DesignCode::Name::iiw ? "" : ", with IIW's class", radius);
    if (class_)
      found.curve.source = code.title() + ", with the user's Class";
    for (const SolvedToe &toe : solved->solution.toes)
      if (toe.name == own.place.name && std::abs(toe.peak_stress) > std::abs(found.value))
        found.value = toe.peak_stress;
    if (own.plate_stress)
      found.more.set("Kt", Quantity::computed(std::abs(found.value / *own.plate_stress), ""));
    found.more.set("radius", Quantity::given(radius, "mm"));
    if (radius != usual_radius(own))
      found.more.warn("The notch radius that is set is not the one that the method has for this "
                      "thickness and kind of weld.");

    found.on_stress = {local_misalignment(own, true)};
    found.on_strength = {code.mean_stress_factor(own.stress_ratio)};
    if (own.place.kind == WeldPlace::Kind::toe)
      allow_for_mild_notch(std::abs(structural_stress(own.place, solved->solution)), is_thick, code,
                           found);
    return found;
  }

  std::vector<std::string> sources() const override {
    return {sources::iiw, sources::sonsino_2009};
  }

private:
  static double usual_radius(const DesignCase &own) {
    return own.process == WeldProcess::arc && !is_thin_sheet(own.place) ? thick_radius
                                                                        : thin_radius;
  }

  /// A mild notch is no stronger than its least notch factor allows, nor than the parent metal.
  void allow_for_mild_notch(double structural, bool is_thick, const DesignCode &code,
                            DesignStress &found) const {
    if (found.value == 0 || structural == 0)
      return;
    const double factor = std::abs(found.value) / structural;
    const double least = is_thick ? least_factor_ : 1;
    if (is_thick)
      found.on_stress.push_back(
          {"mild notch", std::max(1.0, least / factor),
           fmt::format("IIW: at least {:g} times the structural stress, and it is {:.3g}", least,
                       factor)});
    if (const std::optional<double> parent = code.curve("100").value().parent_strength)
      found.curve.parent_strength = *parent * std::max(least, factor);
  }

  std::optional<double> radius_;
  bool is_u_shaped_;
  std::optional<double> class_;
  double least_factor_;
};

WELDTIP_REGISTER_PLUGIN(NotchStress, "notch stress",
                        "Assessment: the effective notch stress, the peak at a toe or root that is "
                        "rounded to a reference radius.");

} // namespace

} // namespace weldtip
