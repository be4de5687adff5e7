#include "analysis/assessment/verdict_record.h"

#include "common/records.h"
#include "common/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

Quantity times(Quantity quantity, double factor, std::string unit) {
  quantity.unit = std::move(unit);
  if (quantity.value)
    *quantity.value *= factor;
  if (quantity.error)
    *quantity.error *= factor;
  return quantity;
}

class VerdictWriter {
public:
  VerdictWriter(const Verdict &verdict, const CheckedJoint &joint)
      : verdict_(verdict), checked_(joint), loads_(joint.joint.largest_ranges()) {}

  Record write() const {
    Record assessment;
    add_summary(assessment);
    for (const MethodVerdict &method : verdict_.methods)
      add_method(method, assessment);
    for (const PlaceVerdict &place : verdict_.places)
      add_place(place, assessment);
    add_objections(assessment.table("not_applied"));
    assessment.table("factors") = steps_of(verdict_.governing());
    for (const RatedCheck &rated : verdict_.places.front().checks)
      add_curve(*rated.check, Life::Curve::design, assessment.table("curves"));
    add_curve(*verdict_.governing().check, Life::Curve::mean, assessment.table("curves"));
    lay_out(assessment);
    return assessment;
  }

private:
  Quantity cycles(const Quantity &repeats) const {
    return times(repeats, verdict_.cycles_per_repeat, "cycles");
  }

  /// The range of one part of the load at which a check's utilisation is 1.
  static Quantity allowed_range(const RatedCheck &rated, const NominalLoad &load, bool scales) {
    const double utilisation = rated.utilisation.value.value();
    if (!scales || utilisation == 0)
      return Quantity::computed({}, load.unit);
    Quantity range = Quantity::computed(load.value / utilisation, load.unit);
    range.error = std::abs(*range.value) * rated.utilisation.error.value() / utilisation;
    return range;
  }

  /// Miner's sum over the required service.
  Quantity damage_of(const RatedCheck &rated) const {
    Quantity damage = Quantity::computed(0, "");
    damage.error = 0;
    if (rated.repeats.value) {
      const double repeats = std::max(*rated.repeats.value, 1e-30);
      damage.value = rated.check->life.damage_sum * verdict_.required_repeats / repeats;
      damage.error = *damage.value * rated.repeats.error.value() / repeats;
    }
    return damage;
  }

  /// Adds the keys that the joint, a place and a check have in common.
  void add_lives(const PlaceVerdict &place, const RatedCheck &shortest,
                 const Quantity &mean_repeats, const RatedCheck &most_utilised, bool scales,
                 Record &row) const {
    row.set_text("place", place.name);
    row.set_text("kind", kind_name(place.place->place()));
    row.set_text("method", shortest.check->method);
    row.set("cycles", cycles(shortest.repeats));
    row.set("cycles_mean", cycles(mean_repeats));
    row.set_text("status", shortest.repeats.value ? "finite" : "run-out");
    row.set_flag("in_range", shortest.check->life.is_in_range);
    row.set("utilisation", most_utilised.utilisation);
    row.set("allowed_range", allowed_range(most_utilised, loads_.front(), scales));
  }

  void add_summary(Record &assessment) const {
    const PlaceVerdict &by_mean_life = verdict_.shortest_mean_life();
    const RatedCheck &most_utilised = verdict_.most_utilised();
    const bool scales =
        std::all_of(verdict_.places.begin(), verdict_.places.end(), [](const PlaceVerdict &place) {
          return std::all_of(place.checks.begin(), place.checks.end(), [](const RatedCheck &rated) {
            return !rated.decides || rated.check->scales;
          });
        });
    add_lives(verdict_.places.front(), verdict_.governing(), by_mean_life.mean_repeats,
              most_utilised, scales, assessment);
    assessment.set_text("utilisation_method", most_utilised.check->method);
    assessment.set_text("mean_method", by_mean_life.mean_method);
    assessment.set("damage", damage_of(verdict_.governing()));
    assessment.set("allowed_damage",
                   Quantity::given(verdict_.governing().check->life.damage_sum, ""));

    const DesignCode &code = checked_.places.codes().front();
    assessment.set("survival_probability", Quantity::given(code.survival_probability(), "%"));
    assessment.set("load", Quantity::given(loads_.front().value, loads_.front().unit));
    assessment.set("required_cycles",
                   cycles(Quantity::given(verdict_.required_repeats, "repeats")));
    assessment.set_text("code", code.title());
    if (checked_.joint.history.is_table()) {
      assessment.set("required_repeats", Quantity::given(verdict_.required_repeats, "repeats"));
      assessment.set("cycles_per_repeat", Quantity::given(verdict_.cycles_per_repeat, "cycles"));
      assessment.set("repeats", times(verdict_.governing().repeats, 1, "repeats"));
    }
    for (const NominalLoad &load : loads_.size() > 1 ? loads_ : std::vector<NominalLoad>()) {
      Record &row = assessment.table("loads").rows.emplace_back();
      const Quantity allowed = allowed_range(most_utilised, load, scales);
      row.set_text("name", load.name);
      row.set("part_range", Quantity::given(load.value, ""));
      row.set("part_allowed_range", times(allowed, 1, ""));
      row.set_text("unit", load.unit);
    }
    std::vector<std::string> unassessed;
    for (const AssessedPlace *place : verdict_.unassessed)
      unassessed.push_back(place_text(place->place().name, kind_name(place->place())));
    if (unassessed.empty())
      return;
    assessment.set_text("not_assessed", join(unassessed, "; "));
    assessment.warn(
        "The joint may fail sooner at places that none of the methods has a result for: " +
        join(unassessed, "; ") + ". The table of methods that do not apply says why.");
  }

