#include "analysis/remaining_life/placed_crack.h"

#include "common/text.h"
#include "meshing/outline/arcs.h"
#include "meshing/outline/sites.h"
#include "model/unfold.h"
#include "model/whole_body.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <limits>

namespace weldtip {
namespace {

/// A crack starts at this share of a rounded toe's arc from the plate, near the peak of the stress.
/// The geometries' own toe cracks do the same.
constexpr double share_of_toe_arc = 0.45;

std::vector<std::string> placing_parameters(const Parameters &section) {
  std::vector<std::string> names{"Crack depth"};
  for (const char *name : {"Crack place", "Crack position", "Crack direction", "Crack length"})
    if (!section.is_default(name))
      names.emplace_back(name);
  return names;
}

Point mouth_at(const Site &site) {
  const Chain &pieces = site.bend.pieces;
  if (!site.is_corner || pieces.empty())
    return site.place.position;
  double length = 0;
  for (const OutlinePiece &piece : pieces)
    length += piece.arc.length();
  const bool starts_at_plate =
      dot(pieces.front().arc.from - pieces.back().arc.to, site.place.along) > 0;
  double rest = length * (starts_at_plate ? share_of_toe_arc : 1 - share_of_toe_arc);
  for (const OutlinePiece &piece : pieces) {
    if (rest <= piece.arc.length())
      return piece.arc.point(rest / piece.arc.length());
    rest -= piece.arc.length();
  }
  return pieces.back().arc.to;
}

std::vector<Site> toe_sites(const Model &model, const BodyOutline &outline) {
  std::vector<Site> sites = find_sites(model, outline);
  sites.erase(
      std::remove_if(sites.begin(), sites.end(),
                     [](const Site &site) { return site.place.kind != WeldPlace::Kind::toe; }),
      sites.end());
  return sites;
}

void put_at(const Site &site, PlacedCrack &crack) {
  crack.mouth = mouth_at(site);
  crack.direction = site.place.inward;
  crack.place = site.place;
}

const Site &named_toe(const Parameters &section, const std::vector<Site> &toes) {
  const std::string wanted = fold(section.text("Crack place"));
  std::vector<std::string> names;
  for (const Site &site : toes) {
    const std::string name = fold(site.place.name);
    if (name == wanted || name + " toe" == wanted || name == wanted + " toe" ||
        (wanted.empty() && toes.size() == 1))
      return site;
    names.push_back(site.place.name);
  }
  section.fail({"Crack place", "Crack depth"},
               wanted.empty() ? "The crack has no place." : "The joint has no such toe.",
               (names.empty() ? "It has no toe, so give"
                              : "Set Crack place to one of: " + join(names, ", ") + ". Or give") +
                   " a point of the surface as Crack position.");
}

/// The mirrors that lead from the model's own part to each part of the whole body.
std::vector<std::vector<Mirror>> mirror_paths(const WholeBody &body) {
  std::vector<std::vector<Mirror>> paths{{}};
  for (const Mirror &mirror : body.mirrors())
    for (std::size_t i = 0, count = paths.size(); i < count; ++i) {
      paths.push_back(std::vector(paths[i]));
      paths.back().push_back(mirror);
    }
  return paths;
}

/// Puts the crack at the point of the model's own surface that is nearest to `wanted`, square to
/// the surface or as at a toe. Between the two faces of another crack its direction is zero.
void put_near(Point wanted, const BodyOutline &outline, const std::vector<Site> &toes,
              PlacedCrack &crack) {
  std::vector<Arc> surface;
  for (const Chain &loop : outline.loops)
    for (const OutlinePiece &piece : loop)
      if (!outline.is_on_plane(piece))
        surface.push_back(piece.arc);
  const Arc &nearest =
      *std::min_element(surface.begin(), surface.end(), [&](const Arc &a, const Arc &b) {
        return distance_to_arc(a, wanted) < distance_to_arc(b, wanted);
      });
  crack.mouth = nearest_on(nearest, wanted);
  // A mouth just beside a corner would leave a sliver.
  for (const Point end : {nearest.from, nearest.to})
    if (norm(end - crack.mouth) < 0.01 * crack.depth)
      crack.mouth = end;
  Vector inward;
  for (const Arc &arc : surface)
    if (distance_to_arc(arc, crack.mouth) <= outline.tolerance())
      inward = inward + perpendicular(arc.tangent(coordinates_on(arc, crack.mouth).share));
  crack.direction = norm(inward) > 0.1 ? normalized(inward) : Vector{};

  for (const Site &site : toes)
    if (norm(site.place.position - crack.mouth) <= outline.tolerance() ||
        std::any_of(site.bend.pieces.begin(), site.bend.pieces.end(),
                    [&](const OutlinePiece &piece) {
                      return distance_to_arc(piece.arc, crack.mouth) <= outline.tolerance();
                    })) {
      crack.place = site.place;
      if (site.is_corner)
        crack.direction = site.place.inward;
    }
}

void put_at_position(const Parameters &section, const BodyOutline &outline, const WholeBody &body,
                     const std::vector<Site> &toes, PlacedCrack &crack) {
  if (!section.text("Crack place").empty())
    section.fail({"Crack place", "Crack position"}, "The crack has two places.",
                 "Remove one of the two.");
  const std::vector<double> numbers = section.numbers("Crack position");
  if (numbers.size() != 2)
    section.fail({"Crack position"}, "This is no point.", "Write it as `x, y`.");
  const Point wanted{numbers[0], numbers[1]};

  const PlacedCrack unplaced = crack;
  double least = std::numeric_limits<double>::infinity();
  for (const std::vector<Mirror> &path : mirror_paths(body)) {
    Point own = wanted;
    for (auto mirror = path.rbegin(); mirror != path.rend(); ++mirror)
      own = mirror->point(own);
    PlacedCrack image = unplaced;
    put_near(own, outline, toes, image);
    if (norm(image.mouth - own) >= least - outline.tolerance())
      continue;
    least = norm(image.mouth - own);
    for (const Mirror &mirror : path) {
      image.mouth = mirror.point(image.mouth);
      image.direction = mirror.vector(image.direction);
    }
    crack = image;
  }
  // The corner that a rounded toe would have lies within the material.
  const double rounding = crack.place ? crack.place->radius.value_or(0) / 2 : 0;
  if (least > std::max({0.1 * crack.depth, 1e-4 * outline.size, std::min(rounding, 1.0)}))
    section.fail({"Crack position"}, "This point is not on the joint's surface.",
                 fmt::format("The nearest one that is lies at {:.6g}, {:.6g}.", crack.mouth.x,
                             crack.mouth.y));
}

/// The tips of an unfolded model get the names that they have in the whole body of the original.
void restore_tip_names(const Model &original, Model &whole) {
  const std::vector<CrackTip> tips =
      WholeBody(original, original.material.value_or(Material())).tips();
  for (CrackTip &tip : whole.tips)
    tip.name = std::min_element(tips.begin(), tips.end(), [&](const auto &a, const auto &b) {
                 return norm(a.position - tip.position) < norm(b.position - tip.position);
               })->name;
}

} // namespace

void PlacedCrack::declare_parameters(const Declarations &section) {
  section.text("Crack place", "", "The name of the toe at which a crack is found or assumed.");
  section.numbers("Crack position", "mm", Range::closed(-1e7, 1e7),
                  "In place of a toe, x and y of the crack's mouth on the surface.");
  section.number("Crack depth", {}, "mm", Range::closed(1e-3, 1e5),
                 "Of that crack. If blank, there is none.");
  section.number("Crack length", {}, "mm", Range::closed(1e-3, 1e7),
                 "From end to end at the surface, along the weld. With it the crack is a "
                 "semi-ellipse, and without it runs along the whole weld.");
  section.number("Crack direction", {}, "deg", Range::closed(-360, 360),
                 "From the mouth to the tip, anticlockwise from x. If blank, square to the plate "
                 "at a toe, and elsewhere to the surface.");
}

std::optional<PlacedCrack> PlacedCrack::read(const Parameters &section, const Model &model) {
  const std::vector<std::string> given = placing_parameters(section);
  const std::optional<double> depth = section.optional_number("Crack depth");
  if (!depth && given.size() > 1)
    section.fail(given, "The crack has no depth.", "Set Crack depth.");
  if (!depth)
    return {};

  PlacedCrack crack{"found crack", {}, {}, *depth, section.optional_number("Crack length")};
  const BodyOutline outline = outline_of(model);
  const WholeBody body = WholeBody::shape_of(model);
  const std::vector<Site> toes = toe_sites(model, outline);
  if (section.is_default("Crack position"))
    put_at(named_toe(section, toes), crack);
  else
    put_at_position(section, outline, body, toes, crack);
  // On a plane of symmetry, the surface of the whole body has the mean of its two normals.
  for (const Mirror &mirror : body.mirrors())
    if (const Vector both = crack.direction + mirror.vector(crack.direction);
        norm(mirror.point(crack.mouth) - crack.mouth) <= outline.tolerance() && norm(both) > 0.1)
      crack.direction = normalized(both);

  const Vector inward = crack.direction;
  if (const std::optional<double> angle = section.optional_number("Crack direction"))
    crack.direction = unit_vector(to_radians(*angle));
  else if (norm(inward) == 0)
    section.fail(given, "This point lies between the faces of another crack.",
                 "Set Crack direction, to say which face is meant.");
  if (norm(inward) > 0 && !crack.place && dot(crack.direction, inward) < 0.05)
    section.fail(given, "The crack does not run into the body.",
                 fmt::format("Square to the surface is {:.4g} degrees.",
                             to_degrees(std::atan2(inward.y, inward.x))));
  crack.thickness = body.thickness({crack.mouth, crack.direction});
  if (!std::isfinite(crack.thickness))
    section.fail(given, "The crack does not run into the body.", "Mend Crack direction.");
  if (crack.depth > 0.999 * crack.thickness)
    section.fail(given, fmt::format("The body is only {:.4g} mm thick there.", crack.thickness),
                 "Make the crack less deep.");
  while (std::any_of(model.tips.begin(), model.tips.end(),
                     [&](const CrackTip &tip) { return tip.name == crack.name; }))
    crack.name += "'";
  return crack;
}

PlacedCrack PlacedCrack::at_toe(const Model &model, const WeldPlace &toe, double depth) {
  PlacedCrack crack{"assumed crack", toe.position, toe.inward, depth, {}, toe};
  for (const Site &site : toe_sites(model, outline_of(model)))
    if (site.place.name == toe.name)
      put_at(site, crack);
  crack.thickness = WholeBody::shape_of(model).thickness({crack.mouth, crack.direction});
  return crack;
}

std::vector<Point> PlacedCrack::points_to(double last_depth) const {
  constexpr int count = 24;
  std::vector<Point> points;
  points.reserve(count);
  for (int i = 0; i < count; ++i)
    points.push_back(mouth + (i + 0.5) / count * last_depth * direction);
  return points;
}

Model PlacedCrack::cut_into(const Model &model, const Parameters &section) const {
  std::optional<Model> whole = unfolded(model);
  if (!whole)
    section.fail(placing_parameters(section),
                 "The crack breaks the joint's symmetry, and its grips or planes do not let it be "
                 "mirrored into a whole body.",
                 "Model the whole joint.");
  try {
    if (!model.symmetries.empty())
      restore_tip_names(model, *whole);
    BodyOutline outline = outline_of(*whole);
    Model &conditions = outline.conditions;
    // A toe with a crack in it has no peak stress.
    for (const Chain &loop : outline.loops)
      for (const OutlinePiece &piece : loop)
        if (distance_to_arc(piece.arc, mouth) <= 1e-6 * outline.size)
          conditions.toes.erase(
              std::remove_if(conditions.toes.begin(), conditions.toes.end(),
                             [&](const Toe &toe) { return piece.names.count(toe.boundary) > 0; }),
              conditions.toes.end());
    cut_crack(outline, {{mouth, tip()}});
    conditions.tips.insert(conditions.tips.begin(), {name, tip(), direction});
    conditions.mesh_with_crack = {};
    return model_of(outline);
  } catch (const InputError &error) {
    section.fail(placing_parameters(section), "This crack does not fit into the joint.",
                 error.what());
  }
}

} // namespace weldtip
