#pragma once

#include <weldtip/model.h>
#include <weldtip/parameters.h>

namespace weldtip {

/// A point at which a crack grows, and what a message calls it.
struct GrowthSite {
  std::string name;
  Point position;
};

std::vector<GrowthSite> sites_of_tips(const Model &model);

/// The material for the one growth law that serves all these sites. It has their lowest Young's
/// modulus, which gives the fastest growth, and their highest yield strength, which decides whether
/// the law is within its range.
///
/// Sites in unlike metals are refused under BS 7910's laws, and get a warning under the user's own.
Material growth_material(const Parameters &file, const Model &model,
                         const std::vector<GrowthSite> &sites);

} // namespace weldtip
