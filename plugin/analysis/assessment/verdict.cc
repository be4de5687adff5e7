#include "analysis/assessment/verdict.h"

#include "analysis/assessment/design_cases.h"
#include "analysis/assessment/growth_method.h"
#include "common/records.h"
#include "common/text.h"
#include "fatigue/design/details.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <limits>

namespace weldtip {
namespace {

/// Another method differs widely from the governing one if its utilisation is so many times as
/// high, or as low. At a slope of 3 these are half the life, and five times it.
constexpr double far_higher = 1.26;
constexpr double far_lower = 1 / 1.71;

/// A check with a result.
struct Checked {
  const Check *check;
  Record row;

  double utilisation() const { return row.number("utilisation").value(); }
  double life() const {
    return row.number("cycles").value_or(std::numeric_limits<double>::infinity());
  }
};

/// The checks of one place.
struct AssessedPlace {
  const DesignCase *own;
  std::vector<Checked> checks = {};
  std::size_t governing = 0;
  std::string name = own->place.name;

  const Checked &verdict() const { return checks[governing]; }
  std::string text() const { return place_text(name, kind_name(own->place)); }

  /// Where two are alike within their errors, the other methods decide, and then that in tension is
  /// the worse.
  bool is_worse_than(const AssessedPlace &other) const {
    const Checked &mine = verdict();
    const Checked &theirs = other.verdict();
    const double doubt =
        1e-3 * mine.utilisation() + quantity_of(mine.row, "utilisation").error.value_or(0);
    if (std::abs(mine.utilisation() - theirs.utilisation()) > doubt ||
        mine.check->method != theirs.check->method)
      return std::pair(mine.life(), -mine.utilisation()) <
             std::pair(theirs.life(), -theirs.utilisation());
    // Cracks that grow together share their life.
    if (mine.row.number("growth") != theirs.row.number("growth"))
      return mine.row.number("growth") > theirs.row.number("growth");
    if (std::abs(utilisations() - other.utilisations()) > 0.02 * utilisations())
      return utilisations() > other.utilisations();
    return mine.check->stress.value > 0 && theirs.check->stress.value < 0;
  }

