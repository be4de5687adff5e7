#include "analysis/assessment/solved_part.h"

#include "meshing/weld_places.h"

#include <weldtip/design_rules.h>

#include <algorithm>

namespace weldtip {

SolvedPart::SolvedPart(const LoadedJoint &whole, const AssessedPlaces &places, bool is_linear)
    : joint_(whole) {
  for (const AssessedPlace &assessed : places.all())
    if (is_in_outline(assessed.place()) && type_of(assessed.place()) != WeldDetail::Type::crack)
      places_.push_back(assessed.place());
  const Parameters &file = whole.file;
  const std::string option = "Geometry/" + file.text("Geometry/Model") + "/Use symmetry";
  if (!is_linear || !file.has(option) || file.is_written(option) || file.flag(option))
    return;

  LoadedJoint part = whole.redrawn({{option, "true"}});
  const std::vector<WeldPlace> originals = find_weld_places(part.model);
  std::vector<std::pair<WeldPlace, Image>> all_images;
  all_images.reserve(originals.size());
  for (const WeldPlace &place : originals)
    all_images.emplace_back(place, Image{place.name, {}});
  const WholeBody body = WholeBody::shape_of(part.model);
  for (const Mirror &mirror : body.mirrors())
    for (auto [place, image] : std::vector(all_images)) {
      place.position = mirror.point(place.position);
      image.mirrors.push_back(mirror);
      all_images.emplace_back(std::move(place), std::move(image));
    }

  std::map<std::string, Image> images;
  const double tolerance = 1e-6 * whole.model.mesh.size();
  for (const WeldPlace &place : places_) {
    const auto found = std::find_if(all_images.begin(), all_images.end(), [&](const auto &image) {
      return image.first.kind == place.kind &&
             norm(image.first.position - place.position) < tolerance;
    });
    // The whole joint is solved if its places are not those of the part and its images.
    if (found == all_images.end() ||
        (found->second.mirrors.empty() && found->second.original != place.name))
      return;
    if (!found->second.mirrors.empty())
      images[place.name] = found->second;
  }
  joint_ = std::move(part);
  places_ = originals;
  images_ = std::move(images);
}

const std::string &SolvedPart::name_in_part(const std::string &place) const {
  const auto image = images_.find(place);
  return image == images_.end() ? place : image->second.original;
}

JointSolver::State SolvedPart::with_all_toes(JointSolver::State state) const {
  for (JointSolver::State &load_case : state.load_cases)
    load_case = with_all_toes(std::move(load_case));
  for (const SolvedToe &original : std::vector(state.solution.toes))
    for (const auto &[name, image] : images_) {
      if (image.original != original.name)
        continue;
      SolvedToe &toe = state.solution.toes.emplace_back(original);
      toe.name = name;
      for (const Mirror &mirror : image.mirrors)
        for (Frame *const frame : {&toe.peak, &toe.section})
          *frame = {mirror.point(frame->origin()), mirror.vector(frame->first_axis())};
    }
  return state;
}

} // namespace weldtip
