#include "common/records.h"
#include "common/sources.h"
#include "field/interaction_integrals.h"
#include "field/j_integrals.h"
#include "postprocess/elastic_estimates.h"
#include "postprocess/rings.h"
#include "postprocess/tip_postprocessor.h"

#include <weldtip/material_law.h>

#include <algorithm>

namespace weldtip {
namespace {

/// On each ring, for a material that follows Hooke's law.
std::vector<double> elastic_j(const Solution &solution, const Tip &tip) {
  std::vector<double> values = j_integrals(tip);
  const double modulus = tip.material.effective_modulus();
  if (const Background background(solution, tip);
      background.spoils_j(std::sqrt(modulus * std::abs(values.front())))) {
    const Intensities rings = interaction_integrals(tip);
    for (std::size_t i = 0; i < values.size(); ++i)
      if (background.hides(rings.magnitude()))
        values[i] = 0;
      else if (!solution.physics.has_large_rotation)
        values[i] = (rings.k_i[i] * rings.k_i[i] + rings.k_ii[i] * rings.k_ii[i]) / modulus;
  }
  return values;
}

/// The quotient on the largest ring. Its spread over the rings starts its error estimate.
Quantity ratio_of_rings(std::vector<double> values, const std::vector<double> &elastic) {
  if (*std::min_element(elastic.begin(), elastic.end()) <= 0)
    return Quantity::computed({}, "");
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] /= elastic[i];
  return from_rings(values, "", 0);
}

/// J as it is without plasticity, and the cyclic J.
///
/// Over a cycle, the changes of stress and strain follow the cyclic curve doubled (Masing 1926). So
/// they are twice the solution on that curve under half the range, and their J (Dowling and Begley
/// 1976) is four times its J. Hooke's law would make that the elastic J of the whole range.
void report_plastic_j(const Solution &solution, std::size_t tip, const std::vector<double> &values,
                      const std::vector<double> &elastic, Record &results) {
  results.set("J_elastic", from_rings(elastic, "N/mm", 0));
  results.set("J_ratio", ratio_of_rings(values, elastic));
  if (!solution.cyclic) {
    results.set("delta_J", Quantity::computed({}, "N/mm"));
    results.set("delta_J_ratio", Quantity::computed({}, ""));
    results.note("There is no cyclic J: with contact or large rotation, unloading does not follow "
                 "the doubled curve that it rests on.");
    return;
  }
  std::vector<double> cyclic = j_integrals(solution.cyclic->tips[tip]);
  for (double &value : cyclic)
    value *= elastic.front() == 0 ? 0 : 4;
  results.set("delta_J", from_rings(cyclic, "N/mm", std::abs(cyclic.front())));
  results.set("delta_J_ratio", ratio_of_rings(cyclic, elastic));
  if (const MaterialLaw *const law = solution.tips[tip].material.law;
      law != nullptr && &law->cyclic() == law)
    results.note("The material has no cyclic curve, so the cyclic J is from that of first loading, "
                 "doubled. Ramberg-Osgood takes one from Material/Cyclic strength coefficient and "
                 "Cyclic hardening exponent.");
}

class JIntegral : public TipPostprocessor {
public:
  void evaluate_tip(const Solution &solution, const Tip &tip, Record &results) const override {
    const auto index = static_cast<std::size_t>(&tip - solution.tips.data());
    const Solution &linear = solution.elastic ? *solution.elastic : solution;
    const std::vector<double> elastic = elastic_j(linear, linear.tips[index]);
    // A tip that the load neither opens nor shears has only round-off for its J, by any law.
    const std::vector<double> values =
        solution.elastic && elastic.front() != 0 ? j_integrals(tip) : elastic;
    results.set("J", from_rings(values, "N/mm", values.front()));
    results.set("J_spread", Quantity::given(spread(values), "N/mm"));
    results.set("sqrt_J", Quantity::computed(std::sqrt(std::abs(values.front())), "kJ^0.5/m"));
    report_rings(tip, "J", values, "N/mm", results);
    if (solution.elastic)
      report_plastic_j(solution, index, values, elastic, results);
  }

  void present(const Record &results, Presentation &shown) const override {
    if (!rows_of(results, "tips").empty())
      shown.sources.emplace_back(sources::rice_1968);
    shown.symbols.insert(
        shown.symbols.end(),
        {{"J", "J",
          "The J-integral: the energy that is released per area of new crack. 1 N/mm is 1 kJ/m²."},
         {"J_spread", "spread of J",
          "From the least to the largest J of the three rings on which it is integrated."},
         {"sqrt_J", "√J",
          "The square root of J. In a linear model it is in proportion to the load, and serves as "
          "a stress range does."},
         {"J_elastic", "elastic J", "J of the same joint and load, if the material did not yield."},
         {"J_ratio", "J over elastic J"},
         {"delta_J", "ΔJ",
          "The cyclic J: that of the changes of stress and strain between no load and the full "
          "one, once the cycles have settled. It is not the range of J."},
         {"delta_J_ratio", "ΔJ over elastic J"}});
    if (has_elastic_estimates(results) && !rows_of(results, "tips").empty())
      shown.sources.insert(shown.sources.end(), {sources::masing_1926, sources::dowling_1976});
  }
};

WELDTIP_REGISTER_PLUGIN(JIntegral, "J-integral",
                        "J by a domain integral over three rings, and their spread. With "
                        "plasticity, also the elastic J and the cyclic J.");

} // namespace
} // namespace weldtip
