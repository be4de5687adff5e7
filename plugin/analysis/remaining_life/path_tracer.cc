#include "analysis/remaining_life/path_tracer.h"

#include "analysis/remaining_life/growing_tip.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

constexpr std::size_t most_steps = 1000;
constexpr int most_tries_of_step = 8;
constexpr int most_solves_of_try = 5;
/// Of an arc, as a share of the body's size. A mesher loses shorter ones in its round-off.
constexpr double shortest_arc = 1e-6;
/// The range of K counts as falling once it is below this fraction of its largest value so far.
constexpr double fallen_fraction = 0.9;

class PathTracer {
public:
  PathTracer(const CrackedJoint &joint, const PathHistory::Loading &loading, FadingBounds fading,
             double coarseness, const Context &context, const StepWatcher &watch)
      : joint_(joint), loading_(loading), fading_(fading), coarseness_(coarseness),
        context_(context), watch_(watch) {}

  TracedPaths run() {
    start();
    while (!now_.end && !meets_obstacle() && !has_faded()) {
      if (history().steps.size() > most_steps)
        traced_.failure = fmt::format(
            "It has taken {} steps. Set Remaining life/Growth limit, or raise Solver/Tolerance.",
            most_steps);
      if (history().steps.size() > most_steps || !step())
        return std::move(traced_);
    }
    if (now_.end) {
      traced_.end = *now_.end;
      traced_.last_tip = now_.tip;
    }
    traced_.failure.clear();
    return std::move(traced_);
  }

private:
  using Trials = std::vector<GrowingTip::Trial>;

  PathHistory &history() { return traced_.history; }
  double rate(std::size_t tip) { return loading_.rate(history().steps.back().tips[tip]); }

  double sum_of_rates() {
    double sum = 0;
    for (std::size_t i = 0; i < tips_.size(); ++i)
      sum += rate(i);
    return sum;
  }

  double fastest_rate() {
    double fastest = 0;
    for (std::size_t i = 0; i < tips_.size(); ++i)
      fastest = std::max(fastest, rate(i));
    return fastest;
  }

