#include "analysis/remaining_life/growing_tip.h"

#include "meshing/outline/arcs.h"
#include "model/outline.h"

#include <algorithm>

namespace weldtip {
namespace {

/// The end of the cycle that steers the crack, and the kink that it asks for.
struct Steering {
  TipTerms terms;
  double kink = 0;
};

/// That is the end that opens the tip most. If none opens it, it is the one that would if it were
/// reversed, as under a tensile residual stress.
Steering steering_of(const TipReading &reading) {
  for (const double sign : {1, -1}) {
    std::optional<Steering> best;
    for (const TipTerms &end : reading.ends) {
      const TipTerms terms{sign * end.k_i, sign * end.k_ii, sign * end.t};
      if (const std::optional<double> kink = symmetric_kink(terms);
          kink && (!best || after_kink(terms, *kink).k_i > after_kink(best->terms, best->kink).k_i))
        best = {terms, *kink};
    }
    if (best)
      return *best;
  }
  return {};
}

/// A straight path is unstable under a positive T, and must not leave its line for the mesh's
/// noise.
bool is_noise(const Steering &steering, const TipReading &reading) {
  return std::abs(steering.terms.k_ii) <=
         std::max(reading.error, 1e-5 * std::abs(steering.terms.k_i));
}

/// The angle of a reading's tip, within half a turn of `near`.
double angle_of(const TipReading &reading, double near) {
  return near + turn_between(unit_vector(near), reading.frame.first_axis());
}

} // namespace

GrowingTip::GrowingTip(const TipReading &reading, double coarseness, double room, double shortest)
    : first_crack_{reading.frame.global_point({-reading.clearance, 0}), reading.frame.origin()},
      path_(reading.frame.origin(), reading.frame.first_axis()), coarseness_(coarseness),
      room_(room), first_clearance_(reading.clearance),
      shortest_(std::max(shortest, 1e-3 * coarseness * std::min(room, reading.clearance))) {
  aim(reading);
}

void GrowingTip::aim(const TipReading &reading) {
  const Steering steering = steering_of(reading);
  double kink = is_noise(steering, reading) ? 0 : steering.kink;
  double root_turn = kink == 0 ? 0 : turn_after_kink(steering.terms, kink);
  if (path_.arcs().empty()) {
    is_straight_ = true;
    ruled_length_ = 0;
    if (reading.ruled_kink && kink != 0) {
      kink = reading.ruled_kink->angle;
      root_turn = 0;
      ruled_length_ =
          std::max(shortest_, std::min(reading.ruled_kink->radius, reading.clearance / 4));
    }
  }
  path_.aim(angle_of(reading, path_.angle()) + kink, root_turn);
  is_straight_ = is_straight_ && kink == 0;
  has_kinked_ = has_kinked_ || std::abs(kink) > slight_corner / 4;
  if (path_.smooth_steps() > 0)
    return;
  // The first step is short beside the joint, and turns by a few degrees at most.
  step_ = 0.05 * coarseness_ * std::min(room_, std::max(reading.clearance, path_.length()));
  if (root_turn != 0)
    step_ = std::min(step_, std::pow(0.07 * coarseness_ / root_turn, 2));
  step_ = std::max(step_, shortest_);
}

Frame GrowingTip::heading() const {
  if (open_.length == 0)
    return {path_.end(), unit_vector(path_.angle())};
  return {path_.next_arc(open_.length, open_.angle).to, unit_vector(open_.angle)};
}

std::vector<Arc> GrowingTip::path() const {
  std::vector<Arc> arcs = path_.arcs();
  if (open_.length > 0)
    arcs.push_back(path_.next_arc(open_.length, open_.angle));
  return arcs;
}

double GrowingTip::allowed_growth(double distance) const {
  // A little more, so that the step ends the hold.
  if (is_held())
    return 1.1 * (held_length_ - length());
  double step = step_;
  if (const double rest = ruled_length_ - path_.length(); is_ruled() && rest < 1.5 * step)
    step = std::max(rest, shortest_);
  return std::max(shortest_,
                  std::min(step - open_.length, std::min(0.6, 0.3 * coarseness_) * distance));
}

bool GrowingTip::has_just_passed(Point point) const {
  std::vector<Arc> crack = path();
  crack.insert(crack.begin(), first_crack_);
  double behind = 0;
  for (auto arc = crack.rbegin(); arc != crack.rend() && behind < 20 * shortest_; ++arc) {
    if (norm(nearest_on(*arc, point) - point) < shortest_ / 2)
      return true;
    behind += arc->length();
  }
  return false;
}

void GrowingTip::hold(double growth) {
  if (open_.is_drawn) {
    path_.add(open_.length, open_.angle);
    open_ = {};
  }
  held_length_ = length() + growth;
}

GrowingTip::Trial GrowingTip::trial(double length, const Trial *before) const {
  const double step = std::max(0.0, length - path_.length());
  // Extrapolation may overshoot where a path turns sharply.
  const double expected =
      std::clamp(path_.expected_angle(step), path_.angle() - 0.5, path_.angle() + 0.5);
  const Trial &known = before != nullptr ? *before : open_;
  const double miss = known.length > 0 ? known.angle - known.expected : 0;
  // A small correction of the length must not change whether the arc is meshed.
  const double least = before == nullptr ? 0.9 : before->is_drawn ? 0.7 : 1.2;
  return {step,
          expected + miss,
          expected,
          step >= least * shortest_ && !is_held(),
          before != nullptr ? before->noise : 0,
          before != nullptr ? before->last : std::nullopt};
}

std::vector<Arc> GrowingTip::drawn(const Trial &trial) const {
  std::vector<Arc> arcs = path_.arcs();
  if (trial.is_drawn)
    arcs.push_back(path_.next_arc(trial.length, trial.angle));
  return simplified(arcs, 3e-4 * std::pow(coarseness_, 3));
}

GrowingTip::Trial GrowingTip::steered(const Trial &trial, const TipReading &reading) const {
  const Steering steering = steering_of(reading);
  if (!trial.is_drawn || is_ruled() || steering.terms.k_i <= 0 ||
      (is_straight_ && is_noise(steering, reading)))
    return trial;
  const double angle = angle_of(reading, trial.angle);
  const double sliding = steering.terms.k_ii;
  double slope = sliding_per_turn(steering.terms, trial.length);
  if (trial.last && std::abs(angle - trial.last->first) > 1e-3)
    slope = (sliding - trial.last->second) / (angle - trial.last->first);
  slope = std::clamp(slope, 0.15 * steering.terms.k_i, 3 * steering.terms.k_i);
  return {trial.length, angle - std::clamp(sliding / slope, -0.4, 0.4), trial.expected,
          true,         std::min(0.02, reading.error / slope),          std::pair(angle, sliding)};
}

double GrowingTip::excess(const Trial &steered) const {
  const double turn = std::abs(steered.angle - path_.angle()) / std::min(0.6, 0.2 * coarseness_);
  if (!steered.is_drawn)
    return 0;
  // The angle misses the parabola by its third difference, and the step's end by 1/24 of that times
  // its length. A step that is short beside the path may miss by more.
  const double allowed = 0.006 * std::pow(coarseness_, 3) *
                         std::clamp(std::sqrt(0.1 * room_ / steered.length), 1.0, 4.0);
  const double miss =
      std::abs(steered.angle - steered.expected) / std::clamp(allowed, steered.noise, 0.15);
  return std::max(turn * turn * turn, path_.smooth_steps() < 2 ? miss / 4 : miss);
}

CrackDrive GrowingTip::drive(const Trial &trial, const TipReading &reading) const {
  const Steering steering = steering_of(reading);
  double kink = steering.kink;
  if (reading.ruled_kink && !is_noise(steering, reading))
    kink = reading.ruled_kink->angle;
  else if (is_ruled() && trial.is_drawn)
    kink = 0;
  const double least = after_kink(reading.ends[0], kink).k_i;
  const double largest = after_kink(reading.ends[1], kink).k_i;
  return {reading.cyclic_factor * least,
          reading.cyclic_factor * largest,
          reading.peak_factor * std::max(least, largest),
          reading.error,
          reading.ligament.reference_stress,
          first_clearance_ + path_.length() + trial.length,
          reading.ligament.yield_strength};
}

void GrowingTip::accept(const Trial &steered, const TipReading &reading, bool is_resting) {
  if (!steered.is_drawn) {
    aim(reading);
    open_ = {steered.length, path_.angle(), path_.angle()};
    return;
  }
  const double excess = this->excess(steered);
  is_straight_ = is_straight_ && !steered.last;
  open_ = steered;
  if (steered.length < 0.3 * step_ && excess < 0.3 && !is_resting)
    return;

  const bool was_ruled = is_ruled();
  path_.add(steered.length, steered.angle);
  open_ = {};
  const double most =
      std::max(steered.length * (1 + 1.5 * coarseness_), std::min(step_, 4 * steered.length));
  step_ = std::min(most, 0.85 * steered.length / std::cbrt(excess + 1e-9));
  // Under a positive T, a turn of a longer arc would hardly change K_II.
  if (const TipTerms terms = steering_of(reading).terms; terms.t > 0 && !is_straight_)
    step_ = std::min(step_, std::min(0.1, 0.05 * coarseness_) * std::pow(terms.k_i / terms.t, 2));
  step_ = std::max(step_, shortest_);
  if (was_ruled && path_.length() > 0.95 * ruled_length_) {
    ruled_length_ = 0;
    aim(reading);
  }
}

} // namespace weldtip
