#pragma once

#include <weldtip/design_method.h>

namespace weldtip {

/// The parameters that say more of a joint's places than its geometry does.
void declare_design_cases(const Declarations &section);

/// One for each of the model's places. Throws an InputError if there is none.
std::vector<DesignCase> read_design_cases(const Parameters &section, const Model &model,
                                          const std::vector<WeldPlace> &places,
                                          const DesignCode &code, double largest_share);

/// "toe" or "root".
std::string kind_name(const WeldPlace &place);
/// A place as a sentence names it: "toe 'left'", or "left toe" if its name says its kind.
std::string place_text(const std::string &name, const std::string &kind);

} // namespace weldtip
