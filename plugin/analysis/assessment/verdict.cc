#include "analysis/assessment/verdict.h"

#include "common/numerics.h"

#include <weldtip/design_rules.h>
#include <weldtip/errors.h>

#include <algorithm>

namespace weldtip {
namespace {

/// Results that differ by less are equal but for round-off, as those of exact mirror images are.
constexpr double round_off = 1e-7;
/// This ends the name of a place that is assessed as a sound weld although it has a crack.
constexpr const char *beside_the_crack = ", beside the crack";

bool differ(double a, double b, double margin = round_off) {
  return a != b && !(std::abs(a - b) <= margin * std::min(a, b));
}

double life_or_infinity(const Quantity &life) { return life.value.value_or(HUGE_VAL); }

/// A result of the solution, with the error that its change on the better solution implies.
Quantity estimated(const std::function<std::optional<double>(bool is_enriched)> &result,
                   double error_factor) {
  Quantity quantity = Quantity::computed(result(false), "");
  if (!quantity.value)
    return quantity;
  const std::optional<double> better = result(true);
  const double size = *quantity.value;
  quantity.error = better ? std::max(error_factor * std::abs(*better - size), 1e-10 * size) : size;
  return quantity;
}

Quantity repeats_on(const Life &life, Life::Curve curve) {
  return estimated([&](bool is_enriched) { return life.repeats(1, curve, is_enriched); },
                   life.error_factor);
}

RatedCheck *find_check(std::vector<RatedCheck> &checks, const std::string &method) {
  const auto found = std::find_if(checks.begin(), checks.end(), [&](const RatedCheck &rated) {
    return rated.check->method == method;
  });
  return found == checks.end() ? nullptr : &*found;
}

/// Marks the checks that decide a sound place. Returns whether the default rule has chosen them.
bool mark_deciding_checks(PlaceVerdict &place, const std::string &chosen_method) {
  const auto mark = [&](const std::string &method) {
    RatedCheck *const rated = find_check(place.checks, method);
    if (rated != nullptr)
      rated->decides = true;
    return rated != nullptr;
  };
  // A class that the user sets says what the shape does not, such as the weld's quality. The notch
  // stress overpredicts the life of stake welds, for which sqrt J was made.
  const bool has_own_class = !place.place->design_case.detail_class.empty();
  if (mark(chosen_method) || (has_own_class && mark(method_names::nominal_stress)) ||
      mark(method_names::sqrt_j))
    return false;
  const bool has_nominal_stress = mark(method_names::nominal_stress);
  if (!mark(method_names::notch_stress) && !has_nominal_stress)
    for (RatedCheck &rated : place.checks)
      rated.decides = true;
  return true;
}

/// The life on the mean curve that lies midway between those of two methods. Where both are
/// straight and parallel, it is the geometric mean of their lives.
std::optional<double> life_midway(const Life &first, const Life &second, bool is_enriched) {
  const auto second_life = [&](double factor) {
    return second.repeats(1 / factor, Life::Curve::mean, is_enriched);
  };
  // The curves meet once the load on the first is raised by the factor that lowers the second's.
  const double endless = 1e30;
  const auto gap = [&](double factor) {
    return std::log(first.repeats(factor, Life::Curve::mean, is_enriched).value_or(endless) /
                    second_life(factor).value_or(endless));
  };
  const double widest = 1e3;
  const double at_least = gap(1 / widest);
  const double at_most = gap(widest);
  if (at_least <= 0 || at_most >= 0)
    return second_life(1);
  return second_life(find_root(gap, 1 / widest, widest, at_least, at_most, 1e-10));
}

/// By the default rule, the best estimate lies midway between the nominal stress and a local
/// method. In the tests the first errs on the safe side, and the second overrates thin plates.
void estimate_mean_life(PlaceVerdict &place, bool is_by_default_rule) {
  const RatedCheck *const nominal = find_check(place.checks, method_names::nominal_stress);
  const RatedCheck *local = find_check(place.checks, method_names::strain_energy);
  if (local == nullptr)
    local = find_check(place.checks, method_names::notch_stress);
  if (is_by_default_rule && nominal != nullptr && local != nullptr) {
    place.mean_method = nominal->check->method + " and " + local->check->method;
    place.mean_repeats = estimated(
        [&](bool is_enriched) {
          return life_midway(nominal->check->life, local->check->life, is_enriched);
        },
        local->check->life.error_factor);
    // The strain energy density gains nothing from a low mean stress, as the design life may.
    const Quantity *design = nullptr;
    for (const RatedCheck &rated : place.checks)
      if (rated.decides &&
          (design == nullptr || life_or_infinity(rated.repeats) < life_or_infinity(*design)))
        design = &rated.repeats;
    if (design != nullptr && life_or_infinity(*design) > life_or_infinity(place.mean_repeats))
      place.mean_repeats = *design;
    return;
  }
  for (const RatedCheck &rated : place.checks)
    if (rated.decides && (place.mean_method.empty() || life_or_infinity(rated.mean_repeats) <
                                                           life_or_infinity(place.mean_repeats))) {
      place.mean_method = rated.check->method;
      place.mean_repeats = rated.mean_repeats;
    }
}

/// Positive if the first check is worse, negative if the second is, and zero if they are alike.
int compare_checks(const RatedCheck &a, const RatedCheck &b) {
  if (differ(life_or_infinity(a.repeats), life_or_infinity(b.repeats)))
    return life_or_infinity(a.repeats) < life_or_infinity(b.repeats) ? 1 : -1;
  if (differ(*a.utilisation.value, *b.utilisation.value))
    return a.utilisation.value > b.utilisation.value ? 1 : -1;
  // Cracks that grow together share their life, and the one that grows most ends it.
  if (a.check->life.growth != b.check->life.growth)
    return a.check->life.growth > b.check->life.growth ? 1 : -1;
  return 0;
}

double sum_of_utilisations(const PlaceVerdict &place) {
  double sum = 0;
  for (const RatedCheck &rated : place.checks)
    sum += *rated.utilisation.value;
  return sum;
}

/// Between places with the same life, the other methods decide, and then that in tension is worse.
bool is_worse(const PlaceVerdict &place, const RatedCheck &rated, const PlaceVerdict &other_place,
              const RatedCheck &other) {
  if (const int order = compare_checks(rated, other); order != 0)
    return order > 0;
  // The class of a butt weld from one side is that of its root, and its toes only share it.
  for (const PlaceVerdict *const root : {&place, &other_place})
    if (type_of(root->place->place()) == WeldDetail::Type::butt_root)
      return root == &place && &place != &other_place;
  const double clear_difference = 0.02;
  if (differ(sum_of_utilisations(place), sum_of_utilisations(other_place), clear_difference))
    return sum_of_utilisations(place) > sum_of_utilisations(other_place);
  return rated.check->life.is_in_tension && !other.check->life.is_in_tension;
}

/// Whether two places are of one type and have the same result by every method, within its error.
bool have_same_results(const PlaceVerdict &a, const PlaceVerdict &b) {
  return type_of(a.place->place()) == type_of(b.place->place()) &&
         std::equal(a.checks.begin(), a.checks.end(), b.checks.begin(), b.checks.end(),
                    [](const RatedCheck &first, const RatedCheck &second) {
                      const double unseen_difference = 0.002;
                      return first.check->method == second.check->method &&
                             first.decides == second.decides &&
                             std::abs(*first.utilisation.value - *second.utilisation.value) <=
                                 *first.utilisation.error + *second.utilisation.error +
                                     unseen_difference * *first.utilisation.value;
                    });
}

/// A plain surface without a check cannot crack before its toe, unless it has the larger stress.
bool may_crack_first(const AssessedPlace &place, const AssessedPlaces &all) {
  const auto stress_of = [](const AssessedPlace &assessed) {
    return std::abs(assessed.design_case.nominal_stress.value_or(0));
  };
  return std::none_of(all.all().begin(), all.all().end(), [&](const AssessedPlace &toe) {
    return toe.place().name == place.opposite_toe && stress_of(toe) >= stress_of(place);
  });
}

} // namespace

Verdict::Verdict(const CheckedJoint &joint, const CheckedJoint *uncracked,
                 const RequiredService &required, const std::string &chosen_method) {
  for (const AssessedPlace &place : joint.places.all())
    add_place(place, joint, chosen_method);
  // A drawn crack takes the place of its toe, and must not lengthen a life by removing that toe.
  const auto is_in_joint = [&](const AssessedPlace &place) {
    return std::any_of(
        joint.places.all().begin(), joint.places.all().end(),
        [&](const AssessedPlace &other) { return other.place().name == place.place().name; });
  };
  const std::size_t own_places = places.size();
  if (uncracked != nullptr)
    for (const AssessedPlace &place : uncracked->places.all())
      if (!is_in_joint(place))
        add_place(place, *uncracked, chosen_method);
  for (std::size_t i = own_places; i < places.size(); ++i)
    places[i].name += beside_the_crack;
  if (places.empty())
    throw NoResultError("No method has a result for any place. " + joint.checks.front().objection);
  rate_for(required);
  sort_places();
  add_method_verdicts(joint.checks);
}

void Verdict::add_place(const AssessedPlace &place, const CheckedJoint &joint,
                        const std::string &chosen_method) {
  PlaceVerdict sound{&place, place.place().name};
  std::optional<RatedCheck> crack;
  for (const Check &check : joint.checks) {
    if (check.place != &place || !check.has_result())
      continue;
    const RatedCheck rated{&check, repeats_on(check.life, Life::Curve::design),
                           repeats_on(check.life, Life::Curve::mean)};
    if (check.grows_found_crack)
      crack = rated;
    else
      sound.checks.push_back(rated);
  }
  if (sound.checks.empty() && !crack) {
    if (may_crack_first(place, joint.places))
      unassessed.push_back(&place);
    return;
  }
  estimate_mean_life(sound, mark_deciding_checks(sound, chosen_method));
  if (!crack) {
    places.push_back(std::move(sound));
    return;
  }

  // The curves are for sound welds, so a crack governs its place. If the weld beside the crack has
  // a shorter life still, that is a place of its own.
  crack->decides = true;
  PlaceVerdict cracked{&place, sound.name};
  if (std::any_of(sound.checks.begin(), sound.checks.end(), [&](const RatedCheck &rated) {
        return rated.decides && life_or_infinity(rated.repeats) < life_or_infinity(crack->repeats);
      })) {
    sound.name += beside_the_crack;
    places.push_back(sound);
  } else
    for (RatedCheck &rated : cracked.checks = sound.checks)
      rated.decides = false;
  cracked.checks.push_back(*crack);
  estimate_mean_life(cracked, false);
  // A crack must not lengthen the mean life either.
  if (life_or_infinity(sound.mean_repeats) < life_or_infinity(cracked.mean_repeats)) {
    cracked.mean_repeats = sound.mean_repeats;
    cracked.mean_method = sound.mean_method;
  }
  places.push_back(std::move(cracked));
}

void Verdict::rate_for(const RequiredService &required) {
  const RatedCheck *shortest = nullptr;
  for (const PlaceVerdict &place : places)
    for (const RatedCheck &rated : place.checks)
      if (rated.decides && rated.check->life.cycles_per_repeat > 0 &&
          (shortest == nullptr ||
           life_or_infinity(rated.repeats) < life_or_infinity(shortest->repeats)))
        shortest = &rated;
  if (shortest != nullptr)
    cycles_per_repeat = shortest->check->life.cycles_per_repeat;
  required_repeats =
      required.cycles ? *required.cycles / cycles_per_repeat : required.repeats.value_or(1);

  for (PlaceVerdict &place : places) {
    std::vector<RatedCheck> &checks = place.checks;
    for (RatedCheck &rated : checks)
      rated.utilisation = estimated(
          [&](bool is_enriched) {
            const std::optional<double> factor = rated.check->life.allowed_load_factor(
                required_repeats, Life::Curve::design, is_enriched);
            return factor ? 1 / *factor : 0;
          },
          rated.check->life.error_factor);
    place.governing = place.most_utilised =
        std::find_if(checks.begin(), checks.end(), std::mem_fn(&RatedCheck::decides)) -
        checks.begin();
    for (std::size_t i = 0; i < checks.size(); ++i) {
      if (checks[i].decides && compare_checks(checks[i], place.verdict()) > 0)
        place.governing = i;
      if (checks[i].decides &&
          checks[i].utilisation.value > checks[place.most_utilised].utilisation.value)
        place.most_utilised = i;
    }
  }
}

void Verdict::sort_places() {
  auto worst = places.begin();
  for (auto place = places.begin(); place != places.end(); ++place)
    if (is_worse(*place, place->verdict(), *worst, worst->verdict()))
      worst = place;
  std::rotate(places.begin(), worst, worst + 1);
  // The utilisations are rounded, so that round-off does not order mirror images.
  std::stable_sort(places.begin() + 1, places.end(),
                   [](const PlaceVerdict &a, const PlaceVerdict &b) {
                     return std::round(100 * *a.verdict().utilisation.value) >
                            std::round(100 * *b.verdict().utilisation.value);
                   });
  for (auto place = places.begin(); place != places.end(); ++place)
    for (auto earlier = places.begin(); earlier != place && place->same_as.empty(); ++earlier)
      if (earlier->same_as.empty() && have_same_results(*earlier, *place))
        place->same_as = earlier->name;
}

void Verdict::add_method_verdicts(const std::vector<Check> &checks) {
  std::vector<std::string> names;
  for (const Check &check : checks)
    if (check.has_result() && std::count(names.begin(), names.end(), check.method) == 0)
      names.push_back(check.method);
  for (const std::string &name : names) {
    MethodVerdict &method = methods.emplace_back();
    for (PlaceVerdict &place : places) {
      const RatedCheck *const rated = find_check(place.checks, name);
      if (rated == nullptr)
        continue;
      ++method.places;
      if (method.shortest == nullptr || is_worse(place, *rated, *method.place, *method.shortest)) {
        method.place = &place;
        method.shortest = rated;
      }
      if (method.most_utilised == nullptr ||
          rated->utilisation.value > method.most_utilised->utilisation.value)
        method.most_utilised = rated;
    }
  }
}

const RatedCheck &Verdict::most_utilised() const {
  const RatedCheck *worst = &governing();
  for (const PlaceVerdict &place : places)
    if (const RatedCheck &rated = place.checks[place.most_utilised];
        rated.utilisation.value > worst->utilisation.value)
      worst = &rated;
  return *worst;
}

const PlaceVerdict &Verdict::shortest_mean_life() const {
  return *std::min_element(
      places.begin(), places.end(), [](const PlaceVerdict &a, const PlaceVerdict &b) {
        return life_or_infinity(a.mean_repeats) < life_or_infinity(b.mean_repeats);
      });
}

} // namespace weldtip
