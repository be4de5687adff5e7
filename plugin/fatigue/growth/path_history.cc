#include "fatigue/growth/path_history.h"

#include <algorithm>
#include <numeric>

namespace weldtip {
namespace {

/// Of the integrator between two solves. So many follow a law's knee or threshold closely.
constexpr int parts_of_step = 16;

} // namespace

double PathHistory::Loading::rate(const CrackDrive &tip) const {
  const double size = std::max(std::abs(tip.k_least), std::abs(tip.k_largest));
  const double scale = factor * (size > 0 ? 1 + errors * std::abs(tip.k_error) / size : 1);
  return conditions.rate(scale * tip.k_least, scale * tip.k_largest);
}

std::vector<CrackDrive> PathHistory::at(double progress) const {
  const auto after = static_cast<std::size_t>(
      std::lower_bound(steps.begin(), steps.end(), progress,
                       [](const Step &step, double value) { return step.progress < value; }) -
      steps.begin());
  // A cubic would swing too far beyond the last step.
  const std::size_t count = std::min<std::size_t>(steps.size(), after == steps.size() ? 3 : 4);
  const std::size_t first = std::min(std::max<std::size_t>(after, 2) - 2, steps.size() - count);
  std::vector<CrackDrive> tips(steps.front().tips.size());
  for (std::size_t i = first; i < first + count; ++i) {
    double weight = 1;
    for (std::size_t j = first; j < first + count; ++j)
      if (j != i)
        weight *= (variable(progress) - variable(steps[j].progress)) /
                  (variable(steps[i].progress) - variable(steps[j].progress));
    for (std::size_t tip = 0; tip < tips.size(); ++tip)
      for (double CrackDrive::*value :
           {&CrackDrive::k_least, &CrackDrive::k_largest, &CrackDrive::k_peak,
            &CrackDrive::reference_stress, &CrackDrive::size})
        tips[tip].*value += weight * steps[i].tips[tip].*value;
  }
  // An error is not smooth from mesh to mesh, and a yield strength jumps between materials.
  const Step &previous = steps[std::max<std::size_t>(after, 1) - 1];
  const Step &next = steps[std::min(after, steps.size() - 1)];
  for (std::size_t tip = 0; tip < tips.size(); ++tip) {
    tips[tip].k_error = (next.tips[tip].k_error + previous.tips[tip].k_error) / 2;
    tips[tip].yield_strength =
        std::min(next.tips[tip].yield_strength, previous.tips[tip].yield_strength);
  }
  return tips;
}

PathHistory::Reached PathHistory::step(const Reached &from, double progress,
                                       const Loading &loading) const {
  const auto rates = [&](double where, const std::vector<double> & /*lengths*/,
                         std::vector<double> &of_tips) {
    const std::vector<CrackDrive> tips = at(where);
    std::transform(tips.begin(), tips.end(), of_tips.begin(),
                   [&](const CrackDrive &tip) { return loading.rate(tip); });
    return std::accumulate(of_tips.begin(), of_tips.end(), 0.0);
  };
  const std::optional<GrowthState> state = growth_step(rates, from.progress, progress, from.state);
  Reached reached{progress, state.value_or(from.state)};
  const std::vector<CrackDrive> tips = at(progress);
  for (std::size_t tip = 0; tip < tips.size(); ++tip) {
    if (loading.factor * loading.limits.utilisation(tips[tip]) >= 1)
      return {progress, reached.state, loading.limits.nearest_end(tips[tip]), tip};
    if (reached.state.sizes[tip] >= loading.limits.length)
      return {progress, reached.state, GrowthEnd::growth_limit, tip};
  }
  if (!state)
    reached.end = GrowthEnd::arrest;
  return reached;
}

PathHistory::Reached PathHistory::advance(Reached from, double progress,
                                          const Loading &loading) const {
  const double start = variable(from.progress);
  from = step(from, from.progress, loading);
  for (int part = 1; part <= parts_of_step && !from.end; ++part) {
    const double value = start + (variable(progress) - start) * part / parts_of_step;
    Reached next = step(from,
                        part == parts_of_step ? progress
                        : starts_with_kink    ? value * value
                                              : value,
                        loading);
    // By bisection, as a rate jumps at the threshold.
    for (int halving = 0; next.end && halving < 40; ++halving) {
      Reached middle = step(from, (from.progress + next.progress) / 2, loading);
      (middle.end ? next : from) = std::move(middle);
    }
    from = std::move(next);
  }
  return from;
}

std::vector<PathHistory::Reached> PathHistory::integrate(double progress,
                                                         const Loading &loading) const {
  std::vector<Reached> all{
      advance({0, {0, std::vector<double>(steps.front().tips.size())}}, 0, loading)};
  for (std::size_t i = 1; !all.back().end && all.back().progress < progress; ++i)
    all.push_back(advance(all.back(),
                          i + 1 < steps.size() ? std::min(steps[i].progress, progress) : progress,
                          loading));
  return all;
}

} // namespace weldtip
