#include "analysis/remaining_life/fracture_notice.h"

namespace weldtip {

void add_fracture_notice(Record &life) {
  const bool has_toughness = life.number("toughness").has_value();
  if (has_toughness)
    life.warn("This is no fracture assessment. The toughness is compared with the applied K alone, "
              "with no residual stress and no interaction with plastic collapse. A crack in a weld "
              "may break far sooner, or be unacceptable as it is: check it on a failure assessment "
              "diagram.");
  else
    life.note("This is no fracture assessment. Fracture was not checked, and may end the life "
              "sooner.");
  const std::string check = has_toughness ? "applied K only" : "not checked";
  life.set_text("fracture_check", check);
  for (Entry &entry : life.entries())
    if (auto *const table = std::get_if<Table>(&entry.value))
      for (Record &row : table->rows)
        row.set_text("fracture_check", check);
}

std::string fracture_text(const Record &life) {
  return life.number("toughness") ? " This is no fracture assessment: the toughness was compared "
                                    "with the applied K alone."
                                  : " This is no fracture assessment: fracture was not checked.";
}

} // namespace weldtip
