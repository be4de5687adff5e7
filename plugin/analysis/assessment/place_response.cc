#include "analysis/assessment/place_response.h"

#include <weldtip/design_rules.h>

#include <algorithm>
#include <numeric>

namespace weldtip {
namespace {

using Components = std::vector<double>;

double product(const Components &a, const Components &b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

double length(const Components &a) { return std::sqrt(product(a, a)); }

/// a + factor b. An empty b counts as zero.
Components plus(Components a, double factor, const Components &b) {
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i)
    a[i] += factor * b[i];
  return a;
}

/// The method's components, with its floor as the last one.
Components components_of(const DesignStress &stress) {
  Components components = stress.components.empty() ? Components{stress.value} : stress.components;
  if (stress.floor)
    components.push_back(*stress.floor);
  return components;
}

/// The components of one place under each channel, and those of the membrane load alone.
struct ComponentsByLoad {
  std::vector<Components> by_channel;
  /// The membrane load is always the first channel, or a part of it.
  Components of_membrane_load = {};
  /// The components at the lower end of a nonlinear cycle.
  Components at_lower_end = {};

  std::vector<Components> misaligned(double multiple) const {
    std::vector<Components> all = by_channel;
    all.front() = plus(all.front(), multiple, of_membrane_load);
    return all;
  }
};

void add_fixed_points(const ComponentsByLoad &loads, double misalignment, bool has_floor,
                      std::vector<StressPoint> &points) {
  const std::vector<Components> misaligned = loads.misaligned(misalignment);
  const std::size_t count = misaligned.front().size();
  for (std::size_t i = 0; i < count; ++i) {
    StressPoint &point =
        points.emplace_back(StressPoint{{}, {}, misalignment, has_floor && i + 1 == count});
    for (std::size_t channel = 0; channel < misaligned.size(); ++channel) {
      point.by_channel.push_back(misaligned[channel].at(i));
      point.aligned.push_back(loads.by_channel[channel].at(i));
    }
    if (!loads.at_lower_end.empty())
      point.solved_ends = {loads.at_lower_end[i], loads.at_lower_end[i] + point.aligned.front()};
  }
}

/// Unit vectors that cover half of a sphere, with so many steps of each angle.
std::vector<Components> half_sphere(std::size_t dimensions, int steps) {
  if (dimensions == 1)
    return {{1}};
  std::vector<Components> directions;
  for (const Components &rest : half_sphere(dimensions - 1, steps))
    for (int step = 0; step < steps; ++step) {
      Components &direction = directions.emplace_back(Components{std::cos(pi * step / steps)});
      for (const double entry : rest)
        direction.push_back(std::sin(pi * step / steps) * entry);
    }
  return directions;
}

/// The length of a vector has no sign, and so cannot be counted. Its projection on a fixed
/// direction can, and the worst direction gives that length again if the loads are in proportion.
void add_projections(const ComponentsByLoad &loads, double misalignment,
                     std::vector<StressPoint> &points) {
  const std::vector<Components> misaligned = loads.misaligned(misalignment);
  if (misaligned.size() == 1) {
    points.push_back(
        {{length(misaligned.front())}, {length(loads.by_channel.front())}, misalignment});
    return;
  }
  // The channels span a space of few dimensions, and Gram and Schmidt's method gives its axes.
  std::vector<Components> axes;
  for (Components axis : misaligned) {
    for (const Components &earlier : axes)
      axis = plus(axis, -product(axis, earlier), earlier);
    const double size = length(axis);
    axes.push_back(plus(Components(axis.size()), size > 1e-12 ? 1 / size : 0, axis));
  }
  const auto on_axes = [&](const Components &vector) {
    Components coordinates;
    for (const Components &axis : axes)
      coordinates.push_back(product(vector, axis));
    return coordinates;
  };
  const std::size_t first = points.size();
  const std::vector<Components> directions = half_sphere(axes.size(), axes.size() == 2 ? 72 : 24);
  points.resize(first + directions.size(), StressPoint{{}, {}, misalignment});
  for (std::size_t channel = 0; channel < misaligned.size(); ++channel) {
    const Components with = on_axes(misaligned[channel]);
    const Components without = on_axes(loads.by_channel[channel]);
    for (std::size_t i = 0; i < directions.size(); ++i) {
      points[first + i].by_channel.push_back(product(directions[i], with));
      points[first + i].aligned.push_back(product(directions[i], without));
    }
  }
}

/// Reads one method at one place.
class StressReader {
public:
  StressReader(const DesignMethod &method, const AssessedPlace &place,
               const PlaceResponse::States &states)
      : method_(method), place_(place), states_(states) {}

  /// The stress under the model's load. `loads` gets its components.
  DesignStress under_whole_load(bool has_parts, ComponentsByLoad &loads) const {
    if (states_.lower != nullptr)
      return between_solved_ends(loads);
    DesignCase design_case = place_.design_case;
    DesignStress stress = read(design_case, states_.upper);
    // A method that applies its own mean stress factor needs the ratio of this place's stress.
    if (stress.components.empty() && stress.value < 0 && design_case.stress_ratio < 0) {
      design_case.stress_ratio = 1 / design_case.stress_ratio;
      stress = read(design_case, states_.upper);
    }
    loads.by_channel = {components_of(stress)};
    // Without other loads to superpose, the exact peak can be one more point.
    if (!has_parts && stress.measure == DesignStress::Measure::worst_point)
      loads.by_channel.front().insert(loads.by_channel.front().begin(), stress.value);
    return stress;
  }

