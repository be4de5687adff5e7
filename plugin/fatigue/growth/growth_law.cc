#include "fatigue/growth/growth_law.h"

#include "input/parameter_store.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace weldtip {
namespace {

constexpr const char *mixed_units = "mm/cycle and MPa m^0.5";
constexpr const char *in_millimetres = "mm/cycle and MPa mm^0.5";
constexpr const char *in_metres = "m/cycle and MPa m^0.5";

} // namespace

double GrowthLaw::rate(double range) const {
  if (range <= threshold)
    return 0;
  double rate = std::numeric_limits<double>::infinity();
  for (const Branch &branch : branches)
    rate = std::min(rate, branch.constant * std::pow(range, branch.exponent));
  return rate < slowest_rate ? 0 : rate;
}

void LawReader::declare_units(const Declarations &section, const std::string &description) {
  section.choice("Units", "not stated", {"not stated", mixed_units, in_millimetres, in_metres},
                 description);
}

void LawReader::declare_branch(const Declarations &section, const std::string &name,
                               const std::string &meaning) {
  section.number(name + " constant", {}, "", Range::closed(1e-60, 1), "C of " + meaning);
  section.number(name + " exponent", {}, "", Range::closed(1, 12), "Its m.");
}

LawReader::LawReader(Parameters section, std::string path, const std::string &cause)
    : section_(std::move(section)), path_(std::move(path)), units_(section_.text("Units")),
      intensity_unit_(units_ == in_millimetres ? 1 : std::sqrt(1000)) {
  if (units_ == "not stated")
    section_.fail(
        {"Units"}, cause,
        fmt::format("State theirs: '{}', '{}' or '{}'.", mixed_units, in_millimetres, in_metres));
}

std::optional<double> LawReader::intensity(const std::string &name) const {
  section_.store()->at(parameter_path(path_, name)).unit = units_.substr(units_.find("MPa"));
  const std::optional<double> value = section_.optional_number(name);
  return value ? std::optional(*value * intensity_unit_) : std::nullopt;
}

GrowthLaw::Branch LawReader::branch(const std::string &name, double typical_range) {
  const double constant = section_.number(name + " constant");
  const double exponent = section_.number(name + " exponent");
  const double rate_unit = units_ == in_metres ? 1000 : 1;
  const GrowthLaw::Branch read{rate_unit * constant / std::pow(intensity_unit_, exponent),
                               exponent};
  text_ +=
      fmt::format("{}{:g} dK^{:g}", text_.empty() ? "" : " or the slower ", constant, exponent);
  const double rate = GrowthLaw{{read}}.rate(typical_range * std::sqrt(1000));
  const double typical = 7e-9 * std::pow(typical_range, 3);
  if (rate < typical / 100 || rate > typical * 100)
    section_.warn(name + " constant", fmt::format("at {:g} MPa m^0.5 this is {:.2g} mm/cycle, and "
                                                  "steel has about {:.0e}. Check the Units.",
                                                  typical_range, rate, typical));
  return read;
}

} // namespace weldtip
