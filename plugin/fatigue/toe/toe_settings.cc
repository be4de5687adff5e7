#include "fatigue/toe/toe_settings.h"

namespace weldtip {

void ToeSettings::declare_parameters(const Declarations &fatigue) {
  const Declarations section =
      fatigue.subsection("Weld toe", "The load and the material of every weld toe model.");
  section.numbers("Stress ranges", "MPa", Range::closed(1e-2, 1e5),
                  "Of the nominal stress at the toe. Each gets a life by each model.");
  section.number("Stress ratio", 0.1, "", Range::closed(-2, 0.95),
                 "R, the least stress over the peak stress. It is an alias of `Loading/Stress "
                 "ratio`, and its default holds while that is not set.");
  section.number("Propagation start", 0.5, "mm", Range::closed(1e-3, 1e3),
                 "The initial depth of the models A to D, and of those whose own `Initial depth` "
                 "is left at a smaller default.");
  section.number("Found crack depth", {}, "mm", Range::closed(1e-3, 1e3),
                 "Of a crack that is there already. Every model starts from it, without "
                 "initiation. A geometry's `Toe crack depth` does the same.");
  section.number("Relative final depth", 0.5, "", Range::closed(1e-3, deepest_crack),
                 "Where life ends, over the thickness.");
  section.number("Final depth", {}, "mm", Range::closed(1e-3, 1e6),
                 "Replaces `Relative final depth`.");
  section.number("Tensile strength", {}, "MPa", Range::closed(50, 5000),
                 "Su. The flow stress is the mean of it and the yield strength.");
  section.number("Constraint factor", 2, "", Range::closed(1, 3),
                 "On the flow stress at the tip: 1 in plane stress, 3 in plane strain.");
  section.number("Resolution", 1, "", Range::closed(0.5, 8),
                 "Divides the growth steps and the strip-yield elements.");

  LawReader::declare_units(section,
                           "Of da/dN and of K, in all of the following. They must be stated.");
  LawReader::declare_branch(section, "Paris", "da/dN = C dK^m, without closure.");
  LawReader::declare_branch(section, "Effective Paris",
                            "the same law in the effective range of K.");
  LawReader::declare_branch(section, "Stage I",
                            "the steep branch of a bilinear law. The slower branch holds.");
  section.number("Threshold", 0, "", Range::non_negative(),
                 "At or below this range of K, a crack without closure stops.");
  section.number("Effective threshold", 0, "", Range::non_negative(),
                 "Likewise for the effective range.");
  section.number("Toughness", {}, "", Range::positive(),
                 "Life ends early if the peak K reaches it.");
}

ToeSettings::ToeSettings(const Parameters &section, Law kind)
    : stress_ranges(section.numbers("Stress ranges")), stress_ratio(section.number("Stress ratio")),
      final_depth(section.optional_number("Final depth")),
      resolution(section.number("Resolution")) {
  if (stress_ranges.empty())
    section.fail({"Stress ranges"}, "There are no stress ranges.", "List at least one.");
  if (!final_depth)
    relative_final_depth = section.number("Relative final depth");

  LawReader reader(section, "Fatigue/Weld toe",
                   "Paris constants differ by thousands of times between units.");
  law.branches.push_back(reader.branch(kind == Law::paris ? "Paris" : "Effective Paris", 20));
  if (kind == Law::bilinear)
    law.branches.push_back(reader.branch("Stage I", 5));
  law_text = reader.text();
  law.threshold =
      reader.intensity(kind == Law::paris ? "Threshold" : "Effective threshold").value_or(0);
  limits.toughness = reader.intensity("Toughness").value_or(GrowthLimits::none);
}

} // namespace weldtip
