#include "common/numerics.h"
#include "common/sources.h"
#include "fatigue/design/details.h"
#include "fatigue/design/range_method.h"

#include <fmt/core.h>

namespace weldtip {
namespace {

/// The steel that the published band is for.
constexpr Material band_steel{206000, 0.3};

/// The stress whose plane strain has that energy density. It is in proportion to the load.
double equivalent_stress(double energy) {
  return std::sqrt(2 * band_steel.effective_modulus() * energy);
}

/// The mean strain energy density of the material in the sector between a place's flanks. With
/// a `lower` solution, it is that of the change in stress from there.
double sector_energy(const WeldPlace &place, const Solution &solution, double radius,
                     const Solution *lower = nullptr) {
  // From one flank through the material to the other.
  const bool is_toe = place.kind == WeldPlace::Kind::toe;
  const Frame frame(place.position, is_toe ? place.along : -1 * place.along);
  const double span =
      (is_toe && cross(place.along, place.inward) < 0 ? -1 : 1) * (2 * pi - place.opening);
  double energy = 0;
  double area = 0;
  const int panels = 8;
  for (int ring = 0; ring < panels; ++ring)
    for (const QuadraturePoint &out : gauss_rule(4)) {
      // With r = R s^2 the integrand is bounded at a corner of any angle, and smooth at a crack.
      const double s = (ring + out.position) / panels;
      for (int sector = 0; sector < panels; ++sector)
        for (const QuadraturePoint &around : gauss_rule(4))
          if (const auto value = solution.field->at(frame.global_point(
                  radius * s * s * unit_vector(span * (sector + around.position) / panels)))) {
            const double weight = out.weight * around.weight * s * s * s;
            Stress stress = unrotated_stress(solution, *value);
            if (lower != nullptr)
              stress = stress + -1 * unrotated_stress(*lower, lower->field->near(value->position));
            energy += weight * solution.materials[value->material].energy_density(stress);
            area += weight;
          }
    }
  return area > 0 ? energy / area : 0;
}

class StrainEnergy : public RangeMethod {
public:
  static void declare_parameters(const Declarations &section) {
    const char *const unit = "N mm/mm^3";
    section.number("Control radius", 0.28, "mm", Range::closed(1e-3, 10),
                   "R0, of the sector that the energy is averaged over.");
    section.number("Design energy", 0.058, unit, Range::closed(1e-4, 10),
                   "Its range at 2e6 cycles, for 97.7 % survival.");
    section.number("Mean energy", 0.105, unit, Range::closed(1e-4, 10),
                   "The same for 50 % survival.");
    section.number("Slope", 1.5, "", Range::closed(0.5, 15),
                   "Of the curve in energy, which is half that in stress.");
  }

  explicit StrainEnergy(const Parameters &section)
      : radius_(section.number("Control radius")), design_(section.number("Design energy")),
        mean_(section.number("Mean energy")), slope_(section.number("Slope")),
        is_published_(section.is_default("Design energy") && section.is_default("Control radius")) {
    if (mean_ < design_)
      section.fail({"Design energy", "Mean energy"}, "The design curve lies above the mean one.",
                   "Mend one of the two.");
  }

  std::string objection(const DesignCase &own) const override {
    if (own.place.kind == WeldPlace::Kind::root && own.place.radius)
      return "It needs a sharp root, and this one is drawn rounded.";
    if (std::string reason = objection_unless_arc_weld(own); !reason.empty() || !is_published_)
      return reason;
    if (own.code->is_aluminium())
      return "Its band is that of steel. Set its Control radius and energies for aluminium.";
    return own.place.thickness < 3 - 1e-6 ? "Its band is not for sheet thinner than 3 mm." : "";
  }

  DesignStress stress(const DesignCase &own, const JointSolver::State *solved,
                      bool /*is_enriched*/) const override {
    const double energy = sector_energy(own.place, solved->solution, radius_);
    DesignStress found{equivalent_stress(energy),
                       {fmt::format("{:g} N mm/mm^3", design_), equivalent_stress(design_),
                        is_published_ ? "Livieri and Lazzarin 2005, as the stress sqrt(2 E' W)"
                                      : "The user's band, as the stress sqrt(2 E' W)",
                        2 * slope_}};
    found.curve.standard_deviation = slope_ * std::log10(mean_ / design_) / 2;
    // The band is that of tested joints, with whatever misalignment they had.
    found.on_stress = {local_misalignment(own, false)};
    found.more.set("strain_energy_density",
                   Quantity::computed(energy * own.largest_share * own.largest_share, "N mm/mm^3"));
    return found;
  }

  double range(const DesignCase &own, const JointSolver::State &upper,
               const JointSolver::State &lower, bool /*is_enriched*/) const override {
    return equivalent_stress(sector_energy(own.place, upper.solution, radius_, &lower.solution));
  }

  std::vector<std::string> sources() const override { return {sources::livieri_2005}; }

private:
  double radius_;
  double design_;
  double mean_;
  double slope_;
  bool is_published_;
};

WELDTIP_REGISTER_PLUGIN(
    StrainEnergy, "strain energy density",
    "Assessment: the strain energy density, averaged around a sharp toe or root.");

} // namespace

} // namespace weldtip
