#pragma once

#include "analysis/assessment/checked_joint.h"

// The rules that lead from the lives of all checks to one verdict on the joint. doc/assessment.md
// explains them, and doc/verification.md has the evidence.
namespace weldtip {

/// A check with its numbers for the required service. A life without end has no value.
struct RatedCheck {
  const Check *check;
  Quantity repeats;
  Quantity mean_repeats;
  /// The load over the allowable load.
  Quantity utilisation = {};
  /// Whether the rules let this check decide its place.
  bool decides = false;
};

/// The checks of one place.
struct PlaceVerdict {
  const AssessedPlace *place;
  std::string name;
  std::vector<RatedCheck> checks = {};
  /// The indices in `checks` of the deciding check with the shortest life, and of that with the
  /// highest utilisation. The two differ only where the curves cross.
  std::size_t governing = 0;
  std::size_t most_utilised = 0;
  /// The best estimate of the life, and the method or methods that it comes from.
  Quantity mean_repeats = {};
  std::string mean_method = {};
  /// The name of an earlier place with the same results, such as a mirror image. It may be blank.
  std::string same_as = {};

  const RatedCheck &verdict() const { return checks[governing]; }
  std::string text() const { return place_text(name, kind_name(place->place())); }
};

/// What one method alone says of the whole joint.
struct MethodVerdict {
  const PlaceVerdict *place = nullptr;
  const RatedCheck *shortest = nullptr;
  const RatedCheck *most_utilised = nullptr;
  /// The number of places at which the method has a result.
  long places = 0;
};

/// The service that the joint must last. At most one of the two is set.
struct RequiredService {
  std::optional<double> cycles;
  std::optional<double> repeats;
};

class Verdict {
public:
  /// `uncracked` is the joint's CheckedJoint::drawn_uncracked(), and may be null. `chosen_method`
  /// is the user's governing method, or blank. Throws a NoResultError if no place has a result.
  Verdict(const CheckedJoint &joint, const CheckedJoint *uncracked, const RequiredService &required,
          const std::string &chosen_method);
  Verdict(const Verdict &) = delete;
  Verdict &operator=(const Verdict &) = delete;

  /// The place with the shortest design life comes first, and governs the joint.
  std::vector<PlaceVerdict> places;
  std::vector<MethodVerdict> methods;
  /// The places that may crack and that no method has a result for.
  std::vector<const AssessedPlace *> unassessed;
  /// With several channels each place has its own cycles, and these are the governing check's.
  double cycles_per_repeat = 1;
  double required_repeats = 1;

  const RatedCheck &governing() const { return places.front().verdict(); }
  /// The deciding check with the highest utilisation, and the place with the shortest mean life.
  const RatedCheck &most_utilised() const;
  const PlaceVerdict &shortest_mean_life() const;

private:
  void add_place(const AssessedPlace &place, const CheckedJoint &joint,
                 const std::string &chosen_method);
  void rate_for(const RequiredService &required);
  void sort_places();
  void add_method_verdicts(const std::vector<Check> &checks);
};

} // namespace weldtip
