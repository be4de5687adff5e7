#pragma once

#include "meshing/abaqus/reading.h"

namespace weldtip::abaqus {

/// The supports and loads that are in force, as one step after another changes them.
class StepLoads {
public:
  explicit StepLoads(Reading &reading) : reading_(reading) {}

  void begin_step();
  /// Removes the forces on nodes.
  void remove_forces() { forces_.clear(); }
  /// Removes the pressures, tractions and body forces.
  void remove_distributed_loads();
  /// Sets every prescribed displacement to zero. The nodes stay held.
  void rest_supports();
  /// True if both have the same supports, and the same loads apart from those that are zero.
  bool is_same_as(const StepLoads &other) const;
  /// Takes a *BOUNDARY, *CLOAD, *DLOAD or *DSLOAD. Its values count times `factor`.
  void read(const Block &block, const Scope &scope, double factor);
  /// Gives them to the deck.
  void finish();

private:
  template <class Load> struct InForce {
    Load load;
    /// Within a step the loads on one place add up. A later step replaces them.
    long step = 0;
  };
  /// The keyword and surface where they matter, the kind of load, the element and its side.
  using SideKey = std::tuple<std::string, std::string, Id, std::size_t>;

  void remove_earlier(const Block &block);
  /// Warns if the line's set or surface lists one of its members more than once.
  template <class Member> void warn_of_repeats(std::vector<Member> members, const Line &line);
  void read_support(const Line &line, const Block &block, const Scope &scope, double factor);
  void read_force(const Line &line, const Scope &scope, double factor);
  void read_side_load(const Line &line, const Block &block, const Scope &scope, double factor);
  /// `size` is that of the line's load with its amplitude.
  Deck::SideLoad side_load(const Line &line, const std::string &kind, double size, Id element,
                           std::size_t side) const;

  Reading &reading_;
  long step_ = 0;
  /// The keywords that this step has had.
  std::set<std::string> seen_;
  std::map<Dof, Deck::Value> displacements_;
  std::map<Dof, InForce<Deck::Value>> forces_;
  std::map<SideKey, InForce<Deck::SideLoad>> side_loads_;
  /// By their sets and kinds. Those still in force at the end cannot be followed.
  std::map<std::pair<std::string, std::string>, Place> other_loads_;
};

} // namespace weldtip::abaqus
