#pragma once

#include <weldtip/results.h>

// A remaining life is no fracture assessment, and every output of it must say so.
namespace weldtip {

/// Adds a warning if the record has a toughness, and otherwise a note. Notes reach neither a CSV
/// file nor a sweep, so the record and each row of its tables also get the text "fracture_check".
void add_fracture_notice(Record &life);

/// The sentences of an answer on the same, with a space before them.
std::string fracture_text(const Record &life);

} // namespace weldtip