  Components under_part(std::size_t part) const {
    return components_of(read(place_.under_parts[part], states_.upper == nullptr
                                                            ? nullptr
                                                            : &states_.upper->load_cases.at(part)));
  }

private:
  DesignStress read(const DesignCase &design_case, const JointSolver::State *state) const {
    return method_.stress(design_case, state, states_.is_enriched);
  }

  DesignStress between_solved_ends(ComponentsByLoad &loads) const {
    const DesignCase &design_case = place_.design_case;
    DesignStress upper = read(design_case, states_.upper);
    DesignStress lower = read(design_case, states_.lower);
    if (!upper.objection.empty() || !lower.objection.empty())
      return upper.objection.empty() ? lower : upper;
    loads.at_lower_end = components_of(lower);
    Components range = plus(components_of(upper), -1, loads.at_lower_end);
    // A stress without components may have no sign, so its ends count as opposed if the loads are.
    if (upper.components.empty() && design_case.stress_ratio < 0)
      range.front() = std::abs(upper.value) + std::abs(lower.value);
    double size = length(range);
    if (upper.measure == DesignStress::Measure::worst_point)
      size =
          std::abs(*std::max_element(range.begin(), range.end() - (upper.floor ? 1 : 0),
                                     [](double a, double b) { return std::abs(a) < std::abs(b); }));
    loads.by_channel = {std::move(range)};

    // The curve and the factors are those of the end with more stress, once that has the size of
    // the range.
    const double end = std::max(std::abs(upper.value), std::abs(lower.value));
    if (end == 0 || size == 0)
      return upper;
    DesignCase at_end = design_case;
    at_end.largest_share *= size / end;
    at_end.load.value /= size / end;
    if (at_end.plate_stress)
      *at_end.plate_stress /= size / end;
    return read(at_end, std::abs(upper.value) == end ? states_.upper : states_.lower);
  }

  const DesignMethod &method_;
  const AssessedPlace &place_;
  PlaceResponse::States states_;
};

/// A mesh's load has no parts, so the allowance for a misalignment is a fraction of the whole
/// stress. That is too little where the bending takes away much of the membrane stress.
void warn_of_opposed_bending(const DesignCase &design_case, const Solution &solution,
                             Record &remarks) {
  if (design_case.place.kind == WeldPlace::Kind::root)
    return;
  const std::optional<SectionStress> plate = plate_stress_at(design_case.place, solution);
  // A plate with less than a hundredth of the yield strength is taken as unloaded.
  if (plate && std::abs(plate->membrane) > 1.1 * std::abs(plate->at_surface()) &&
      std::abs(plate->membrane) * design_case.largest_share >
          0.01 * design_case.material.yield_strength)
    remarks.warn("The plate's bending opposes its membrane stress, and Weldtip cannot tell the two "
                 "loads of this joint apart. The allowance for misalignment is then too small. "
                 "Draw the misalignment, or add its bending to the load.");
}

} // namespace

PlaceResponse::PlaceResponse(const DesignMethod &method, const AssessedPlace &place,
                             const LoadedJoint &joint, const States &states,
                             bool has_misalignment) {
  const StressReader reader(method, place, states);
  ComponentsByLoad loads;
  stress = reader.under_whole_load(!joint.parts.empty(), loads);
  if (joint.history.channels() > 1 && stress.components.empty() && stress.objection.empty())
    stress.objection = "Its stress has no signed components, so the channels of a history cannot "
                       "be superposed.";
  if (!stress.objection.empty())
    return;

  Misalignment &misalignment = stress.misalignment;
  if (!has_misalignment && misalignment.most > 0) {
    stress.more.warn("With large rotation, the solution has the misalignment of the model's own "
                     "shape, and gets no factor for more. Draw all that the joint may have.");
    misalignment = {0, 0, "none beyond the model's own, which straightens under load"};
  }
  const bool is_misaligned = misalignment.least != 0 || misalignment.most != 0;
  if (joint.history.channels() > 1) {
    loads.by_channel.clear();
    for (std::size_t part = 0; part < joint.parts.size(); ++part)
      loads.by_channel.push_back(reader.under_part(part));
  }
  if (joint.is_all_membrane || (joint.membrane_part && joint.history.channels() > 1))
    loads.of_membrane_load = loads.by_channel.front();
  else if (joint.membrane_part && is_misaligned)
    loads.of_membrane_load = reader.under_part(*joint.membrane_part);
  else if (!joint.membrane_part && !misalignment.source.empty())
    misalignment = {0, 0, "none, as there is no membrane load"};
  if (joint.has_unknown_parts && is_misaligned && states.upper != nullptr)
    warn_of_opposed_bending(place.design_case, states.upper->solution, stress.more);

  for (const double multiple : std::set{misalignment.least, misalignment.most})
    if (stress.measure == DesignStress::Measure::vector_length)
      add_projections(loads, multiple, points);
    else
      add_fixed_points(loads, multiple, stress.floor.has_value(), points);
}

double PlaceResponse::size() const {
  double largest = 0;
  for (const StressPoint &point : points)
    largest = std::max(largest, length(point.by_channel));
  return largest;
}

} // namespace weldtip
