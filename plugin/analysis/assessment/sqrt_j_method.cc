#include "analysis/compared_joint.h"
#include "common/records.h"
#include "common/sources.h"
#include "fatigue/driving_force/joint_pair.h"
#include "input/parameter_store.h"

#include <weldtip/design_rules.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

/// The 8 mm joint of Gallo, Remes and Romanoff (2018), which is the geometry's default.
Parameters reference_joint() {
  const auto store = std::make_shared<ParameterStore>();
  JointSolver::declare_parameters({store, ""});
  return Parameters(store, "").varied(
      {{"Loading/Nominal stress", "57.75"}, {"Postprocess/List", ""}});
}

/// The number of the tip at a root.
std::size_t tip_at(const WeldPlace &root, const Solution &solution) {
  const std::vector<Tip> &tips = solution.tips;
  return std::min_element(tips.begin(), tips.end(),
                          [&](const Tip &a, const Tip &b) {
                            return norm(a.frame.origin() - root.position) <
                                   norm(b.frame.origin() - root.position);
                          }) -
         tips.begin();
}

/// The field of a tip under the reversed load.
class ReversedTipField : public TipField {
public:
  explicit ReversedTipField(std::shared_ptr<const TipField> field) : field_(std::move(field)) {}

  Stress stress(double radius, double angle) const override {
    return -1 * field_->stress(radius, angle);
  }
  double reach(double angle) const override { return field_->reach(angle); }
  double clearance() const override { return field_->clearance(); }

private:
  std::shared_ptr<const TipField> field_;
};

class SqrtJMethod : public DesignMethod {
public:
  static void declare_parameters(const Declarations &section) {
    section.number("Mean strength", 0.37, sqrt_j_unit, Range::closed(1e-3, 10),
                   "Of the 8 mm reference joint at 2e6 cycles (Gallo, Remes and Romanoff 2018).");
    section.number("Slope", 3.76, "", Range::closed(1, 30), "Of that curve.");
    // 12 tests with a deviation of 0.149, and 32 with 0.191, each about its own line.
    section.number("Standard deviation", 0.18, "", Range::closed(0.01, 1),
                   "Of log N. The default is pooled from two series of Frank, Remes and Romanoff "
                   "(2011 and 2013), as recorded by Deng et al. (2025).");
  }

  explicit SqrtJMethod(const Parameters &section)
      : mean_strength_(section.number("Mean strength")) {
    curve_ = {fmt::format("a mean of {:g}", mean_strength_), mean_strength_,
              section.is_default("Mean strength") && section.is_default("Slope") &&
                      section.is_default("Standard deviation")
                  ? "Gallo et al. 2018, with the scatter of Frank et al. 2011 and 2013"
                  : "The user's curve",
              section.number("Slope")};
    curve_.standard_deviation = section.number("Standard deviation");
    curve_.strength *= std::pow(10, -2 * curve_.standard_deviation / curve_.slope);
    curve_.variable_slope_below = 2 * curve_.slope - 1;
  }

  std::string objection(const DesignCase &design_case) const override {
    if (design_case.process != WeldProcess::laser_stake ||
        design_case.place.kind != WeldPlace::Kind::root)
      return "It was made for the roots of laser stake welds.";
    if (design_case.place.radius)
      return "It needs a sharp root, and this one is drawn rounded.";
    return design_case.code->is_aluminium() ? "Its curve is that of steel." : "";
  }

  void solve(const Context &context) override {
    context.log("Solving the 8 mm reference joint");
    reference_.emplace(reference_joint(), JointPlace{""}, "reference")
        .converge({context.communicator});
    // It throws if the solve missed its tolerance.
    reference_->unit_sqrt_j();
  }

