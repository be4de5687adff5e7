#include "fem/general/general_solver.h"

#include "fem/factorization.h"
#include "fem/general/load_steps.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

namespace weldtip {

GeneralSolver::GeneralSolver(const Model &model, const Discretization::Settings &settings,
                             std::vector<Case> cases, MPI_Comm communicator)
    : model_(model), physics_(settings.physics), tolerance_(settings.tolerance),
      cases_(std::move(cases)),
      pairs_(physics_.contact_gap ? find_face_pairs(model) : std::vector<FacePair>{}),
      limit_(model, settings.singularities, communicator), last_(cases_.size()) {}

std::vector<GeneralSolver::Solved> GeneralSolver::solve(const DiscreteModel &discrete,
                                                        const ExactShape &shape,
                                                        const Discretization::Log &log) {
  System system(discrete, shape);
  const std::vector<ContactNode> nodes =
      find_contact_nodes(discrete, system, pairs_, cases_.front().materials);
  const std::size_t first_motion = system.first_amount() + discrete.n_driven_amounts();
  TangentSolver solver(system.size(), system.entries(), Contact::couplings(nodes),
                       system.first_amount(), first_motion, discrete.communicator());

  std::vector<Solved> solved;
  for (std::size_t i = 0; i < cases_.size(); ++i) {
    const Case &own = cases_[i];
    Body body(discrete, system, own.materials, limit_, physics_.has_large_rotation);
    Contact contact(discrete, pairs_, nodes, physics_.contact_gap.value_or(0), tolerance_);
    Newton newton(
        {discrete, system, body, contact, solver, limit_, physics_.has_large_rotation, tolerance_});
    const std::string label = fmt::format("            degree {}{}{}", discrete.element.degree(),
                                          own.name.empty() ? "" : ", ", own.name);

    std::optional<LastSolution> &last = last_[i];
    std::vector<double> unknowns;
    if (last)
      unknowns = last->interpolate(discrete, system);
    LoadPath path{own.load, 1};
    if (!last || newton.solve(unknowns, own.load)) {
      unknowns.assign(system.size(), 0);
      path = raise_load(newton, unknowns, own.load, [&](double load) {
        log(fmt::format("{}: in balance at {}", label, load_text(model_, load)));
      });
    }
    if (path.reached < own.load) {
      if (physics_.is_linear())
        refuse_ill_conditioning();
      throw NoResultError((own.name.empty() ? "" : "The solve " + own.name + " failed. ") +
                          explain_failure(path, own.load, model_, physics_));
    }
    if (!physics_.is_linear())
      log(fmt::format("{}: {} Newton iterations{}", label, newton.iterations(),
                      path.steps > 1 ? fmt::format(" in {} load steps", path.steps) : ""));
    check_motions(unknowns.data() + first_motion);
    last.emplace(discrete, system, unknowns);
    solved.push_back({body.field_cells(unknowns), contact.points()});
  }
  return solved;
}

void GeneralSolver::check_motions(const double *amounts) const {
  if (!physics_.has_large_rotation)
    return;
  // A straight step of the angle a stretches a jaw by a^2 / 2, which is here 1 MPa in steel.
  constexpr double largest_angle = 0.003;
  for (const SupportMotion &motion : model_.support_motions) {
    const double amount = *amounts++;
    for (const auto &[boundary, shape] : motion.shapes)
      for (const Mesh::Edge &edge : model_.mesh.boundaries.at(boundary)) {
        const Arc arc = model_.mesh.arc(edge);
        const double angle =
            std::abs(amount * cross(arc.tangent(0.5), shape(arc.to) - shape(arc.from))) /
            norm(arc.to - arc.from);
        if (angle > largest_angle)
          throw NoResultError(fmt::format(
              "The rigid support on '{}' turns by {:.2g} degrees. With Solver/Large rotation it "
              "may "
              "turn by only {:.2g}, as its motion is that of a small angle. Hold its rotation, or "
              "load that boundary by a traction.",
              boundary, to_degrees(angle), to_degrees(largest_angle)));
      }
  }
}

} // namespace weldtip
