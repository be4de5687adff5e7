#include "meshing/weld_places.h"

#include "meshing/outline/loop_edit.h"
#include "meshing/outline/roughness.h"
#include "meshing/outline/round_root.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

const Site &site_of(const WeldPlace &place, const std::vector<Site> &sites, double size) {
  for (const Site &site : sites)
    if (site.place.kind == place.kind && norm(site.place.position - place.position) <= 1e-6 * size)
      return site;
  throw std::invalid_argument(fmt::format("The model has no place '{}'.", place.name));
}

bool is_smooth(const Site &site) {
  return site.place.kind == WeldPlace::Kind::toe && !site.is_corner;
}

/// Whether a root is drawn as a keyhole or a U of this radius already.
bool is_drawn_with(const Site &site, double radius) {
  const Chain &pieces = site.bend.pieces;
  return site.place.kind == WeldPlace::Kind::root && !pieces.empty() &&
         std::all_of(pieces.begin(), pieces.end(), [&](const OutlinePiece &piece) {
           return std::abs(piece.arc.radius().value_or(0) - radius) < 0.02 * radius;
         });
}

/// Each dent of a rough surface would be a toe whose notch has no room, and the corners left
/// between them have no finite stress.
void refuse_rough_surface(const BodyOutline &outline) {
  const std::optional<RoughStretch> rough = find_rough_stretch(outline);
  if (!rough)
    return;
  const std::optional<double> tolerance = smoothing_tolerance(outline);
  throw InputError(fmt::format(
      "The outline is rough between ({:.4g}, {:.4g}) and ({:.4g}, {:.4g}). It has {} small dents "
      "in "
      "a row there, as a scanned profile does, and the stress at them would not converge. {}",
      rough->from.x, rough->from.y, rough->to.x, rough->to.y, rough->dents,
      tolerance ? fmt::format("Set Geometry/Mesh file/Smoothing = {:g}, which fits lines and arcs "
                              "to the surface within {:g} mm, or draw it with lines and arcs.",
                              *tolerance, *tolerance)
                : "Draw that surface with a few lines and arcs."));
}

/// Removes the toes, and the boundaries that only they use.
void forget_toes(BodyOutline &outline) {
  std::set<std::string> unused;
  Model &conditions = outline.conditions;
  for (const Toe &toe : conditions.toes)
    unused.insert(toe.boundary);
  for (const Pressure &pressure : conditions.pressures)
    unused.erase(pressure.boundary);
  for (const Traction &traction : conditions.tractions)
    unused.erase(traction.boundary);
  for (const Support &support : conditions.supports)
    unused.erase(support.boundary);
  conditions.toes.clear();
  for (Chain &loop : outline.loops)
    for (OutlinePiece &piece : loop)
      for (const std::string &name : unused)
        piece.names.erase(name);
}

/// Makes the toes of caps sharp, all before any is rounded, as each moves the whole cap a little.
/// Returns whether there was one.
bool sharpen_cap_toes(BodyOutline &outline, std::vector<Site> &sites,
                      const std::vector<WeldPlace> &places) {
  bool has_changed = false;
  for (Site &site : sites) {
    const Point corner = site.place.position;
    if (!site.is_cap_toe || std::none_of(places.begin(), places.end(), [&](const WeldPlace &place) {
          return norm(place.position - corner) <= outline.tolerance();
        }))
      continue;
    try {
      outline = stretch_to_corner(outline, site.bend, corner);
    } catch (const Misfit &) {
      // The usual way meets the same obstacle, and reports it.
      continue;
    }
    site.bend.pieces.clear();
    site.bend.before.arc.to = site.bend.after.arc.from = corner;
    has_changed = true;
  }
  return has_changed;
}

/// Whether a boundary has a re-entrant corner, at which check_model() would refuse it as a toe.
bool has_corner(const BodyOutline &outline, const std::string &name) {
  for (const Chain &loop : outline.loops)
    for (std::size_t i = 0; i < loop.size(); ++i) {
      const OutlinePiece &next = loop[(i + 1) % loop.size()];
      if (loop[i].names.count(name) + next.names.count(name) > 0 &&
          kink_between(loop[i].arc, next.arc) > to_radians(0.019))
        return true;
    }
  return false;
}

BodyOutline with_name_on(BodyOutline outline, const Chain &pieces, const std::string &name) {
  std::size_t count = 0;
  for (Chain &loop : outline.loops)
    for (OutlinePiece &piece : loop)
      for (const OutlinePiece &wanted : pieces)
        if (norm(piece.arc.from - wanted.arc.from) + norm(piece.arc.to - wanted.arc.to) == 0) {
          piece.names.insert(name);
          ++count;
        }
  if (count < pieces.size())
    throw Misfit("the notch of another place has taken its room");
  return outline;
}

