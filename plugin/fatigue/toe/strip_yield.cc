#include "fatigue/toe/strip_yield.h"

#include "common/numerics.h"
#include "fatigue/growth/weight_functions.h"

#include <weldtip/tensors.h>

namespace weldtip {

StripYield::StripYield(const Profile &stress, const Settings &settings) : settings_(settings) {
  // Close points in the depth's logarithm near the surface, and in the depth itself further in.
  const double end = deepest_crack * settings.thickness;
  for (double depth = 1e-8 * end; factors_.positions.empty() || factors_.positions.back() < end;
       depth += std::min((depth < 1e-4 * end ? 0.3 : 0.02) * depth, 0.002 * end))
    factors_.add(depth, EdgeCrack(depth, settings.thickness).intensity(stress) / std::sqrt(depth));
}

double StripYield::intensity(double depth) const { return factors_(depth) * std::sqrt(depth); }

std::optional<double> StripYield::zone_end(double depth, double load, double strength) const {
  // Dugdale 1960: the stress is finite at the zone's end. So for a cut up to there, K of the load
  // equals K of the strength that closes its faces from the tip on.
  const auto excess = [&](double end) {
    const EdgeCrack cut(end, settings_.thickness);
    return load * intensity(end) -
           strength * (cut.intensity_up_to(end) - cut.intensity_up_to(depth));
  };
  const double last = deepest_crack * settings_.thickness;
  double inner = std::max(depth, 1e-7 * last);
  if (excess(inner) <= 0)
    return depth;
  for (double step = 1e-3 * inner; inner < last; step *= 1.5) {
    const double outer = std::min(last, inner + step);
    if (const double beyond = excess(outer); beyond <= 0)
      return find_root(excess, inner, outer, excess(inner), beyond, 1e-13);
    inner = outer;
  }
  return {};
}

std::vector<double> StripYield::make_edges(double depth, double end) const {
  const double growth = 0.6 / settings_.resolution;
  const double first = 1e-4 * (end - depth) / (settings_.resolution * settings_.resolution);
  // From `from` to `to` in their distance from a point, with widths of `least` plus growth times
  // it.
  const auto distances = [&](double from, double to, double least) {
    const double offset = least / growth;
    const double ratio = (to + offset) / (from + offset);
    const int count =
        std::max(1, static_cast<int>(std::ceil(std::log(ratio) / std::log(1 + growth))));
    std::vector<double> made;
    for (int i = 1; i < count; ++i)
      made.push_back((from + offset) * std::pow(ratio, 1.0 * i / count) - offset);
    made.push_back(to);
    return made;
  };

  std::vector<double> edges{0};
  if (depth > 0) {
    // The faces also meet near the mouth, where the notch has stretched them.
    for (const double distance : distances(0, depth / 2, growth * depth / 10))
      edges.push_back(distance);
    edges.pop_back();
    const std::vector<double> behind =
        distances(0, depth / 2, std::min(first, growth * depth / 10));
    for (auto distance = behind.rbegin(); distance != behind.rend(); ++distance)
      edges.push_back(depth - *distance);
    edges.push_back(depth);
  }
  for (const double distance : distances(0, end - depth, first))
    edges.push_back(depth + distance);
  // An overload or the notch may have stretched the material beyond this zone.
  if (const double stretched = stretch_.positions.back(); stretched > end + first)
    for (const double distance : distances(end - depth, stretched - depth, first))
      edges.push_back(depth + distance);
  return edges;
}

std::vector<double> StripYield::stretch_of(const Strip &strip) const {
  const std::vector<double> &edges = strip.edges();
  std::vector<double> means;
  std::size_t next = 0;
  for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
    double area = 0;
    double position = edges[i];
    double value = stretch_(position);
    const auto go_to = [&](double to, double to_value) {
      area += (to - position) * (value + to_value) / 2;
      position = to;
      value = to_value;
    };
    for (; next < stretch_.positions.size() && stretch_.positions[next] < edges[i + 1]; ++next)
      go_to(stretch_.positions[next], stretch_.values[next]);
    go_to(edges[i + 1], stretch_(edges[i + 1]));
    means.push_back(area / (edges[i + 1] - edges[i]));
  }
  return means;
}

void StripYield::set_stretch(double from, double to, double position, double value) {
  std::vector<double> &positions = stretch_.positions;
  const auto first = std::lower_bound(positions.begin(), positions.end(), from) - positions.begin();
  const auto last = std::upper_bound(positions.begin(), positions.end(), to) - positions.begin();
  positions.insert(positions.erase(positions.begin() + first, positions.begin() + last), position);
  std::vector<double> &values = stretch_.values;
  values.insert(values.erase(values.begin() + first, values.begin() + last), value);
}

void StripYield::keep_yielded(const Strip &strip) {
  const std::vector<double> &edges = strip.edges();
  const std::size_t count = edges.size() - 1;
  const Profile before = stretch_;
  for (std::size_t i = 0; i < count; ++i) {
    if (!strip.has_yielded(i))
      continue;
    set_stretch(std::nextafter(edges[i], edges[i + 1]), edges[i + 1], (edges[i] + edges[i + 1]) / 2,
                strip.openings()[i]);
    // Elements that have not yielded keep their stretch up to their edges.
    if (i > 0 && !strip.has_yielded(i - 1))
      set_stretch(edges[i], edges[i], edges[i], before(edges[i]));
    if (i + 1 == count || !strip.has_yielded(i + 1))
      set_stretch(edges[i + 1], edges[i + 1], edges[i + 1], before(edges[i + 1]));
  }
  if (strip.has_yielded(0))
    set_stretch(0, 0, 0, strip.openings()[0]);
}

