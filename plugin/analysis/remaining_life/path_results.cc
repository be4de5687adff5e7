#include "analysis/remaining_life/path_results.h"

#include "analysis/life_text.h"
#include "analysis/remaining_life/crack_path.h"
#include "analysis/remaining_life/fracture_notice.h"
#include "common/numerics.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

constexpr const char *unit_of_k = "MPa mm^0.5";

/// A tip of the whole body: one of the model's own, seen through some mirrors.
struct TipImage {
  std::string name;
  std::size_t own;
  std::vector<Mirror> mirrors;

  Point point(Point position) const {
    for (const Mirror &mirror : mirrors)
      position = mirror.point(position);
    return position;
  }
};

std::vector<TipImage> tip_images(const CrackedJoint &joint) {
  const WholeBody &body = joint.body();
  std::vector<TipImage> images;
  for (std::size_t i = 0; i < body.tips().size(); ++i) {
    const CrackTip &tip = body.tips()[i];
    if (i < joint.model().tips.size()) {
      images.push_back({tip.name, i, {}});
      continue;
    }
    const auto miss = [&](const Mirror &mirror) {
      return norm(mirror.point(body.tips()[body.original(i)].position) - tip.position);
    };
    TipImage image = images[body.original(i)];
    image.name = tip.name;
    image.mirrors.push_back(
        *std::min_element(body.mirrors().begin(), body.mirrors().end(),
                          [&](const Mirror &a, const Mirror &b) { return miss(a) < miss(b); }));
    images.push_back(std::move(image));
  }
  return images;
}

Quantity estimated(std::optional<double> value, const std::string &unit,
                   std::optional<double> error) {
  Quantity quantity = Quantity::computed(value, unit);
  if (value)
    quantity.error = error;
  return quantity;
}

double largest_of(const std::vector<double> &values) {
  return *std::max_element(values.begin(), values.end());
}

class PathReport {
public:
  PathReport(const CrackedJoint &joint, const GrowthConditions &conditions,
             const TracedPaths &traced, const PathErrors *errors)
      : joint_(joint), conditions_(conditions), traced_(traced), errors_(errors),
        images_(tip_images(joint)),
        steps_(traced.history.integrate(traced.progress, {conditions})) {}

  void add_life(Record &life) const {
    const bool is_finished = traced_.end != GrowthEnd::unfinished;
    const std::optional<double> cycles =
        traced_.has_faded ? std::nullopt : cycles_of(traced_, {conditions_});
    life.set("cycles", estimated(is_finished ? cycles : std::nullopt, "cycles",
                                 cycles ? error_of(*cycles) : std::nullopt));
    life.set_text("end", name_of(traced_.end));
    life.set_text("status", !is_finished ? "unfinished" : cycles ? "failure" : "run-out");
    if (!is_finished || traced_.has_faded)
      life.set("cycles_so_far", Quantity::given(steps_.back().state.cycles, "cycles"));
    else if (cycles)
      life.set_text("place", joint_.model().tips[traced_.last_tip].name);
    if (const std::optional<double> per_repeat = conditions_.cycles_per_repeat();
        per_repeat && is_finished)
      life.set("repeats", estimated(cycles ? std::optional(*cycles / *per_repeat) : std::nullopt,
                                    "repeats", error_of(cycles.value_or(0) / *per_repeat)));
    std::vector<double> lengths;
    lengths.reserve(traced_.paths.size());
    for (const std::vector<Arc> &path : traced_.paths)
      lengths.push_back(length_of(path));
    life.set("growth", estimated(largest_of(lengths), "mm",
                                 errors_ != nullptr ? std::optional(largest_of(errors_->of_ends))
                                                    : std::nullopt));
    life.set_count("steps", static_cast<long>(traced_.history.steps.size()) - 1);
  }

