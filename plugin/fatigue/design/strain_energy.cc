#include "common/numerics.h"
#include "common/sources.h"

#include <weldtip/design_rules.h>

#include <fmt/core.h>

#include <numeric>

namespace weldtip {
namespace {

/// The steel that the published band is for.
constexpr Material band_steel{206000, 0.3};

/// The stress whose plane strain has that energy density. It is in proportion to the load.
double equivalent_stress(double energy) {
  return std::sqrt(2 * band_steel.effective_modulus() * energy);
}

/// Adds four numbers that are linear in a stress, and whose squares add up to its strain energy
/// density times `weight`. The first is that of the change of volume, and the others of shape.
void add_energy_roots(const Stress &stress, const Material &material, double weight,
                      std::vector<double> &roots) {
  const double of_volume =
      std::sqrt(weight * (1 - 2 * material.poissons_ratio) / (6 * material.youngs_modulus));
  const double of_shape = std::sqrt(weight / (2 * material.shear_modulus()));
  roots.insert(roots.end(), {of_volume * (stress.xx + stress.yy + stress.zz),
                             of_shape * (stress.xx - stress.yy) / 2, of_shape * stress.xy,
                             of_shape * (stress.xx + stress.yy - 2 * stress.zz) / std::sqrt(12.0)});
}

/// Signed numbers whose squares add up to the mean strain energy density of the material in the
/// sector between a place's flanks.
std::vector<double> sector_energy_roots(const WeldPlace &place, const Solution &solution,
                                        double radius) {
  // From one flank through the material to the other.
  const bool is_toe = place.kind == WeldPlace::Kind::toe;
  const Frame frame(place.position, is_toe ? place.along : -1 * place.along);
  const double span =
      (is_toe && cross(place.along, place.inward) < 0 ? -1 : 1) * (2 * pi - place.opening);
  std::vector<double> roots;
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
            add_energy_roots(unrotated_stress(solution, *value),
                             solution.materials[value->material], weight, roots);
            area += weight;
          }
    }
  for (double &root : roots)
    root /= std::sqrt(area);
  return roots;
}

class StrainEnergy : public DesignMethod {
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

  std::string objection(const DesignCase &design_case) const override {
    if (design_case.place.kind == WeldPlace::Kind::root && design_case.place.radius)
      return "It needs a sharp root, and this one is drawn rounded.";
    if (std::string reason = objection_unless_arc_weld(design_case);
        !reason.empty() || !is_published_)
      return reason;
    if (design_case.code->is_aluminium())
      return "Its band is that of steel. Set its Control radius and energies for aluminium.";
    return design_case.place.thickness < 3 - 1e-6 ? "Its band is not for sheet thinner than 3 mm."
                                                  : "";
  }

  DesignStress stress(const DesignCase &design_case, const JointSolver::State *solved,
                      bool /*is_enriched*/) const override {
    std::vector<double> roots = sector_energy_roots(design_case.place, solved->solution, radius_);
    const double energy = std::inner_product(roots.begin(), roots.end(), roots.begin(), 0.0);
    DesignStress found{equivalent_stress(energy),
                       {fmt::format("{:g} N mm/mm^3", design_), equivalent_stress(design_),
                        is_published_ ? "Livieri and Lazzarin 2005, as the stress sqrt(2 E' W)"
                                      : "The user's band, as the stress sqrt(2 E' W)",
                        2 * slope_}};
    found.curve.standard_deviation = slope_ * std::log10(mean_ / design_) / 2;
    // The band is that of tested joints, with whatever misalignment they had.
    found.misalignment = local_misalignment(design_case, false);
    for (double &root : roots)
      root *= equivalent_stress(1);
    found.components = std::move(roots);
    found.measure = DesignStress::Measure::vector_length;
    found.more.set("strain_energy_density", Quantity::computed(energy * design_case.largest_share *
                                                                   design_case.largest_share,
                                                               "N mm/mm^3"));
    return found;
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
