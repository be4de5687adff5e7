#include "analysis/remaining_life/surface_crack.h"

#include "analysis/life_text.h"
#include "analysis/remaining_life/fracture_notice.h"
#include "analysis/remaining_life/growth_material.h"
#include "analysis/toe/elastic_joint.h"
#include "common/error_estimates.h"
#include "common/records.h"
#include "common/text.h"
#include "solver/joint_input.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

constexpr const char *intensity_unit = "MPa mm^0.5";

PlacedCrack checked_crack(const Parameters &section, PlacedCrack crack) {
  if (const double deepest = deepest_crack * crack.thickness; crack.depth > 0.998 * deepest)
    section.fail({"Crack depth", "Crack length"},
                 fmt::format("A surface crack's weight functions end at {:g} of the thickness, "
                             "which is {:.4g} mm here.",
                             deepest_crack, deepest),
                 "Remove Crack length, to grow it as a crack along the whole weld.");
  if (crack.length && *crack.length < crack.depth / 2)
    section.fail({"Crack length", "Crack depth"},
                 "The crack is over twice as deep as it is long, far outside the range of the "
                 "weight functions.",
                 "Give its whole length at the surface. One as long as it is deep is safe.");
  return crack;
}

/// A surface crack has one growth law, so it must stay within one metal.
void check_metals_on_the_way(const Parameters &file, const Model &model, const PlacedCrack &crack,
                             double growth_limit) {
  std::vector<GrowthSite> sites;
  for (const Point point :
       crack.points_to(std::min(crack.depth + growth_limit, deepest_crack * crack.thickness)))
    sites.push_back({fmt::format("the point ({:.4g}, {:.4g}) on the way of the {}", point.x,
                                 point.y, crack.name),
                     point});
  growth_material(file, model, sites);
}

/// The share of a life that passes at the steps where a condition holds.
template <class Condition> double share_where(const GrowthHistory &history, Condition condition) {
  const std::vector<double> &cycles = history.cycles.values;
  double sum = 0;
  for (std::size_t i = 1; i < cycles.size(); ++i)
    if (condition(history.aspect.positions[i - 1], history.aspect.values[i - 1]))
      sum += cycles[i] - cycles[i - 1];
  return cycles.back() > 0                                                  ? sum / cycles.back()
         : condition(history.aspect.positions[0], history.aspect.values[0]) ? 1
                                                                            : 0;
}

std::optional<double> length_at(double depth, double aspect) {
  return aspect > 0 ? std::optional(2 * depth / aspect) : std::nullopt;
}

} // namespace

SurfaceCrackLife::SurfaceCrackLife(const Parameters &file, const Model &model, PlacedCrack crack,
                                   GrowthConditions conditions,
                                   std::optional<double> required_cycles)
    : model_(model), conditions_(std::move(conditions)), required_(required_cycles),
      solved_(file, model, checked_crack(file.subsection("Remaining life"), std::move(crack)),
              {conditions_.least_share(), conditions_.largest_share()}),
      limits_(GrowthLimits::read(file.subsection("Remaining life"), conditions_.toughness(),
                                 solved_.yield_strength())) {
  check_metals_on_the_way(file, model, solved_.crack(), limits_.length);
  if (conditions_.is_variable() && !solved_.is_linear())
    file.fail(nonlinear_parameters(file, read_physics(file, elastic_model(file, model))),
              "With this, K is not in proportion to the load, and each cycle of a spectrum or a "
              "history would need its own solves.",
              "Give one range in Loading, or solve the linear joint.");
}

std::optional<double> SurfaceCrackLife::cycles_under(const GrowthConditions &conditions,
                                                     double factor, bool is_enriched) const {
  const auto on = [&](const CrackSection &section) {
    return SectionCrack(section, conditions, limits_, factor)
        .grow(solved_.crack().depth, solved_.aspect())
        .life();
  };
  const std::optional<double> own = on(solved_.section());
  const std::optional<double> better = is_enriched ? on(solved_.enriched_section()) : own;
  return own && better ? *own + solved_.error_factor() * std::abs(*better - *own) : better;
}

double SurfaceCrackLife::first_intensity(bool is_enriched) const {
  const auto on = [&](const CrackSection &section) {
    return conditions_.k_under_loading(SectionCrack(section, conditions_, {})
                                           .drive(solved_.crack().depth, solved_.aspect())
                                           .deepest);
  };
  const double own = on(solved_.section());
  return is_enriched ? own + solved_.error_factor() * (on(solved_.enriched_section()) - own) : own;
}

void SurfaceCrackLife::run(const Context &context, Record &life) {
  grow(context, life);
  if (const std::vector<std::string> tips = solved_.tip_names(); !tips.empty()) {
    life.set_text("not_assessed", join(tips, "; "));
    life.warn("The life is that of the surface crack alone. The joint's own cracks or roots do not "
              "grow in it, and may fail sooner. Analysis = assessment covers both.");
  }
}