  DesignStress stress(const DesignCase &design_case, const JointSolver::State *solved,
                      bool is_enriched) const override {
    const std::size_t number = tip_at(design_case.place, solved->solution);
    const Tip &tip = solved->solution.tips[number];
    const Record &row = rows_of(solved->results, "tips").at(number);
    const double j = std::max(0.0, row.number("J").value());
    const Vector k{row.number("K_I").value(), row.number("K_II").value()};
    const bool has_contact = solved->solution.physics.contact_gap.has_value();
    // Across a gap, a tip with a negative K_I is not closed.
    const bool is_pressed = row.flag("closed") || (has_contact && k.x <= 0);
    DesignStress found{(is_pressed ? -1 : 1) * std::sqrt(j), curve_, sqrt_j_unit};
    // The cyclic J is that of the changes in K, and not the change in J.
    const double sqrt_j_over_k = 1 / std::sqrt(tip.material.effective_modulus());
    found.components = {sqrt_j_over_k * k.x, sqrt_j_over_k * k.y};
    found.measure = DesignStress::Measure::vector_length;
    found.misalignment = local_misalignment(design_case, false);
    found.mean_stress = DesignStress::MeanStress::tested_from_zero;
    if (is_pressed && has_contact)
      found.more.warn("The load presses a root together. What sqrt J it keeps counts as if it were "
                      "open, which is safe.");
    else if (is_pressed && design_case.stress_ratio >= 0)
      found.more.warn("A root is closed under this load. Its sqrt J counts as if it were open, "
                      "which is safe, as its faces would touch.");
    if (j == 0 || (is_pressed && has_contact))
      return found;
    if (std::abs(k.y) > std::abs(k.x))
      found.more.warn("A root slides more than it opens, and sqrt J is untested there.");

    // A range in compression counts as one in tension does, so a closed root is opened.
    const std::shared_ptr<const TipField> field =
        is_pressed ? std::make_shared<ReversedTipField>(tip.field) : tip.field;
    const PlasticZone zone(*field, tip.yield_rule, design_case.largest_share);
    if (const std::optional<std::string> reason = zone.large_scale_yielding(zone.extent(), {})) {
      found.more.warn("Small-scale yielding is over at a root: " + *reason +
                      ". The method of sqrt J is outside its range.");
      found.is_in_range = false;
    }

    JointResponse reference = reference_->response(is_enriched);
    const double sliding = is_pressed ? -k.y : k.y;
    JointResponse target{tip.name,
                         field,
                         tip.material,
                         tip.yield_rule,
                         design_case.load,
                         j,
                         sliding > 1e-6 * std::abs(k.x) ? -1.0 : 1.0};
    // F_R compares forces only at one limit stress. The weaker steel's is taken.
    if (target.yield_rule.limit_stress > 1.000001 * reference.yield_rule.limit_stress) {
      found.more.note("The steel is stronger than the reference joint's, whose limit stress is "
                      "used for both. A stronger steel gets no longer life.");
      target.yield_rule = reference.yield_rule;
    }
    reference.yield_rule = target.yield_rule;
    add_ratios(reference, target, design_case.largest_share, found);
    return found;
  }

  std::vector<std::string> sources() const override {
    return {sources::gallo_2018, sources::frank_tests};
  }

private:
  /// The effective sqrt(J) of a joint comparison's governing life, over the target's design_case.
  static std::optional<double> ratio_at(const JointResponse &reference, const JointResponse &target,
                                        double share) {
    double largest = 0;
    for (const Matching matching : {Matching::r_y, Matching::sqrt_j})
      for (const bool is_own : {true, false}) {
        Record row;
        JointPair(reference, target, {"", {}, is_own}, matching)
            .evaluate(LevelKind::target_load, share * std::abs(target.load.value), row);
        if (!row.number("F_R"))
          return {};
        largest = std::max(largest, *row.number("F_R") * row.number("sqrt_J").value());
      }
    return largest / (share * std::sqrt(target.j_integral));
  }

  /// At the largest load, and around the curve's strength, where the allowed load lies.
  void add_ratios(const JointResponse &reference, const JointResponse &target, double largest_share,
                  DesignStress &found) const {
    std::vector<double> shares{largest_share};
    for (const double level : {0.3, 0.55, 0.7, 0.85, 1.1, 1.5})
      shares.push_back(level * mean_strength_ / std::abs(found.value));
    std::sort(shares.begin(), shares.end());
    Profile ratios;
    for (const double share : shares)
      if (const std::optional<double> ratio = ratio_at(reference, target, share))
        ratios.add(share, *ratio);
      else if (share == largest_share) {
        found.more.warn("A root yields so widely that the comparison has no result at this load. "
                        "That of a lower load is used, outside the method's range.");
        found.is_in_range = false;
      }
    if (!ratios.values.empty())
      found.nonlinearity = ratios;
    found.of_nonlinearity = {
        "comparison with the 8 mm joint", 1,
        "Gallo et al. 2018: sqrt(J) F_R at the same r_y, the worst of four readings"};
  }

  double mean_strength_;
  SNCurve curve_;
  std::optional<ComparedJoint> reference_;
};

WELDTIP_REGISTER_PLUGIN(SqrtJMethod, "sqrt J",
                        "Assessment: the root of a laser stake weld, by comparison with a built-in "
                        "8 mm joint and its published curve.");

} // namespace

} // namespace weldtip
