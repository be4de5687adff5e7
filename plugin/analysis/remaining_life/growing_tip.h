#pragma once

#include "analysis/remaining_life/crack_path.h"
#include "analysis/remaining_life/cracked_joint.h"
#include "fatigue/growth/path_history.h"

namespace weldtip {

/// One tip on its way: where it heads, and how long its next step may be.
///
/// Tips grow at unlike rates, so a slow one gathers the growth of several solves in an open arc.
/// That joins its path once it is long enough to be a step of its own.
class GrowingTip {
public:
  /// A length of the open arc, and the angle at its end.
  struct Trial {
    double length = 0;
    double angle = 0;
    /// The angle that was expected before any solve.
    double expected = 0;
    /// Whether it is long enough to be meshed.
    bool is_drawn = false;
    /// By how much the error of K may turn it.
    double noise = 0;
    /// Of the solve before this one: the angle and K_II.
    std::optional<std::pair<double, double>> last = {};
  };

  /// The steps are in proportion to `coarseness`. `room` is the longest path that there may be, and
  /// `shortest` the shortest arc that can be meshed.
  GrowingTip(const TipReading &reading, double coarseness, double room, double shortest);

  /// Its origin is the tip, and its first axis the direction of growth.
  Frame heading() const;
  /// With the open arc, even if that is too short to mesh.
  std::vector<Arc> path() const;
  double length() const { return path_.length() + open_.length; }
  bool has_kinked() const { return has_kinked_; }
  double shortest_step() const { return shortest_; }
  /// How much longer it may grow before the next solve, with an obstacle at that distance.
  double allowed_growth(double distance) const;
  /// Whether a point is on its own crack, just behind it. A sharp turn brings that ahead of it.
  bool has_just_passed(Point point) const;

  /// Keeps its next growth, of that length, out of the mesh. It still counts in the life.
  void hold(double growth);
  bool is_held() const { return length() < held_length_; }

  /// For that length of the whole path. `before` is the last trial of the same step, if there was
  /// one.
  Trial trial(double length, const Trial *before) const;
  /// What is meshed for it.
  std::vector<Arc> drawn(const Trial &trial) const;
  /// The trial with the angle that brings K_II to zero.
  Trial steered(const Trial &trial, const TipReading &reading) const;
  /// The error of a step's direction, as a multiple of what is allowed.
  double excess(const Trial &steered) const;
  CrackDrive drive(const Trial &trial, const TipReading &reading) const;

  /// Takes the step. `is_resting` says that the tip grows no further for now.
  void accept(const Trial &steered, const TipReading &reading, bool is_resting);

private:
  /// Whether it is on the straight piece that a rule other than K_II = 0 has given it.
  bool is_ruled() const { return path_.length() < ruled_length_; }
  /// Turns the end of the path, at which the reading was taken.
  void aim(const TipReading &reading);

  /// The end of the crack that it has started from.
  Arc first_crack_;
  CrackPath path_;
  Trial open_;
  double coarseness_;
  double room_;
  double first_clearance_;
  double shortest_;
  /// The length that the open arc should reach.
  double step_ = 0;
  double ruled_length_ = 0;
  double held_length_ = 0;
  bool has_kinked_ = false;
  bool is_straight_ = true;
};

} // namespace weldtip