  void add_method(const MethodVerdict &method, Record &assessment) const {
    const Check &check = *method.shortest->check;
    Record &row = assessment.table("verdicts").rows.emplace_back();
    row.set_text("method", check.method);
    row.set_text("place", method.place->name);
    row.set_text("kind", kind_name(method.place->place->place()));
    row.set("cycles", cycles(method.shortest->repeats));
    row.set_text("status", method.shortest->repeats.value ? "finite" : "run-out");
    row.set("utilisation", method.most_utilised->utilisation);
    row.set_text("verdict",
                 !check.life.is_in_range && method.most_utilised->utilisation.value <= 1.0
                     ? "outside its range"
                 : method.most_utilised->utilisation.value <= 1.0 ? "passes"
                                                                  : "fails");
    row.set_flag("in_range", check.life.is_in_range);
    row.set_text("covers", fmt::format("{} of {} places", method.places,
                                       verdict_.places.size() + verdict_.unassessed.size()));
    if (!check.life.blocks)
      return;
    for (Record &block : check.life.blocks(verdict_.required_repeats).rows) {
      block.entries().push_front({"method", check.method});
      assessment.table("blocks").rows.push_back(std::move(block));
    }
  }

  Table steps_of(const RatedCheck &rated) const {
    Table steps = rated.check->life.steps;
    add_step(steps, "design life", cycles(rated.repeats).value, "cycles",
             !rated.repeats.value       ? "it has no end"
             : rated.check->life.blocks ? "the cycles until Miner's sum reaches the allowed one"
                                        : "");
    add_step(steps, "utilisation", rated.utilisation.value, "",
             "the load over the one at which the design life is the required one");
    return steps;
  }

  Record check_row(const PlaceVerdict &place, const RatedCheck &rated) const {
    const Check &check = *rated.check;
    Record row;
    row.title = place.text();
    add_lives(place, rated, rated.mean_repeats, rated, check.scales, row);
    row.set("damage", damage_of(rated));
    for (const Entry &entry : check.life.details.entries())
      if (row.find(entry.key) == nullptr)
        row.entries().push_back(entry);
    row.table("factors") = steps_of(rated);
    row.set_flag("governs", &rated == &place.verdict());
    row.copy_warnings(check.life.details);
    if (!check.scales)
      row.note("This stress is not in proportion to the load, so it has no allowed range and no "
               "S-N curve in terms of the load. Its utilisation is that of the method's own "
               "stress. A sweep of the load gives the rest.");
    return row;
  }

  void add_place(const PlaceVerdict &place, Record &assessment) const {
    const RatedCheck &most_utilised = place.checks[place.most_utilised];
    Record &row = assessment.table("places").rows.emplace_back();
    row.title = place.text();
    add_lives(place, place.verdict(), place.mean_repeats, most_utilised,
              most_utilised.check->scales, row);
    row.set("x", Quantity::given(place.place->place().position.x, "mm"));
    row.set("y", Quantity::given(place.place->place().position.y, "mm"));
    row.set_text("same_as", place.same_as);
    row.copy_warnings(place.verdict().check->life.details);

    Record &by_method = assessment.table("methods").rows.emplace_back();
    by_method.set_text("place", place.name);
    by_method.set_text("kind", kind_name(place.place->place()));
    for (const MethodVerdict &method : verdict_.methods)
      by_method.set_text(method.shortest->check->method, "n/a");
    by_method.set_text("same_as", place.same_as);
    for (const RatedCheck &rated : place.checks) {
      by_method.set(rated.check->method, cycles(rated.repeats));
      assessment.table("checks").rows.push_back(check_row(place, rated));
      if (!rated.repeats.value)
        assessment.note("A life has no number where the range is below the curve's fatigue limit, "
                        "or the life is over 1e13 cycles.");
    }
  }