void SurfaceCrackLife::grow(const Context &context, Record &life) {
  Record of_solves;
  solved_.solve(context, of_solves);
  const int steps = SectionCrack::usual_steps;
  life = life_on(solved_.section(), steps);
  add_error_estimates(life, life_on(solved_.enriched_section(), steps), solved_.error_factor());
  // Where the threshold stops a point, the error falls only in proportion to the steps.
  add_error_estimates(life, life_on(solved_.section(), steps / 2), 1.5);

  life.title = "Remaining life";
  life.is_shown = true;
  conditions_.describe(life);
  const SectionCrack crack(solved_.section(), conditions_, limits_);
  const GrowthHistory history = crack.grow(solved_.crack().depth, solved_.aspect());
  add_growth_table(crack, history, life.table("surface_crack"));
  add_fracture_notice(life);
  life.entries().splice(life.entries().end(), of_solves.entries());
  life.copy_warnings(of_solves);
  if (solved_.faces_touch())
    conditions_.warn_of_contact(life);
  check_range(crack, history, life);
  add_remarks(life);
}

Record SurfaceCrackLife::life_on(const CrackSection &section, int steps) const {
  const PlacedCrack &found = solved_.crack();
  const SectionCrack crack(section, conditions_, limits_);
  const GrowthHistory growth = crack.grow(found.depth, solved_.aspect(), steps);
  const std::optional<double> cycles = growth.life();
  const double depth = growth.aspect.positions.back();
  const double aspect = growth.aspect.values.back();

  Record life;
  life.set("cycles", Quantity::computed(cycles, "cycles"));
  life.set_text("end", name_of(growth.end));
  life.set_text("status", cycles ? "failure" : "run-out");
  life.set_text("place", found.name);
  if (found.place)
    life.set_text("toe", found.place->name);
  if (const std::optional<double> per_repeat = conditions_.cycles_per_repeat())
    life.set("repeats",
             Quantity::computed(cycles ? std::optional(*cycles / *per_repeat) : std::nullopt,
                                "repeats"));
  life.set("initial_depth", Quantity::given(found.depth, "mm"));
  life.set("initial_length", Quantity::given(found.length, "mm"));
  life.set("thickness", Quantity::given(found.thickness, "mm"));
  life.set("growth", Quantity::computed(depth - found.depth, "mm"));
  life.set("final_depth", Quantity::computed(depth, "mm"));
  life.set("final_length", Quantity::computed(length_at(depth, aspect), "mm"));
  if (required_) {
    life.set("required_cycles", Quantity::given(required_, "cycles"));
    life.set_flag("lasts", cycles.value_or(*required_) >= *required_);
    add_largest_crack(crack, steps, life);
  }

  Table &tips = life.table("tips");
  tips.title = "Where the crack's deepest point ends";
  tips.layout = Table::Layout::columns;
  tips.labels = {"name"};
  Record &tip = tips.rows.emplace_back();
  tip.title = "tip " + found.name;
  tip.set_text("name", found.name);
  const Point end = found.mouth + depth * found.direction;
  tip.set("x", Quantity::computed(end.x, "mm"));
  tip.set("y", Quantity::computed(end.y, "mm"));
  tip.set("growth", Quantity::computed(depth - found.depth, "mm"));
  const auto [deepest, surface] = crack.drive(depth, aspect);
  tip.set("K_I", Quantity::computed(conditions_.k_under_loading(deepest), intensity_unit));
  tip.set("K_peak", Quantity::computed(deepest.k_peak, intensity_unit));
  if (aspect > 0)
    tip.set("K_peak_surface", Quantity::computed(surface.k_peak, intensity_unit));
  if (growth.end == GrowthEnd::toughness)
    life.set_text("critical_point", surface.k_peak > deepest.k_peak ? "surface" : "deepest point");
  return life;
}

void SurfaceCrackLife::add_largest_crack(const SectionCrack &crack, int steps, Record &life) const {
  const double least = std::min(solved_.shallowest(), solved_.crack().depth);
  const std::optional<double> depth =
      crack.largest_depth(least, solved_.aspect(), *required_, steps);
  Record &largest = life.record("largest_crack");
  largest.title = "The largest crack of this shape that lasts the required cycles";
  largest.is_shown = true;
  largest.set("depth", Quantity::computed(depth, "mm"));
  largest.set("length",
              Quantity::computed(depth ? length_at(*depth, solved_.aspect()) : std::nullopt, "mm"));
  if (!depth)
    largest.warn(fmt::format("No crack of this shape lasts the required cycles, down to a depth of "
                             "{:.2g} mm.",
                             least));
  else if (*depth > 0.998 * deepest_crack * solved_.crack().thickness)
    largest.warn("Every crack of this shape lasts them, up to the depth at which the weight "
                 "functions end. That depth is given.");
  else {
    const GrowthHistory growth = crack.grow(*depth, solved_.aspect(), steps);
    if (!growth.life())
      largest.warn("This crack lasts only because it stops, and a slightly deeper one does not "
                   "last. That rests on the threshold, which is unsafe for a crack under 1 mm.",
                   *depth < LawChoice::short_crack ? Record::Warning::Kind::doubt
                                                   : Record::Warning::Kind::note);
    if (*depth > deepest_agreed_crack * solved_.crack().thickness)
      largest.warn("It is deeper than 0.6 of the thickness, where the published solutions differ "
                   "by up to a tenth in K. The higher one is used.");
  }
}