  double utilisations() const {
    double sum = 0;
    for (const Checked &checked : checks)
      sum += checked.utilisation();
    return sum;
  }
};

void choose_method(AssessedPlace &place, const std::string &preferred) {
  std::vector<std::string> order = governing_order(*place.own);
  order.insert(order.begin(), preferred);
  const auto rank = [&](const Checked &checked) {
    return std::find(order.begin(), order.end(), checked.check->method);
  };
  place.governing =
      std::min_element(place.checks.begin(), place.checks.end(),
                       [&](const Checked &a, const Checked &b) { return rank(a) < rank(b); }) -
      place.checks.begin();
}

/// A crack that is there governs its place. If the weld beside it has a shorter life by its own
/// method, that is returned as a place of its own.
std::optional<AssessedPlace> let_crack_govern(AssessedPlace &place, const std::string &preferred) {
  const auto crack =
      std::find_if(place.checks.begin(), place.checks.end(),
                   [](const Checked &checked) { return checked.check->is_of_crack; });
  if (crack == place.checks.end())
    return {};
  place.governing = crack - place.checks.begin();
  AssessedPlace sound{place.own, place.checks, 0, place.name + ", beside the crack"};
  sound.checks.erase(sound.checks.begin() + static_cast<long>(place.governing));
  if (sound.checks.empty())
    return {};
  choose_method(sound, preferred);
  if (sound.verdict().life() >= crack->life())
    return {};
  for (Checked &checked : sound.checks)
    checked.row.set_text("place", sound.name);
  place.checks = {Checked(*crack)};
  place.governing = 0;
  return sound;
}

void copy_entries(const Record &from, std::initializer_list<const char *> keys, Record &to) {
  for (const char *key : keys)
    to.entries().push_back(*from.find(key));
}

void copy_verdict(const Record &from, Record &to) {
  copy_entries(from,
               {"place", "kind", "method", "cycles", "cycles_mean", "status", "in_range",
                "utilisation", "allowed_range"},
               to);
}

/// Only a place that comes near the joint's own utilisation by some method can change the answer.
bool may_matter(const AssessedPlace &place, const Checked &worst) {
  return std::any_of(place.checks.begin(), place.checks.end(), [&](const Checked &checked) {
    return checked.check->is_of_crack || checked.utilisation() >= worst.utilisation() / far_higher;
  });
}

void add_place(const AssessedPlace &place, const Checked &worst, Record &assessment) {
  Record &row = assessment.table("places").rows.emplace_back();
  row.title = place.text();
  copy_verdict(place.verdict().row, row);
  row.set("x", Quantity::given(place.own->place.position.x, "mm"));
  row.set("y", Quantity::given(place.own->place.position.y, "mm"));

  Record &compared = assessment.table("methods").rows.emplace_back();
  copy_entries(row, {"place", "kind"}, compared);
  std::vector<std::string> shorter;
  std::vector<std::string> longer;
  const bool matters = may_matter(place, worst);
  for (const Checked &checked : place.checks) {
    compared.set(checked.check->method, quantity_of(checked.row, "cycles"));
    Record &own = assessment.table("checks").rows.emplace_back();
    own.entries() = checked.row.entries();
    own.set_flag("governs", &checked == &place.verdict());
    // A doubt about a root's growth may be the very reason that it seems harmless.
    const bool keeps_doubts = matters || (checked.check->method == GrowthMethod::name &&
                                          place.own->place.kind == WeldPlace::Kind::root);
    for (const Record::Warning &warning : checked.row.warnings())
      if (keeps_doubts || warning.kind == Record::Warning::Kind::note)
        own.warn(warning.text, warning.kind);
    if (keeps_doubts && &checked == &place.verdict())
      row.copy_warnings(own);
    if (!matters)
      continue;
    const double ratio = checked.utilisation() / place.verdict().utilisation();
    if (ratio > far_higher || ratio < far_lower)
      (ratio > 1 ? shorter : longer).push_back(checked.check->method);
  }
  if (!place.verdict().check->is_of_crack && (!shorter.empty() || !longer.empty()))
    row.warn(fmt::format(
        "The methods differ widely. The {} governs, and the life by the {} is far {}",
        place.verdict().check->method, join(shorter.empty() ? longer : shorter, " and the "),
        shorter.empty()
            ? "longer."
            : "shorter. If your rules ask for that one, set Assessment/Governing method."));
}

std::vector<const AssessedPlace *> worst_first(const std::vector<AssessedPlace> &places,
                                               const AssessedPlace *worst) {
  std::vector<const AssessedPlace *> sorted;
  sorted.reserve(places.size());
  for (const AssessedPlace &place : places)
    sorted.push_back(&place);
  // Rounded, so that round-off does not order mirror images.
  const auto rank = [&](const AssessedPlace *place) {
    return std::pair(place == worst, std::round(100 * place->verdict().utilisation()));
  };
  std::stable_sort(sorted.begin(), sorted.end(),
                   [&](const auto *a, const auto *b) { return rank(a) > rank(b); });
  return sorted;
}

/// Each reason once, with its places.
void add_objections(const std::vector<Check> &checks, Table &table) {
  std::map<std::pair<std::string, std::string>, std::vector<std::string>> places;
  for (const Check &check : checks)
    if (!check.has_result())
      places[{check.method, check.objection}].push_back(check.own->place.name);
  for (const auto &[key, names] : places) {
    Record &row = table.rows.emplace_back();
    row.set_text("method", key.first);
    row.set_text("reason", key.second);
    row.set_text("places", join(names, "; "));
    row.set_count("count", static_cast<long>(names.size()));
  }
}

void lay_out(const std::vector<Check> &checks, Record &assessment) {
  Table &places = assessment.table("places");
  places.labels = {"place"};
  places.layout = Table::Layout::lines;
  places.title = "Each place by its governing method";
  places.shown = {
      "place",        "kind", "method", "cycles", "cycles_mean", "utilisation", "utilisation_error",
      "allowed_range"};
  places.digits = 3;

  Table &methods = assessment.table("methods");
  methods.layout = Table::Layout::lines;
  methods.title = "Design life by each method";
  methods.is_in_json = false;
  methods.digits = 2;
  for (Record &row : methods.rows) {
    Record whole;
    copy_entries(row, {"place", "kind"}, whole);
    for (const Check &check : checks)
      if (check.has_result() && row.find(check.method) == nullptr)
        whole.set_text(check.method, "n/a");
      else if (check.has_result())
        whole.set(check.method, quantity_of(row, check.method));
    row = whole;
  }
  assessment.table("checks").labels = {"place", "method"};

  Table &objections = assessment.table("not_applied");
  add_objections(checks, objections);
  objections.layout = Table::Layout::lines;
  objections.title = "Methods that do not apply, and at how many places";
  objections.shown = {"method", "count", "reason"};
}

} // namespace

std::vector<std::string> governing_order(const DesignCase &own) {
  // A class that the user sets says what the shape does not, such as the weld's quality.
  if (!own.detail_class.empty())
    return {"nominal stress", "sqrt J", "notch stress"};
  if (own.process != WeldProcess::arc)
    return {"sqrt J", "notch stress", "nominal stress"};
  const bool is_thin_toe = own.place.kind == WeldPlace::Kind::toe && is_thin_sheet(own.place);
  if (own.code->name() != DesignCode::Name::iiw || is_thin_toe ||
      type_of(own.place) == WeldDetail::Type::cruciform_toe)
    return {"nominal stress", "notch stress", "strain energy density", "hot-spot stress"};
  return {"notch stress", "nominal stress", "strain energy density", "hot-spot stress"};
}

const Check &add_verdict(const std::vector<DesignCase> &cases, const std::vector<Check> &checks,
                         const DesignLoad &load, const std::string &preferred, Record &assessment) {
  std::vector<AssessedPlace> places;
  std::vector<std::string> unassessed;
  for (const DesignCase &own : cases) {
    AssessedPlace place{&own};
    for (const Check &check : checks)
      if (check.own == &own && check.has_result())
        place.checks.push_back({&check, check.results(load)});
    if (place.checks.empty()) {
      unassessed.push_back(place.text());
      continue;
    }
    choose_method(places.emplace_back(std::move(place)), preferred);
    if (std::optional<AssessedPlace> sound = let_crack_govern(places.back(), preferred))
      places.push_back(std::move(*sound));
  }
  if (places.empty())
    throw NoResultError("No method has a result for any place. " + checks.front().objection);

  const AssessedPlace *worst = &places.front();
  for (const AssessedPlace &place : places)
    if (place.is_worse_than(*worst))
      worst = &place;
  copy_verdict(worst->verdict().row, assessment);
  // At the required cycles another place may be the worst, as the curves' slopes differ.
  for (const AssessedPlace &place : places)
    if (place.verdict().utilisation() > 1.001 * *assessment.number("utilisation"))
      for (const char *key : {"utilisation", "allowed_range"})
        assessment.set(key, quantity_of(place.verdict().row, key));
  if (std::any_of(places.begin(), places.end(),
                  [](const AssessedPlace &place) { return !place.verdict().check->scales; }))
    assessment.set("allowed_range", Quantity::computed({}, load.largest_range().unit));

  if (!unassessed.empty()) {
    assessment.set_text("not_assessed", join(unassessed, "; "));
    assessment.warn(
        "The joint may fail sooner at places that none of the methods has a result for: " +
        join(unassessed, "; ") + ". The table of methods that do not apply says why.");
  }
  for (const AssessedPlace *place : worst_first(places, worst))
    add_place(*place, worst->verdict(), assessment);
  lay_out(checks, assessment);
  assessment.table("factors") = *find_in<Table>(worst->verdict().row, "factors");
  Table &factors = assessment.table("factors");
  factors.layout = Table::Layout::lines;
  factors.title = "From the load to the design life of the " + worst->text();
  for (const Checked &checked : worst->checks)
    checked.check->add_curve(load, false, assessment.table("curves"));
  worst->verdict().check->add_curve(load, true, assessment.table("curves"));
  assessment.table("curves").is_in_json = false;
  return *worst->verdict().check;
}

} // namespace weldtip