  /// Adds each reason why a method does not apply once, with its places.
  void add_objections(Table &table) const {
    std::map<std::pair<std::string, std::string>, std::vector<std::string>> places;
    for (const Check &check : checked_.checks)
      if (!check.has_result())
        places[{check.method, check.objection}].push_back(check.place->place().name);
    for (const auto &[key, names] : places) {
      Record &row = table.rows.emplace_back();
      row.set_text("method", key.first);
      row.set_text("reason", key.second);
      row.set_text("places", join(names, "; "));
      row.set_count("count", static_cast<long>(names.size()));
    }
  }

  /// Adds the largest range of the load against the life, from 10,000 to 1e9 cycles.
  void add_curve(const Check &check, Life::Curve curve, Table &table) const {
    if (!check.scales)
      return;
    const Life &life = check.life;
    // An integrated life is slow to compute, so its curve has half the points.
    const int points_per_decade = life.knee_cycles ? 4 : 2;
    std::set<double> lives;
    for (int step = 4 * points_per_decade; step <= 9 * points_per_decade; ++step)
      lives.insert(std::pow(10, 1.0 * step / points_per_decade));
    if (life.knee_cycles)
      lives.insert(*life.knee_cycles * (curve == Life::Curve::design ? life.damage_sum : 1));
    else if (const auto threshold =
                 life.allowed_load_factor(1e9 / verdict_.cycles_per_repeat, curve, false))
      // Just above the load at which a crack rests, its curve turns into a level line.
      if (const auto repeats = life.repeats(1.0001 * *threshold, curve, false))
        lives.insert(std::clamp(*repeats * verdict_.cycles_per_repeat, 1e4, 1e9));
    for (const double cycles : lives) {
      const std::optional<double> factor =
          life.allowed_load_factor(cycles / verdict_.cycles_per_repeat, curve, false);
      if (!factor)
        continue;
      Record &row = table.rows.emplace_back();
      row.set_text("method", check.method);
      row.set("survival_probability",
              Quantity::given(curve == Life::Curve::mean
                                  ? 50
                                  : check.place->design_case.code->survival_probability(),
                              "%"));
      row.set("cycles", Quantity::given(cycles, "cycles"));
      row.set("load", Quantity::given(*factor * loads_.front().value, loads_.front().unit));
    }
  }

  void lay_out(Record &assessment) const {
    const auto show = [&](const char *key, std::string title, std::vector<std::string> columns,
                          int digits) -> Table & {
      Table &table = assessment.table(key);
      table.layout = Table::Layout::lines;
      table.title = std::move(title);
      table.shown = std::move(columns);
      table.digits = digits;
      return table;
    };
    const bool has_repeats = std::any_of(verdict_.places.begin(), verdict_.places.end(),
                                         [](const auto &place) { return !place.same_as.empty(); });
    const std::string once = has_repeats ? " (mirror images are shown once)" : "";
    std::vector<std::string> methods{"place", "kind"};
    for (const MethodVerdict &method : verdict_.methods)
      methods.push_back(method.shortest->check->method);

    show("verdicts", "The verdict of each method on the whole joint",
         {"method", "place", "cycles", "utilisation", "verdict", "covers"}, 3)
        .labels = {"method"};
    show("places", "Each place" + once,
         {"place", "kind", "method", "cycles", "cycles_mean", "utilisation", "allowed_range"}, 3)
        .labels = {"place"};
    show("methods", "Design life by each method" + once, methods, 2).is_in_json = false;
    show("not_applied", "Methods that do not apply, and at how many places",
         {"method", "count", "reason"}, 4);
    show("factors", steps_title(verdict_.governing().check->method, verdict_.places.front().text()),
         {}, 4);
    assessment.table("checks").labels = {"place", "method"};
    assessment.table("curves").is_in_json = false;
    if (assessment.find("loads") != nullptr)
      assessment.table("loads").labels = {"name"};
  }

  const Verdict &verdict_;
  const CheckedJoint &checked_;
  /// The largest range of each part of the load.
  std::vector<NominalLoad> loads_;
};

} // namespace

Record verdict_record(const Verdict &verdict, const CheckedJoint &joint) {
  return VerdictWriter(verdict, joint).write();
}

std::string steps_title(const std::string &method, const std::string &place) {
  return "From the load to the design life of the " + place + ", by " + method;
}

} // namespace weldtip