  void add_tips(Table &table) const {
    table.title = "Where each tip ends";
    table.layout = Table::Layout::columns;
    table.labels = {"name"};
    for (const TipImage &image : images_) {
      const std::vector<Arc> &path = traced_.paths[image.own];
      const CrackDrive drive = traced_.history.at(traced_.progress)[image.own];
      const auto error = [&](std::vector<double> PathErrors::*of) {
        return errors_ != nullptr ? std::optional((errors_->*of)[image.own]) : std::nullopt;
      };
      const Point end = image.point(point_of(image.own, length_of(path)));
      Record &row = table.rows.emplace_back();
      row.title = "tip " + image.name;
      row.set_text("name", image.name);
      row.set("x", estimated(end.x, "mm", error(&PathErrors::of_ends)));
      row.set("y", estimated(end.y, "mm", error(&PathErrors::of_ends)));
      row.set("growth", estimated(length_of(path), "mm", error(&PathErrors::of_ends)));
      row.set("K_I", estimated(conditions_.k_under_loading(drive), unit_of_k,
                               error(&PathErrors::of_last_k)));
      row.set("K_peak", estimated(drive.k_peak, unit_of_k, error(&PathErrors::of_last_k)));
      for (const Obstacles::Meeting &miss : traced_.near_misses[image.own])
        row.warn(fmt::format(
            "The tip passes within {:.2g} mm of a surface or a crack at ({:.4g}, {:.4g}), and goes "
            "on. A real crack may end there, as a second one can start from the other side.",
            miss.distance, image.point(miss.point).x, image.point(miss.point).y));
      if (traced_.closed_tips.count(image.own) > 0 && conditions_.holds_tips_open())
        row.note("The load alone would close this tip (K_I < 0). Residual stress is taken to hold "
                 "it open, and its whole range counts.");
      else if (traced_.closed_tips.count(image.own) > 0 && !joint_.physics().contact_gap)
        row.warn("The load closes this tip (K_I < 0), and the crack's faces overlap, which also "
                 "affects any other tip. Set Contact/Crack faces = frictionless.");
    }
  }

  void add_path(Table &table) const {
    table.is_in_json = false;
    for (const TipImage &image : images_) {
      const auto add_row = [&](double length, double cycles, const CrackDrive *drive) {
        const Point point = image.point(point_of(image.own, length));
        const auto known = [&](double value) {
          return drive != nullptr ? std::optional(value) : std::nullopt;
        };
        const CrackDrive own = drive != nullptr ? *drive : CrackDrive();
        Record &row = table.rows.emplace_back();
        row.set_text("tip", image.name);
        row.set("growth", Quantity::given(length, "mm"));
        row.set("x", Quantity::given(point.x, "mm"));
        row.set("y", Quantity::given(point.y, "mm"));
        row.set("K_I", Quantity::given(known(conditions_.k_under_loading(own)), unit_of_k));
        row.set("K_peak", Quantity::given(known(own.k_peak), unit_of_k));
        row.set("reference_stress", Quantity::given(known(own.reference_stress), "MPa"));
        row.set("cycles", Quantity::given(cycles, "cycles"));
        row.set_flag("mirror_image", !image.mirrors.empty());
      };
      for (const PathHistory::Reached &step : steps_)
        add_row(step.state.sizes[image.own], step.state.cycles,
                &traced_.history.at(step.progress)[image.own]);
      if (traced_.last_length > 0 && image.own == traced_.last_tip)
        add_row(length_of(traced_.paths[image.own]),
                steps_.back().state.cycles + traced_.last_cycles / 2, nullptr);
    }
  }

  void add_remarks(const GrowthLimits &limits, Record &life) const {
    if (traced_.faces_touch)
      conditions_.warn_of_contact(life);
    if (traced_.end == GrowthEnd::arrest && traced_.progress == 0)
      for (const CrackDrive &tip : traced_.history.steps.front().tips)
        conditions_.warn_of_arrest(tip, life);
    if (traced_.has_faded) {
      life.warn(fmt::format("The range of K falls as the cracks grow, so they were followed for {} "
                            "cycles only, and the life is longer than that. Set Remaining "
                            "life/Growth limit to follow them further.",
                            life_text(steps_.back().state.cycles)));
      warn_of_yield(limits, life);
    } else if (traced_.end == GrowthEnd::arrest)
      life.warn(traced_.progress == 0
                    ? "No crack grows: each tip stays closed, or its range of K is at or below the "
                      "threshold."
                    : "The cracks stop: the range of K falls to the threshold, or the tips close.",
                Record::Warning::Kind::run_out);
    else if (traced_.progress == 0 && traced_.end != GrowthEnd::unfinished)
      life.warn("There is no remaining life: the joint as it is has reached the end '" +
                name_of(traced_.end) +
                "' under the peak load. Check the load, Material/Yield strength and Remaining "
                "life/Flow stress.");
    else
      warn_of_yield(limits, life);
    if (traced_.end == GrowthEnd::another_material)
      life.warn("A tip has reached another stiffness or thickness, where K is not defined. The "
                "joint may last longer.");
    if (traced_.last_length > 0)
      life.note(fmt::format("K has no limit where a tip breaks through. Its K_I is that of the "
                            "last solve, {:.2g} mm before.",
                            traced_.last_length));
    if (images_.size() > joint_.model().tips.size())
      life.note("The joint is symmetric, and each crack grows as its mirror image does. Real "
                "cracks differ a little, and the longer one may then run ahead: give them unlike "
                "lengths to see that.");
    if (joint_.physics().has_plasticity)
      life.note("The cracks grow by the root of E' times the cyclic J (Dowling 1976), along the "
                "path of the elastic field.");
  }

private:
  std::optional<double> error_of(double life) const {
    return errors_ != nullptr ? std::optional(life * (errors_->of_steps + errors_->of_k))
                              : std::nullopt;
  }