std::optional<double> StripYield::stretch_notch(double peak, double least) {
  const std::optional<double> end = zone_end(0, peak, settings_.flow_stress);
  if (!end || *end == 0)
    return end;
  Strip strip(make_edges(0, *end), 0, settings_.thickness,
              {settings_.flow_stress, settings_.flow_stress},
              [this](double depth) { return intensity(depth); });
  for (const double load : {peak, least}) {
    strip.apply(load, stretch_of(strip));
    keep_yielded(strip);
  }
  return end;
}

std::optional<StripYield::Cycle> StripYield::advance(double depth, double peak, double least) {
  // 1. The peak load sets the plastic zone, and with it the elements.
  const double strength = settings_.constraint * settings_.flow_stress;
  std::optional<double> end = zone_end(depth, peak, strength);
  if (!end)
    return {};
  // Under a tiny load, the elements would be lost in the round-off of the depth.
  end = std::max(*end, (1 + 1e-7) * depth);

  const std::vector<double> edges = make_edges(depth, *end);
  const auto broken =
      static_cast<std::size_t>(std::find(edges.begin(), edges.end(), depth) - edges.begin());
  Strip strip(edges, broken, settings_.thickness, {strength, settings_.flow_stress},
              [this](double at) { return intensity(at); });
  // The opening at the tip, between the middles of its two elements.
  const auto at_tip = [&] {
    const double behind = edges[broken] - edges[broken - 1];
    const double ahead = edges[broken + 1] - edges[broken];
    return (ahead * strip.openings()[broken - 1] + behind * strip.openings()[broken]) /
           (ahead + behind);
  };

  // 2. The new piece of wake runs straight from the stretch `left` at the last tip to one at this
  // tip, which step 4 finds. Until then it is thin, so that it holds nothing open.
  const bool has_wake = tip_ && depth > *tip_;
  const double left = tip_ ? stretch_(*tip_) : 0;
  const auto lay_wake = [&](double stretch) {
    set_stretch(*tip_, *tip_, *tip_, left);
    set_stretch(std::nextafter(*tip_, depth), depth, depth, stretch);
  };
  // What lies ahead of the tip must not change with the wake.
  const double just_ahead = depth + 1e-6 * (edges[broken + 1] - depth);
  set_stretch(just_ahead, just_ahead, just_ahead, stretch_(just_ahead));
  if (has_wake)
    lay_wake(std::min(left, stretch_(depth)));

  // 3. The peak load stretches the zone, which yields in tension.
  strip.apply(peak, stretch_of(strip));
  const double tip_opening = at_tip();
  keep_yielded(strip);
  set_stretch(just_ahead, just_ahead, just_ahead, stretch_of(strip)[broken]);

  // 4. At the least load the faces touch, and the strip near the tip yields in compression.
  const auto unload = [&](double stretch) {
    if (has_wake)
      lay_wake(stretch);
    strip.apply(least, stretch_of(strip));
    return at_tip() - stretch;
  };
  // The wake is right if it is as thick as the tip that it leaves open: a root of unload(). The
  // search brackets that from the last step's share of the opening.
  double guess = residual_share_ * tip_opening;
  double miss = unload(guess);
  for (double step = std::copysign(0.005 * tip_opening, miss); has_wake && miss != 0; step *= 4) {
    const double next = std::clamp(guess + step, 0.0, 2 * tip_opening);
    const double next_miss = unload(next);
    if (next_miss * miss < 0)
      unload(find_root(unload, guess, next, miss, next_miss, 1e-5));
    if (next_miss * miss < 0 || next == guess)
      break;
    guess = next;
    miss = next_miss;
  }
  const double residual = at_tip();

  // 5. The opening load S_o is that whose K takes up the K of the contact stresses:
  //   (S_o - S_least) K(a) = -sum of sigma_i k_i(a) over the broken elements.
  const EdgeCrack crack(depth, settings_.thickness);
  double contact = 0;
  for (std::size_t i = 0; i < broken; ++i)
    contact -= strip.stresses()[i] *
               (crack.intensity_up_to(edges[i + 1]) - crack.intensity_up_to(edges[i]));

  // 6. What has been crushed stays so.
  keep_yielded(strip);
  // The faces of a fresh cut stay as they are, up to the tip.
  if (const double just_behind = depth - 1e-6 * (depth - edges[broken - 1]); !has_wake)
    set_stretch(just_behind, depth, just_behind, stretch_of(strip)[broken - 1]);
  set_stretch(depth, just_ahead, depth, residual);
  tip_ = depth;
  residual_share_ = std::clamp(residual / tip_opening, 0.0, 1.0);
  return Cycle{least + contact / intensity(depth), *end - depth, tip_opening, residual};
}

// S_o / S_max = A0 + A1 R + A2 R^2 + A3 R^3, and only the first two terms for R < 0. It is Newman's
// fit to his strip-yield model of a centre crack.
double newman_opening_ratio(double stress_ratio, double level, double constraint) {
  const double a0 =
      (0.825 - 0.34 * constraint + 0.05 * constraint * constraint) *
      std::pow(std::max(0.0, std::cos(pi * std::min(level, 1.0) / 2)), 1 / constraint);
  const double a1 = (0.415 - 0.071 * constraint) * level;
  const double a3 = 2 * a0 + a1 - 1;
  const double a2 = 1 - a0 - a1 - a3;
  const double r = stress_ratio;
  return r < 0 ? a0 + a1 * std::max(r, -2.0) : std::max(r, a0 + r * (a1 + r * (a2 + r * a3)));
}

} // namespace weldtip
