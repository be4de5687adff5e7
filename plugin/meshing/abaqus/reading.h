#pragma once

#include "meshing/abaqus/deck.h"

namespace weldtip::abaqus {

/// Where names and numbers count: in one instance of a part, or in the model as a whole.
struct Scope {
  /// The instance's name and a dot, which lead the names of its sets.
  std::string prefix;
  /// What is added to its numbers.
  Id offset = 0;
  std::vector<const Block *> blocks = {};
};

/// The state that the readers of a deck's keywords share.
struct Reading {
  enum class Kind { node, element };
  /// How a member counts that a set lists several times. CalculiX loads it once for each listing,
  /// whereas a set of Abaqus holds each member once.
  enum class Repeats { dropped, as_in_solver };
  enum class Family { plane, shell, line, mass, other };

  struct Set {
    std::vector<Id> members;
    bool is_unsorted = false;
    /// A range may run over gaps in the numbering.
    bool has_range = false;
    Place place = {};
  };

  struct Element {
    Family family;
    std::vector<Id> nodes;
    /// Its *ELEMENT.
    const Block *block;
  };

  struct Surface {
    /// Each is an element and the corner that the side starts at.
    std::set<std::pair<Id, std::size_t>> sides;
    /// The sides that are listed again, once for each further listing. Only CalculiX counts them.
    std::vector<std::pair<Id, std::size_t>> repeated_sides;
    std::set<Id> nodes;
    /// Whether it also has what is no side of a plane element, such as the face of a shell.
    bool has_more = false;
  };

  Reading(const Source &source, bool is_run);

  /// Counts work and memory, so that a small file cannot ask for much of either.
  void spend(std::size_t amount, const Place &place);
  /// Of the warnings of one `kind`, only the first is kept.
  void warn(const std::string &kind, const std::string &text);
  /// Refuses a deck that is run, and warns of one that only gives its mesh.
  void leave_out(const std::string &what, const Place &place);

  std::map<std::string, Set> &sets(Kind kind) {
    return kind == Kind::node ? node_sets : element_sets;
  }
  /// The whole names that a name in a scope may stand for, the likeliest first.
  std::vector<std::string> spellings(const Scope &scope, const std::string &name) const;
  Id number(Kind kind, const Scope &scope, Id written) const;
  const Set *find_set(Kind kind, const Scope &scope, const std::string &name);
  /// The nodes or elements of a field that holds a number or the name of a set.
  std::vector<Id> members(Kind kind, const Scope &scope, const std::string &name,
                          const Place &place, Repeats repeats = Repeats::dropped);
  /// The same for nodes that must exist, each under the number that ties have left it.
  std::vector<Id> nodes(const Scope &scope, const std::string &name, const Place &place,
                        Repeats repeats = Repeats::dropped);
  const Surface &surface(const Scope &scope, const std::string &name, const Place &place);
  /// Adds to the set that a parameter of the block names, if it has that parameter.
  void add_to_set(Kind kind, const Scope &scope, const Block &block, const std::string &parameter,
                  const std::vector<Id> &added);
  Id joined(Id node) const;

  Deck deck;
  bool is_run;
  /// Whether it has what only Abaqus reads. Where the solvers differ, others follow CalculiX.
  bool is_for_abaqus = false;
  std::string assembly;
  /// The instances, and last the model as a whole.
  std::vector<Scope> scopes;
  std::map<std::string, std::size_t> scopes_of_instances;
  /// All of them, also those that are not plane.
  std::map<Id, Element> elements;
  std::map<std::string, Set> node_sets;
  std::map<std::string, Set> element_sets;
  std::map<std::string, Surface> surfaces;
  /// The node that stands for each of those that a tie has merged with it.
  std::map<Id, Id> merged;
  /// The block of each of the deck's sections.
  std::vector<const Block *> section_blocks;

private:
  std::size_t allowance_;
  std::set<std::string> warned_;
};

// The stages of reading, in their order.

/// Nodes, elements and sets, of each instance in its place and of the model as a whole.
void read_assembly(const Source &source, Reading &reading);
void read_surfaces(Reading &reading);
/// Also names the elements that are left out.
void read_sections(Reading &reading);
void read_transforms(Reading &reading);
/// Merges the nodes that are tied where they coincide, and keeps other constraints as equations.
void read_constraints(Reading &reading);
void read_couplings(Reading &reading);
void read_materials(Reading &reading);
void read_steps(Reading &reading, long step);
/// Gives the mesh its sets under the names that a parameter file uses.
void name_sets(Reading &reading);

// The readers of single blocks.

void read_elements(const Block &block, const Scope &scope, Reading &reading);
void generate_elements(const Block &block, const Scope &scope, Reading &reading);
/// `in_file_order` lets a range name what is defined later.
void read_set(const Block &block, const Scope &scope, bool in_file_order, Reading &reading);

/// The corner at which an element's side starts, from the number that follows S, P or the like.
/// A shell's faces come before its sides, as in CalculiX, unless `counts_edges`.
std::optional<std::size_t> side_numbered(const Reading &reading, Id element, long number,
                                         bool counts_edges);

} // namespace weldtip::abaqus