  Point point_of(std::size_t tip, double length) const {
    const std::vector<Arc> path = with_length(traced_.paths[tip], length);
    return path.empty() ? joint_.model().tips[tip].position : path.back().to;
  }

  /// The growth law is one of K, which describes a tip only while its ligament is elastic.
  void warn_of_yield(const GrowthLimits &limits, Record &life) const {
    GrowthLimits elastic;
    elastic.yield_multiple = 1;
    const PathHistory::Reached first =
        traced_.history.integrate(traced_.progress, {conditions_, elastic}).back();
    const double cycles = steps_.back().state.cycles;
    const CrackDrive drive = traced_.history.at(first.progress)[first.tip];
    const double flow_stress = limits.flow_stress_at(drive);
    if (first.end != GrowthEnd::ligament_yield || cycles == 0 ||
        flow_stress <= (1 + 1e-9) * drive.yield_strength)
      return;
    life.set("cycles_to_yield", Quantity::given(first.state.cycles, "cycles"));
    const double rest = 1 - first.state.cycles / cycles;
    // The last few per cent are within any growth law's own scatter many times over.
    life.warn(
        fmt::format("Under the peak load, the ligament of the tip '{}' passes the yield "
                    "strength of {:g} MPa {}. So {} of the life is outside small-scale "
                    "yielding, where a crack may grow faster or the "
                    "joint collapse. The life ends at a reference stress of {:g} MPa, which "
                    "Remaining life/Flow stress sets.",
                    joint_.model().tips[first.tip].name, drive.yield_strength,
                    first.progress == 0 ? "from the start"
                                        : "after " + life_text(first.state.cycles) + " cycles",
                    rest < 0.01 ? "under 1 %" : fmt::format("{:.0f} %", 100 * rest), flow_stress),
        rest > 0.05 ? Record::Warning::Kind::doubt : Record::Warning::Kind::note);
  }

  const CrackedJoint &joint_;
  const GrowthConditions &conditions_;
  const TracedPaths &traced_;
  const PathErrors *errors_;
  std::vector<TipImage> images_;
  std::vector<PathHistory::Reached> steps_;
};

} // namespace

void report_paths(const CrackedJoint &joint, const GrowthConditions &conditions,
                  const GrowthLimits &limits, const TracedPaths &traced, const PathErrors *errors,
                  Record &life) {
  const PathReport report(joint, conditions, traced, errors);
  life.title = "Remaining life";
  life.is_shown = true;
  report.add_life(life);
  conditions.describe(life);
  report.add_tips(life.table("tips"));
  report.add_path(life.table("path"));
  report.add_remarks(limits, life);
  add_fracture_notice(life);
}

void report_required_cycles(const TracedPaths &traced, const GrowthConditions &conditions,
                            double required, Record &life) {
  life.set("required_cycles", Quantity::given(required, "cycles"));
  const std::optional<double> cycles = cycles_of(traced, {conditions});
  life.set_flag("lasts", cycles.value_or(required) >= required);
  if (!cycles || *cycles < required)
    return;
  const auto after = [&](double progress) {
    return traced.history.integrate(progress, {conditions}).back().state;
  };
  const auto spare = [&](double progress) { return *cycles - required - after(progress).cycles; };
  const double last = spare(traced.progress);
  const double progress =
      last >= 0 ? traced.progress : find_root(spare, 0, traced.progress, spare(0), last, 1e-8);
  life.set("allowed_growth", Quantity::given(largest_of(after(progress).sizes), "mm"));
}

} // namespace weldtip