  /// With less, no tip would move far enough to be meshed.
  double least_progress() {
    const double sum = sum_of_rates();
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t i = 0; i < tips_.size(); ++i)
      if (rate(i) > 0)
        least = std::min(least, tips_[i].shortest_step() * sum / rate(i));
    return least;
  }

  /// A slower tip is not meshed anew in every step. In shorter steps than this, its K would jump.
  double least_progress_for_k() { return 10 * least_progress(); }

  void start() {
    traced_.paths.resize(joint_.model().tips.size());
    traced_.near_misses.resize(traced_.paths.size());
    nearest_.resize(traced_.paths.size());
    const JointReading reading = joint_.solve(traced_.paths, context_);
    const Obstacles obstacles = joint_.obstacles({});
    PathHistory::Step &first = history().steps.emplace_back();
    for (const TipReading &own : reading.tips) {
      const double room = std::min(loading_.limits.length, obstacles.nearest(own.frame).distance);
      const GrowingTip &tip =
          tips_.emplace_back(own, coarseness_, room, shortest_arc * joint_.model().mesh.size());
      first.tips.push_back(tip.drive({}, own));
      history().starts_with_kink =
          history().starts_with_kink || (tip.has_kinked() && rate(tips_.size() - 1) > 0);
    }
    traced_.first_readings = reading.tips;
    now_ = history().integrate(0, loading_).back();
    publish(reading);
  }

  void publish(const JointReading &reading) {
    traced_.progress = now_.progress;
    traced_.faces_touch = traced_.faces_touch || reading.faces_touch;
    for (std::size_t i = 0; i < tips_.size(); ++i) {
      traced_.paths[i] = with_length(tips_[i].path(), now_.state.sizes[i]);
      if (const auto &[least, largest] = reading.tips[i].ends;
          std::max(least.k_i, largest.k_i) <= 0 &&
          std::min(least.k_i, largest.k_i) < -reading.tips[i].error)
        traced_.closed_tips.insert(i);
    }
    watch_(traced_, reading);
  }

  void note_near_miss(std::size_t tip, const Obstacles::Meeting &meeting) {
    if (meeting.distance < nearest_[tip].distance)
      nearest_[tip] = meeting;
    else if (meeting.distance > 3 * nearest_[tip].distance) {
      if (nearest_[tip].distance < 0.05 * tips_[tip].length())
        traced_.near_misses[tip].push_back(nearest_[tip]);
      nearest_[tip] = meeting;
    }
  }

  /// Ends the paths if a tip is so near an obstacle that neither the life nor the path's end
  /// depends on the rest. A slow tip is held there instead, as the others may end the life first.
  bool meets_obstacle() {
    const Obstacles obstacles = joint_.obstacles(traced_.paths);
    for (std::size_t i = 0; i < tips_.size(); ++i) {
      if (rate(i) == 0 || tips_[i].is_held())
        continue;
      const Frame heading = tips_[i].heading();
      Obstacles::Meeting meeting = obstacles.nearest(heading);
      const bool is_near = meeting.distance <= 4 * tips_[i].shortest_step();
      const bool is_slow = rate(i) < 0.1 * fastest_rate();
      // A tip that the load is closing curls towards its own crack as it comes to rest.
      if (tips_[i].has_just_passed(meeting.point)) {
        if (is_near && is_slow)
          tips_[i].hold(4 * tips_[i].shortest_step());
        continue;
      }
      note_near_miss(i, meeting);
      const bool is_soon =
          meeting.distance / rate(i) < 3e-4 * std::pow(coarseness_, 3) * now_.state.cycles;
      if (is_near && is_slow && !is_soon) {
        tips_[i].hold(meeting.distance / 2);
        continue;
      }
      const bool is_negligible =
          is_soon && meeting.distance < 0.03 * coarseness_ * tips_[i].length();
      const Obstacles::Meeting ahead = obstacles.straight_ahead(heading);
      // A tip may pass close by a hole, but not so close that no step fits between.
      const bool is_heading_there = ahead.distance < 1.5 * meeting.distance;
      if (!is_near && !(is_negligible && is_heading_there))
        continue;
      if (is_heading_there)
        meeting = ahead;
      traced_.paths[i].push_back({heading.origin(), meeting.point});
      traced_.end = meeting.end;
      traced_.last_tip = i;
      traced_.last_length = meeting.distance;
      traced_.last_cycles = meeting.distance / rate(i);
      return true;
    }
    return false;
  }

  /// Ends the paths if the cracks are slowing down, and have passed one of the FadingBounds.
  bool has_faded() {
    double range = 0;
    for (std::size_t i = 0; i < tips_.size(); ++i)
      if (rate(i) > 0)
        range = std::max(range, history().steps.back().tips[i].range());
    largest_range_ = std::max(largest_range_, range);
    const bool is_endless =
        now_.state.cycles > fading_.cycles && !std::isfinite(loading_.limits.length);
    traced_.has_faded =
        range < fallen_fraction * largest_range_ && (range < fading_.range_of_k || is_endless);
    if (traced_.has_faded)
      traced_.end = GrowthEnd::arrest;
    return traced_.has_faded;
  }

  /// The tips' lengths after some more progress, from K as it is known or extrapolated.
  std::vector<double> lengths_after(double progress) {
    // The rates of the last solve serve where the extrapolated ones stop.
    std::vector<double> lengths = now_.state.sizes;
    const double sum = sum_of_rates();
    if (sum == 0)
      return lengths;
    PathHistory::Reached reached =
        history().advance(now_, now_.progress + progress, {loading_.conditions});
    for (std::size_t i = 0; i < tips_.size(); ++i)
      lengths[i] =
          reached.state.sizes[i] + (now_.progress + progress - reached.progress) * rate(i) / sum;
    return lengths;
  }

  /// The progress of the next step: as much as every tip, and the accuracy of K, allow.
  double next_progress() {
    const Obstacles obstacles = joint_.obstacles(traced_.paths);
    const double sum = sum_of_rates();
    double progress = std::max(allowed_by_k_, least_progress_for_k());
    double to_limit = std::numeric_limits<double>::infinity();
    for (std::size_t i = 0; i < tips_.size(); ++i)
      if (rate(i) > 0) {
        const double growth =
            tips_[i].allowed_growth(obstacles.nearest(tips_[i].heading()).distance);
        progress = std::min(progress, growth * sum / rate(i));
        to_limit =
            std::min(to_limit, (loading_.limits.length - now_.state.sizes[i]) * sum / rate(i));
      }
    if (to_limit > 1.2 * progress)
      return std::min(progress, to_limit / 2);
    // It goes a little beyond, so that the limit lies within the step.
    const std::vector<double> lengths = lengths_after(to_limit);
    const auto lead = static_cast<std::size_t>(std::max_element(lengths.begin(), lengths.end()) -
                                               lengths.begin());
    return 1.01 * to_limit *
           std::clamp((loading_.limits.length - now_.state.sizes[lead]) /
                          (lengths[lead] - now_.state.sizes[lead]),
                      0.8, 1.25);
  }

  bool step() {
    double progress = next_progress();
    const double least = std::min(progress, least_progress());
    for (int tries = 1; tries <= most_tries_of_step; ++tries) {
      const std::size_t known = history().steps.size();
      double shorter = 0.6;
      try {
        shorter = try_step(progress, tries > most_tries_of_step / 2 || progress == least);
      } catch (const NoResultError &error) {
        traced_.failure = error.what();
      }
      if (shorter == 1)
        return true;
      history().steps.resize(known);
      if (progress == least)
        break;
      progress = std::max(least, shorter * progress);
    }
    return false;
  }

  /// How far the solved K is from the extrapolated one, as a multiple of what is allowed.
  double excess_of_k(const std::vector<CrackDrive> &expected, double cycles) {
    const std::vector<CrackDrive> &solved = history().steps.back().tips;
    const std::vector<CrackDrive> &before = history().steps.rbegin()[1].tips;
    double sum = 0;
    double miss = 0;
    double noise = 0;
    for (std::size_t i = 0; i < tips_.size(); ++i) {
      const double weight = std::max(loading_.rate(before[i]), loading_.rate(solved[i]));
      const double size = std::max(solved[i].range(), before[i].range());
      if (weight == 0)
        continue;
      noise += weight * solved[i].k_error / size;
      miss += weight *
              std::abs(solved[i].k_largest - solved[i].k_least - expected[i].k_largest +
                       expected[i].k_least) /
              size;
      sum += weight;
    }
    // A step that takes few of the cycles may be less accurate. The first two have no parabola to
    // miss.
    const double share = std::clamp(8 * cycles / (now_.state.cycles + cycles), 0.02, 1.0);
    // No shorter step would mend the error of K itself.
    const double allowed =
        std::min(0.2, std::max(0.008 * std::pow(coarseness_, 3) / share, noise / sum));
    return miss / sum /
           (history().steps.size() <= 3 ? std::max(allowed, 0.1 * coarseness_) : allowed);
  }

  /// Returns 1 if the step is taken, and else the share of it to try next. If `is_forced`, an
  /// inaccurate step is taken too: the error estimate will show it.
  double try_step(double progress, bool is_forced) {
    const std::vector<CrackDrive> expected = history().at(now_.progress + progress);
    std::vector<double> lengths = lengths_after(progress);
    const bool minds_k = progress > least_progress_for_k();
    Trials trials;
    for (std::size_t i = 0; i < tips_.size(); ++i)
      trials.push_back(tips_[i].trial(lengths[i], nullptr));

    for (int solves = 1; solves <= most_solves_of_try; ++solves) {
      CrackedJoint::Paths paths;
      for (std::size_t i = 0; i < tips_.size(); ++i)
        paths.push_back(tips_[i].drawn(trials[i]));
      const JointReading reading = joint_.solve(paths, context_);
      PathHistory::Step solved{now_.progress + progress, {}};
      for (std::size_t i = 0; i < tips_.size(); ++i)
        solved.tips.push_back(tips_[i].drive(trials[i], reading.tips[i]));
      if (solves > 1)
        history().steps.pop_back();
      history().steps.push_back(std::move(solved));

      const PathHistory::Reached unlimited =
          history().advance(now_, now_.progress + progress, {loading_.conditions});
      const double of_k = excess_of_k(expected, unlimited.state.cycles - now_.state.cycles + 1e-30);
      double excess = minds_k ? of_k : 0;
      bool is_settled = true;
      for (std::size_t i = 0; i < tips_.size(); ++i) {
        const GrowingTip::Trial steered = tips_[i].steered(trials[i], reading.tips[i]);
        const double length = unlimited.end ? lengths[i] : unlimited.state.sizes[i];
        is_settled = is_settled &&
                     std::abs(steered.angle - trials[i].angle) <=
                         std::max(0.005 * coarseness_ * coarseness_, steered.noise) &&
                     std::abs(length - lengths[i]) <= 0.003 * coarseness_ * coarseness_ * progress;
        if (steered.length > 2 * tips_[i].shortest_step())
          excess = std::max(excess, tips_[i].excess(steered));
        trials[i] = tips_[i].trial(lengths[i] = length, &steered);
        is_settled = is_settled && trials[i].is_drawn == steered.is_drawn;
      }
      if (excess > 5 && !is_forced)
        return std::max(0.25, 0.8 / std::cbrt(excess));
      if (is_settled) {
        take_step(trials, reading);
        allowed_by_k_ = progress * std::max(0.4, 0.85 / std::cbrt(of_k + 1e-9));
        return 1;
      }
    }
    traced_.failure = "No direction with K_II = 0 is found. Raise Solver/Tolerance, or set "
                      "Remaining life/Growth limit to end before that point.";
    return 0.5;
  }

  void take_step(const Trials &trials, const JointReading &reading) {
    now_ = history().advance(now_, history().steps.back().progress, loading_);
    for (std::size_t i = 0; i < tips_.size(); ++i)
      tips_[i].accept(trials[i], reading.tips[i], rate(i) == 0);
    publish(reading);
  }

  const CrackedJoint &joint_;
  const PathHistory::Loading &loading_;
  FadingBounds fading_;
  double coarseness_;
  const Context &context_;
  const StepWatcher &watch_;
  std::vector<GrowingTip> tips_;
  TracedPaths traced_;
  /// For each tip, so far.
  std::vector<Obstacles::Meeting> nearest_;
  PathHistory::Reached now_;
  /// The largest range of K at any growing tip so far.
  double largest_range_ = 0;
  double allowed_by_k_ = std::numeric_limits<double>::infinity();
};

} // namespace

TracedPaths trace_paths(const CrackedJoint &joint, const PathHistory::Loading &loading,
                        FadingBounds fading, double coarseness, const Context &context,
                        const StepWatcher &watch) {
  return PathTracer(joint, loading, fading, coarseness, context, watch).run();
}

} // namespace weldtip
