#pragma once

#include <weldtip/parameters.h>

#include <string>
#include <vector>

namespace weldtip {

/// da/dN against the range of K, in mm per cycle and MPa mm^0.5.
struct GrowthLaw {
  struct Branch {
    double constant = 0;
    double exponent = 0;
  };

  /// Below this rate, no structure's life would move the crack by an atom.
  static constexpr double slowest_rate = 1e-30;

  /// The slowest of them holds.
  std::vector<Branch> branches;
  double threshold = 0;

  double rate(double range) const;
};

/// Reads the constants of a growth law in the units that their subsection states.
class LawReader {
public:
  /// "Units", and the constant and the exponent of one branch.
  static void declare_units(const Declarations &section, const std::string &description);
  static void declare_branch(const Declarations &section, const std::string &name,
                             const std::string &meaning);

  /// `path` is that of the subsection. Fails with `cause` if the units are not stated.
  LawReader(Parameters section, std::string path, const std::string &cause);

  /// In N and mm. It warns of a rate far from steel's at `typical_range`, which is in MPa m^0.5.
  GrowthLaw::Branch branch(const std::string &name, double typical_range);
  /// A value of K in MPa mm^0.5, or nothing if it is blank. The report shows it with its unit.
  std::optional<double> intensity(const std::string &name) const;
  /// The branches that were read, as they were given, with their units.
  std::string text() const { return text_ + " in " + units_; }

private:
  Parameters section_;
  std::string path_;
  std::string units_;
  double intensity_unit_;
  std::string text_;
};

} // namespace weldtip
