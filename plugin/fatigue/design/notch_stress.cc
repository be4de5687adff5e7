#include "common/sources.h"
#include "common/text.h"

#include <weldtip/design_rules.h>

#include <fmt/core.h>

namespace weldtip {
namespace {

/// The two reference radii in mm (Sonsino 2009).
constexpr double thick_radius = 1;
constexpr double thin_radius = 0.05;

class NotchStress : public DesignMethod {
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
      : section_(section), radius_(parse_number(section.text("Radius"))),
        class_(section.optional_number("Class")) {}

  std::string objection(const DesignCase &design_case) const override {
    // A parameter that was set and never read draws a warning, so these two are read only for a
    // place that they act on.
    if (design_case.place.kind == WeldPlace::Kind::root)
      is_u_shaped_ = section_.text("Root") == "U";
    else if (radius_at(design_case) == thick_radius)
      least_factor_ = section_.number("Least notch factor");
    return is_smooth_notch(design_case.place) ? objection_unless_arc_weld(design_case) : "";
  }

  std::optional<Idealisation> idealisation(const DesignCase &design_case) const override {
    return Idealisation{radius_at(design_case), is_u_shaped_};
  }

  DesignStress stress(const DesignCase &design_case, const JointSolver::State *solved,
                      bool /*is_enriched*/) const override {
    const DesignCode &code = *design_case.code;
    const double radius = radius_at(design_case);
    const bool is_thick = radius == thick_radius;
    const double usual_class = code.is_aluminium() ? (is_thick ? 71 : 180) : (is_thick ? 225 : 630);
    DesignStress found{0, code.notch_curve(class_.value_or(usual_class))};
    found.curve.source +=
        class_ ? ", with the user's Class" : fmt::format(", for r = {:g} mm", radius);
    for (const SolvedToe &toe : solved->solution.toes)
      if (toe.name == design_case.place.name) {
        found.value = toe.peak_stress;
        found.components = toe.surface_stresses;
      }
    if (design_case.plate_stress.value_or(0) != 0)
      found.more.set("Kt",
                     Quantity::computed(std::abs(found.value / *design_case.plate_stress), ""));
    found.more.set("radius", Quantity::given(radius, "mm"));
    if (radius != usual_radius(design_case))
      found.more.warn("The notch radius that is set is not the one that the method has for this "
                      "thickness and kind of weld.");

    found.misalignment = local_misalignment(design_case, true);
    found.mean_stress = DesignStress::MeanStress::by_the_code;
    if (design_case.place.kind == WeldPlace::Kind::toe)
      allow_for_mild_notch(design_case, solved->solution, found);
    return found;
  }

  std::vector<std::string> sources() const override {
    return {sources::iiw, sources::sonsino_2009};
  }

private:
  static double usual_radius(const DesignCase &design_case) {
    return design_case.process == WeldProcess::arc && !is_thin_sheet(design_case.place)
               ? thick_radius
               : thin_radius;
  }

  double radius_at(const DesignCase &design_case) const {
    return radius_.value_or(usual_radius(design_case));
  }

  /// A mild notch is no stronger than its least notch factor allows, nor than the parent metal.
  void allow_for_mild_notch(const DesignCase &design_case, const Solution &solution,
                            DesignStress &found) const {
    const WeldPlace &toe = design_case.place;
    const double structural =
        SectionStress::of(solution, {toe.position, toe.inward}, toe.thickness).at_surface();
    const bool is_thick = radius_at(design_case) == thick_radius;
    if (is_thick) {
      found.floor = least_factor_ * structural;
      found.floor_name = "mild notch";
      found.floor_source =
          fmt::format("IIW: at least {:g} times the structural stress", least_factor_);
    }
    const SNCurve bounded = design_case.code->curve("100").value();
    if (!bounded.parent_strength || structural == 0)
      return;
    const double notch_factor = std::abs(found.value / structural);
    found.curve.parent_strength =
        *bounded.parent_strength * std::max(is_thick ? least_factor_ : 1, notch_factor);
    found.curve.parent_slope = bounded.parent_slope;
  }

  Parameters section_;
  std::optional<double> radius_;
  std::optional<double> class_;
  mutable bool is_u_shaped_ = false;
  mutable double least_factor_ = 1;
};

WELDTIP_REGISTER_PLUGIN(NotchStress, "notch stress",
                        "Assessment: the effective notch stress, the peak at a toe or root that is "
                        "rounded to a reference radius.");

} // namespace

} // namespace weldtip
