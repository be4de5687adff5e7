#include "common/numerics.h"
#include "common/sources.h"
#include "postprocess/crack_line.h"

#include <weldtip/postprocessor.h>

namespace weldtip {
namespace {

struct Average {
  double energy = 0;
  double area = 0;

  void add(double density, double weight) {
    energy += weight * density;
    area += weight;
  }
  Quantity result() const { return Quantity::controlled(energy / area, "N mm/mm^3"); }
};

class StrainEnergyDensity : public Postprocessor {
public:
  static void declare_parameters(const Declarations &section) {
    section.number("Control radius", 0.28, "mm", Range::closed(1e-6, 1e6),
                   "R0. 0.28 is usual for welded steel, and 0.12 for aluminium.");
  }

  explicit StrainEnergyDensity(const Parameters &section)
      : radius_(section.number("Control radius")) {}

  /// The method and its curves are for the elastic energy.
  bool needs_elastic_field() const override { return true; }

  void evaluate_tip(const Solution & /*solution*/, const Tip &tip, Record &results) const override {
    const bool is_cut = radius_ > tip.field->clearance();
    if (is_cut)
      results.warn("The control radius reaches a surface, tip or other material. The strain energy "
                   "density is that of the material in sight of the tip.");
    Average average;
    const std::vector<Point> crack = crack_line(tip);
    const int sectors = is_cut ? 48 : 4;
    for (int sector = 0; sector < sectors; ++sector)
      for (const QuadraturePoint &around : gauss_rule(12)) {
        const double angle = 2 * pi * (sector + around.position) / sectors - pi;
        const double end = is_cut ? std::min(radius_, tip.field->reach(angle)) : radius_;
        // With r = s^2 the integrand is smooth.
        for (const QuadraturePoint &s : gauss_rule(16)) {
          const double radius = end * s.position * s.position;
          // The energy jumps across a curved crack, so each circle runs from one face to the other.
          const double turn = is_cut ? 0 : crack_angle(crack, radius);
          average.add(tip.material.energy_density(tip.field->stress(radius, angle + turn)),
                      around.weight * s.weight * end * end * std::pow(s.position, 3));
        }
      }
    results.set("strain_energy_density", average.result());
  }

  void evaluate_toe(const Solution &solution, const SolvedToe &toe,
                    Record &results) const override {
    Average average;
    const int panels = 4;
    for (int panel = 0; panel < panels; ++panel)
      for (const QuadraturePoint &out : gauss_rule(6)) {
        const double radius = radius_ * (panel + out.position) / panels;
        const auto point = [&](double angle) {
          return toe.peak.global_point(radius * unit_vector(angle));
        };
        const auto is_inside = [&](double angle) {
          return solution.field->at(point(angle)).has_value();
        };
        const int sectors = 24;
        for (int sector = 0; sector < sectors; ++sector) {
          const auto [from, to] =
              part_inside(is_inside, 2 * pi * sector / sectors, 2 * pi * (sector + 1) / sectors);
          for (const QuadraturePoint &around : gauss_rule(3))
            if (const auto value = solution.field->at(point(from + (to - from) * around.position)))
              average.add(
                  solution.materials[value->material].energy_density(solution.stress(*value)),
                  out.weight * radius * around.weight * (to - from));
        }
      }
    if (average.area > 0)
      results.set("strain_energy_density", average.result());
    else {
      results.set("strain_energy_density", Quantity::computed({}, "N mm/mm^3"));
      results.warn(
          "There is no strain energy density: the control radius is larger than the body.");
    }
  }

  void present(const Record & /*results*/, Presentation &shown) const override {
    shown.sources.emplace_back(sources::lazzarin_2001);
    shown.symbols.insert(
        shown.symbols.end(),
        {{"strain_energy_density", "strain energy density",
          "Its mean over the material within the control radius of a tip or toe."}});
  }

private:
  /// Cuts an interval at the surface, if its ends are on the two sides of it.
  static std::pair<double, double> part_inside(const std::function<bool(double)> &is_inside,
                                               double from, double to) {
    const bool starts_inside = is_inside(from);
    if (starts_inside == is_inside(to))
      return {from, to};
    const auto side = [&](double angle) { return is_inside(angle) == starts_inside ? 1.0 : -1.0; };
    const double surface = find_root(side, from, to, 1, -1, 1e-8);
    return starts_inside ? std::pair(from, surface) : std::pair(surface, to);
  }

  double radius_;
};

WELDTIP_REGISTER_PLUGIN(StrainEnergyDensity, "strain energy density",
                        "The strain energy density, averaged over the material within a control "
                        "radius of a tip or of a toe's peak stress.");

} // namespace
} // namespace weldtip