BodyOutline with_notch(const BodyOutline &outline, const Site &site, const std::vector<Site> &sites,
                       const RootNotch &notch) {
  if (site.is_corner)
    return round_corner(outline, site.bend, notch.radius, notch.name);
  if (!is_smooth(site) && !is_drawn_with(site, notch.radius))
    return round_root(outline, site, sites, notch);
  BodyOutline named = with_name_on(outline, site.bend.pieces, notch.name);
  if (!has_corner(named, notch.name))
    return named;
  if (is_smooth(site))
    throw Misfit("it is a curve that is drawn with corners, and needs second-order elements");
  // A slightly wider notch cuts away the corners that rounded coordinates have left.
  const double radius = 1.002 * std::max(notch.radius, site.place.radius.value_or(0));
  return round_root(outline, site, sites, {radius, notch.is_u_shaped, notch.name});
}

} // namespace

std::vector<WeldPlace> find_weld_places(const Model &model) {
  std::vector<WeldPlace> places;
  for (const Site &site : find_sites(model, outline_of(model)))
    places.push_back(site.place);
  return places;
}

Model with_sharp_toes(const Model &model, const std::vector<WeldPlace> &places) {
  BodyOutline outline = outline_of(model);
  refuse_rough_surface(outline);
  std::vector<Site> sites = find_sites(model, outline);
  std::vector<Point> corners;
  bool has_changed = sharpen_cap_toes(outline, sites, places);
  for (const WeldPlace &place : places) {
    const Site &site = site_of(place, sites, outline.size);
    if (!site.is_corner)
      continue;
    corners.push_back(site.place.position);
    if (site.bend.pieces.empty())
      continue;
    try {
      outline = sharpen_corner(outline, site.bend);
      has_changed = true;
    } catch (const Misfit &misfit) {
      throw NoResultError(
          fmt::format("The toe '{}' cannot be made sharp: {}. Draw it with a smaller radius.",
                      place.name, misfit.what()));
    }
  }

  std::vector<Toe> toes;
  for (const Site &site : sites)
    if (is_smooth(site) && site.toe && !has_corner(outline, site.toe->boundary)) {
      toes.push_back(*site.toe);
      // The outline has a circle where a first-order mesh has a polygon.
      has_changed = has_changed || (site.place.radius && model.mesh.turns.empty());
    }
  Model sharp = model;
  try {
    if (has_changed)
      sharp = model_of(outline);
  } catch (const InputError &error) {
    throw NoResultError(
        fmt::format("The joint cannot be meshed with sharp toes. {}", error.what()));
  }
  sharp.singular_points.insert(sharp.singular_points.end(), corners.begin(), corners.end());
  sharp.toes = toes;
  return sharp;
}

std::optional<std::string> objection_to_notches(const std::vector<WeldPlace> &places,
                                                long most_unknowns) {
  // A keyhole of 0.05 mm takes about this many at the usual tolerance, with its part of the panel.
  constexpr long unknowns_per_notch = 13000;
  const long unknowns = unknowns_per_notch * static_cast<long>(places.size());
  const auto is_stake_root = [](const WeldPlace &place) {
    return place.detail && place.detail->type == WeldDetail::Type::stake_root;
  };
  // The limit may have been lowered for a single joint, which the solver then reports itself.
  constexpr std::size_t roots_of_one_web = 4;
  if (unknowns <= most_unknowns || places.size() <= roots_of_one_web ||
      !std::all_of(places.begin(), places.end(), is_stake_root))
    return {};
  return fmt::format("The notches of {} roots would need about {} unknowns. Raise Solver/Maximum "
                     "unknowns to that, or model fewer webs.",
                     places.size(), unknowns);
}

NotchedModel with_notches(const Model &model, const std::vector<WeldPlace> &places, double radius,
                          bool is_u_shaped) {
  BodyOutline outline = outline_of(model);
  refuse_rough_surface(outline);
  std::vector<Site> sites = find_sites(model, outline);
  forget_toes(outline);
  sharpen_cap_toes(outline, sites, places);
  std::map<std::string, std::string> left_out;
  // A toe that is drawn with a larger radius may be in another's way, until it has its own notch.
  for (const bool is_second_try : {false, true})
    for (const WeldPlace &place : places) {
      if (is_second_try && left_out.erase(place.name) == 0)
        continue;
      const Site &site = site_of(place, sites, outline.size);
      const std::string boundary = "notch at " + place.name;
      try {
        if (radius < 1e-5 * outline.size && !is_smooth(site))
          throw Misfit("it is too small beside the whole body to be meshed");
        outline = with_notch(outline, site, sites, {radius, is_u_shaped, boundary});
        outline.conditions.toes.push_back(
            {place.name, boundary, model.load.value,
             site.is_corner ? std::optional(site.place.inward) : std::nullopt});
      } catch (const Misfit &misfit) {
        left_out[place.name] =
            fmt::format("A radius of {:g} mm does not fit there: {}.", radius, misfit.what());
      }
    }

  if (!outline.conditions.toes.empty())
    try {
      return {model_of(outline), left_out};
    } catch (const InputError &error) {
      for (const Toe &toe : outline.conditions.toes)
        left_out[toe.name] =
            fmt::format("The joint cannot be meshed with its notches. {}", error.what());
    }
  Model unchanged = model;
  unchanged.toes.clear();
  return {unchanged, left_out};
}

} // namespace weldtip
