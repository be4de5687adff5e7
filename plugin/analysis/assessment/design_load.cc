#include "analysis/assessment/design_load.h"

#include "fatigue/service/service_load.h"
#include "input/parameter_store.h"

#include <set>

namespace weldtip {
namespace {

/// Ranges within this share of each other are one block. That moves a life by about 1e-5.
constexpr double block_width = 1.0 / 256;

bool has_service_load(const Parameters &section) {
  return !section.is_default("History") || !section.is_default("Spectrum");
}

/// An assessment takes only the load from the subsection "Service life". This refuses what else
/// there would change a life, unless the assessment has a value of its own for it.
void refuse_settings_of_service(const Parameters &file) {
  if (!file.is_default("Service life/Load given as"))
    file.fail({"Service life/Load given as", "Analysis"},
              "An assessment takes these cycles as those of the joint's load.",
              "Give them as loads, or set Analysis = service life.");
  const std::set<std::string> of_the_code{"Detail class",   "Damage sum",      "Code",
                                          "Metal",          "Residual stress", "Load factor",
                                          "Strength factor"};
  for (const ParameterStore::Parameter &parameter : file.store()->parameters()) {
    const bool is_constant = parameter.section == "Service life/Constants";
    if (parameter.is_default() || !(is_constant || (parameter.section == "Service life" &&
                                                    of_the_code.count(parameter.name) > 0)))
      continue;
    const std::string own =
        (is_constant || parameter.name == "Damage sum" ? "Assessment/Constants/" : "Assessment/") +
        parameter.name;
    if (!file.is_written(own))
      file.fail({parameter.path(), "Analysis"},
                "An assessment takes only the load from Service life, and would give its lives "
                "without this.",
                "Set " + own + ", or remove it.");
  }
}

} // namespace

void DesignLoad::declare_parameters(const Declarations &section) {
  section.number("Required cycles", 2e6, "cycles", Range::closed(1e3, 1e12),
                 "For the utilisation and the allowed range. Under a spectrum or a history, those "
                 "of all its ranges.");
  ServiceLoad::declare_parameters(section);
}

DesignLoad::DesignLoad(const Parameters &section, const NominalLoad &load)
    : load_(load), required_cycles_(section.number("Required cycles")),
      cycles_(section.number("Stress ratio")) {
  // A file for a service life serves as it is.
  const Parameters source =
      has_service_load(section) ? section : section.top().subsection("Service life");
  if (!has_service_load(source))
    return;
  if (!has_service_load(section))
    refuse_settings_of_service(section.top());
  source_ = std::string(has_service_load(section) ? "Assessment/" : "Service life/") +
            (source.is_default("History") ? "Spectrum" : "History");
  const ServiceLoad service(source, load.unit, {}, true);
  const Spectrum &spectrum = service.spectrum;
  cycles_ = CyclicLoad(service, load, section.number("Stress ratio"));
  blocks_.clear();
  double top = 0;
  for (const Spectrum::Class &own : spectrum.classes()) {
    const Block next{own.mean / std::abs(load.value), own.count / spectrum.count()};
    if (blocks_.empty() || next.share < (1 - block_width) * top) {
      blocks_.push_back({0, 0});
      top = next.share;
    }
    Block &block = blocks_.back();
    block.count += next.count;
    block.share += (next.share - block.share) * next.count / block.count;
  }
}

bool DesignLoad::has_cycles_off_zero() const {
  // The damage goes about as the cube of the range.
  double all = 0;
  double off_zero = 0;
  for (const LoadCycle &cycle : cycles_.cycles) {
    const double damage = cycle.count * std::pow(cycle.range(), 3);
    all += damage;
    if (std::abs(cycle.lower) > Spectrum::ratio_margin * cycle.upper)
      off_zero += damage;
  }
  return !cycles_.ratio && off_zero > 0.01 * all;
}

Quantity DesignLoad::largest_range() const {
  return Quantity::given(largest_share() * std::abs(load_.value), load_.unit);
}

std::optional<double> DesignLoad::life(const DesignCurve &curve, const Stress &stress,
                                       double damage_sum, double scale) const {
  // Where a curve has a fatigue limit, small ranges do damage only after one has passed it.
  if (!curve.constant_slope_below && stress(scale * largest_share()) < curve.knee_range())
    return {};
  double damage = 0;
  for (const Block &block : blocks_)
    damage += block.count * curve.damage(stress(scale * block.share), is_variable());
  return damage * longest_life > damage_sum ? std::optional(damage_sum / damage) : std::nullopt;
}

std::optional<double> DesignLoad::allowed_scale(const DesignCurve &curve, const Stress &stress,
                                                double damage_sum, double cycles) const {
  const auto lasts = [&](double scale) {
    return life(curve, stress, damage_sum, scale).value_or(cycles) >= cycles;
  };
  // By bisection, as a fatigue limit or a cut-off makes the life jump.
  double low = 1e-9;
  double high = 1e9;
  if (lasts(high))
    return {};
  while (high > (1 + 1e-10) * low) {
    const double middle = std::sqrt(low * high);
    (lasts(middle) ? low : high) = middle;
  }
  return low;
}

} // namespace weldtip
