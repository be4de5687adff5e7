#include "field/make_solution.h"

#include "field/solved_tip_field.h"
#include "field/tip_samples.h"

namespace weldtip {

Solution make_solution(const WholeBody &body, const Material &material, const YieldRule &rule,
                       double tolerance, std::vector<double> nodes,
                       std::vector<Field::Cell> cells) {
  for (const Mirror &mirror : body.mirrors()) {
    const std::size_t originals = cells.size();
    cells.reserve(2 * originals);
    for (std::size_t i = 0; i < originals; ++i) {
      Field::Cell &image = cells.emplace_back(cells[i]);
      for (Point &vertex : image.vertices)
        vertex = mirror.point(vertex);
      for (Vector &displacement : image.displacements)
        displacement = mirror.vector(displacement);
    }
  }

  Solution solution{
      material, rule, std::make_shared<Field>(std::move(nodes), std::move(cells)), {}};
  for (std::size_t i = 0; i < body.tips().size(); ++i) {
    const CrackTip &crack = body.tips()[i];
    const Frame frame(crack.position, crack.direction);
    const double clearance = body.surroundings(i).clearance();
    const std::vector<Ring> rings{{0.9 * clearance}, {0.65 * clearance}, {0.4 * clearance}};
    solution.tips.push_back(
        {crack.name, frame,
         std::make_shared<SolvedTipField>(solution.field, material, frame, body.surroundings(i)),
         rings, sample_rings(*solution.field, material, frame, rings, tolerance)});
  }
  return solution;
}

} // namespace weldtip