void SurfaceCrackLife::add_growth_table(const SectionCrack &crack, const GrowthHistory &history,
                                        Table &table) const {
  table.is_in_json = false;
  const std::vector<double> &depths = history.aspect.positions;
  for (std::size_t i = 0; i < depths.size(); ++i) {
    const double aspect = history.aspect.values[i];
    const auto [deepest, surface] = crack.drive(depths[i], aspect);
    Record &row = table.rows.emplace_back();
    row.set("cycles", Quantity::given(history.cycles.values[i], "cycles"));
    row.set("depth", Quantity::given(depths[i], "mm"));
    row.set("length", Quantity::given(length_at(depths[i], aspect), "mm"));
    row.set("K_I", Quantity::given(conditions_.k_under_loading(deepest), intensity_unit));
    row.set("K_I_surface", Quantity::given(conditions_.k_under_loading(surface), intensity_unit));
    row.set("reference_stress", Quantity::given(deepest.reference_stress, "MPa"));
  }
}

void SurfaceCrackLife::check_range(const SectionCrack &crack, const GrowthHistory &history,
                                   Record &life) const {
  const double thickness = solved_.crack().thickness;
  // The last few per cent of a life are within any growth law's own scatter many times over.
  const auto matters = [&](const auto &condition) {
    return share_where(history, condition) > 0.05;
  };
  const bool is_too_round = matters([](double /*depth*/, double aspect) { return aspect > 2.001; });
  life.set_flag("in_range", !is_too_round);
  if (is_too_round)
    life.warn("For over 5 % of the life a / c is above 2, outside the range of the weight "
              "functions. A crack as long as it is deep is within it, and safe.");
  if (matters([](double /*depth*/, double aspect) { return aspect > 0 && aspect < 0.05; }))
    life.warn("For over 5 % of the life a / c is below 0.05, where K at the surface is "
              "extrapolated. Without Crack length, so long a crack is solved exactly.");
  // A tenth in K is a third of these cycles, so they matter only once they are many.
  if (const double share = share_where(history,
                                       [&](double depth, double aspect) {
                                         return aspect > 0 &&
                                                depth > deepest_agreed_crack * thickness;
                                       });
      share > 0.05)
    life.warn(fmt::format("For {:.0f} % of the life the crack is deeper than 0.6 of the thickness, "
                          "where the published solutions differ by up to a tenth in K. The higher "
                          "one is used.",
                          100 * share),
              share > 0.2 ? Record::Warning::Kind::doubt : Record::Warning::Kind::note);
  if (const double share = share_where(
          history,
          [&](double depth, double aspect) {
            return crack.drive(depth, aspect).deepest.reference_stress > solved_.yield_strength();
          });
      share > 0.05 && life.number("cycles") > 0.0)
    life.warn(fmt::format(
        "For {:.0f} % of the life the ligament is above the yield strength of {:g} MPa under the "
        "peak load, where a crack may grow faster or the joint collapse. The life ends at a "
        "reference stress of {:g} MPa, which Remaining life/Flow stress sets.",
        100 * share, solved_.yield_strength(),
        limits_.flow_stress_at(crack.drive(solved_.crack().depth, solved_.aspect()).deepest)));
  if (history.end == GrowthEnd::arrest) {
    const auto [deepest, surface] =
        crack.drive(history.aspect.positions.back(), history.aspect.values.back());
    conditions_.warn_of_arrest(deepest.range() >= surface.range() ? deepest : surface, life);
  }
}

void SurfaceCrackLife::add_remarks(Record &life) const {
  const std::string end = life.text("end");
  if (end == "arrest")
    life.warn(life.number("growth") == 0.0
                  ? "The crack gets no deeper: it stays closed, or its range of K is at or below "
                    "the threshold."
                  : "The crack stops: its range of K falls to the threshold, or it closes.",
              Record::Warning::Kind::run_out);
  else if (life.number("cycles") == 0.0)
    life.warn("There is no remaining life: the crack as it is has reached the end '" + end +
              "' under the peak load. Check the load, Material/Yield strength and Remaining "
              "life/Flow stress.");
  else if (end == "surface")
    life.note("The life ends at 0.8 of the thickness, where the weight functions do. The cycles "
              "from there through the far surface are left out.");
  if (const Quantity cycles = quantity_of(life, "cycles");
      cycles.value && cycles.error.value_or(0) > 0.2 * *cycles.value && cycles.value > 0.0)
    life.warn("The life's numerical error is over 20 %, as happens near the threshold or where the "
              "crack has little stress. Lower Solver/Tolerance.");
  if (life.number("final_length"))
    life.note("The crack is alone in a plate of unlimited width. Its life is shorter if it reaches "
              "an edge or meets another crack. The error estimate leaves out the weight functions' "
              "own few per cent in K.");
}

} // namespace weldtip
