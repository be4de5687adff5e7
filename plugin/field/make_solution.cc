#include "field/make_solution.h"

#include "common/collectives.h"
#include "field/face_samples.h"
#include "field/mirrored_tip.h"
#include "field/solved_tip_field.h"
#include "field/solved_toe.h"
#include "field/tip_samples.h"

namespace weldtip {
namespace {

std::shared_ptr<const TipField> tip_field(const TipView &view, const TipContact &contact) {
  if (view.physics().has_plasticity)
    return std::make_shared<YieldingTipField>(view);
  return std::make_shared<SolvedTipField>(view, contact);
}

} // namespace

Solution make_solution(const Model &model, const WholeBody &body, const YieldRule &rule,
                       double tolerance, std::vector<double> nodes, std::vector<Field::Cell> cells,
                       MPI_Comm communicator, const Physics &physics,
                       std::vector<ContactPoint> contact) {
  for (const Mirror &mirror : body.mirrors()) {
    const std::size_t originals = cells.size();
    cells.reserve(2 * originals);
    for (std::size_t i = 0; i < originals; ++i) {
      Field::Cell &image = cells.emplace_back(cells[i]);
      for (Point &vertex : image.vertices)
        vertex = mirror.point(vertex);
      for (Point &position : image.positions)
        position = mirror.point(position);
      for (Vector &displacement : image.displacements)
        displacement = mirror.vector(displacement);
    }
    mirror_contact(contact, mirror);
  }

  const Lagrange basis(nodes);
  Solution solution{body.materials().materials,
                    std::make_shared<Field>(std::move(nodes), std::move(cells)),
                    {},
                    {}};
  solution.physics = physics;
  solution.contact = std::move(contact);
  for (std::size_t i = 0; i < model.tips.size(); ++i) {
    const CrackTip &crack = body.tips()[i];
    const WholeBody::Surroundings &surroundings = body.surroundings(i);
    const Frame &frame = surroundings.frame();
    const double clearance = surroundings.clearance();
    const Material material = body.weakest_material(i).value_or(
        solution.materials[solution.field->near(frame.global_point({clearance / 2, 0})).material]);
    const double strength = material.yield_strength;
    const TipView view(solution, material, surroundings);
    const TipContact touching(solution, surroundings);
    Tip tip{crack.name,
            frame,
            tip_field(view, touching),
            {{0.9 * clearance}, {0.65 * clearance}, {0.4 * clearance}},
            {},
            material,
            {strength, rule.limit_stress * (strength / rule.yield_strength), rule.inner_cut_off},
            surroundings.pressure()};
    tip.is_shut = touching.is_shut();
    if (owner_of(i, communicator) == own_rank(communicator)) {
      sample_rings(view, basis, tolerance, tip);
      sample_faces(view, touching, basis, tip);
    }
    solution.tips.push_back(std::move(tip));
  }
  for (std::size_t i = 0; i < model.tips.size(); ++i) {
    const int owner = owner_of(i, communicator);
    broadcast(solution.tips[i].samples, owner, communicator);
    broadcast(solution.tips[i].face_samples, owner, communicator);
    broadcast(solution.tips[i].energy_samples, owner, communicator);
  }
  for (std::size_t i = model.tips.size(); i < body.tips().size(); ++i)
    solution.tips.push_back(mirror_image(solution.tips[body.original(i)], body.tips()[i].name,
                                         body.surroundings(i).frame()));
  for (const Toe &toe : model.toes)
    solution.toes.push_back(solve_toe(toe, model.mesh, body, solution));
  return solution;
}

} // namespace weldtip
