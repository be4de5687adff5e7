#include "field/tip_view.h"

#include <algorithm>
#include <utility>

namespace weldtip {
namespace {

constexpr Gradient identity{{1, 0}, {0, 1}};

Gradient scaled_identity(double factor) { return {{factor, 0}, {0, factor}}; }

} // namespace

TipView::TipView(const Solution &solution, const Material &material,
                 WholeBody::Surroundings surroundings)
    : law_{solution.materials, solution.field, {}, {}}, material_(material),
      surroundings_(std::move(surroundings)), turned_(surroundings_.frame()) {
  law_.physics = solution.physics;
  if (!physics().has_large_rotation)
    return;
  // The rotation that takes a circle around the tip nearest to its deformed place.
  const int count = 16;
  Vector sum;
  for (int i = 0; i < count; ++i) {
    const double angle = pi * (2 * i + 1 - count) / count;
    const FieldValue at = value(surroundings_.clearance() / 2, angle);
    sum = sum + Frame({}, unit_vector(angle))
                    .local_vector(at.position - frame().origin() + at.displacement);
  }
  turned_ = {frame().origin(), sum};
}

FieldValue TipView::value(double radius, double angle) const {
  double lowest = -pi;
  double highest = pi;
  if (const TipFaces &faces = surroundings_.faces();
      faces.is_curved && std::abs(angle) > pi / 2 && radius <= surroundings_.clearance()) {
    angle = faces.continued_angle(radius, angle);
    lowest += faces.lower.angle(radius);
    highest += faces.upper.angle(radius);
  }
  return field().near(
      frame().global_point(radius * unit_vector(std::clamp(angle, lowest + 1e-7, highest - 1e-7))));
}

Vector TipView::displacement(const FieldValue &value) const {
  const Vector arm = value.position - frame().origin();
  const Point local = frame().local_vector(arm);
  return turned_.local_vector(value.displacement) + (turned_.local_vector(arm) - local) -
         material_.strain_under(surroundings_.pressure()) * local;
}

Gradient TipView::gradient(const FieldValue &value) const {
  const Gradient uniform = scaled_identity(material_.strain_under(surroundings_.pressure()));
  if (!physics().has_large_rotation)
    return frame().local_gradient(value.gradient) - uniform;
  const Gradient deformation = value.gradient + identity;
  const Vector axis = frame().first_axis();
  return Gradient{turned_.local_vector(deformation.along(axis)),
                  turned_.local_vector(deformation.along(perpendicular(axis)))} -
         identity - uniform;
}

Stress TipView::turned_stress(const FieldValue &value, const Stress &stress) const {
  Vector first = frame().first_axis();
  if (const auto &[d_dx, d_dy] = value.gradient; physics().has_large_rotation)
    first = Frame({}, {2 + d_dx.x + d_dy.y, d_dx.y - d_dy.x}).global_vector(first);
  const Vector second = perpendicular(first);
  return {dot(first, stress.traction(first)), dot(second, stress.traction(second)),
          dot(first, stress.traction(second)), stress.zz};
}

Stress TipView::true_stress(const FieldValue &value) const {
  return is_hookean() ? material_.stress(frame().local_gradient(value.gradient))
                      : turned_stress(value, law_.state(value).stress);
}

TipSample TipView::sample(const FieldValue &value, std::vector<EnergySample> &energies) const {
  const Gradient own = gradient(value);
  TipSample sample{frame().local_point(value.position), own, material_.stress(own)};
  if (is_hookean())
    return sample;
  const PointState state = law_.state(value);
  const double pressure = surroundings_.pressure();
  if (physics().has_plasticity)
    sample.stress = turned_stress(value, state.stress) + material_.stress(pressure, pressure, 0);
  // The pressure times the change of area is an energy that changes no equilibrium within the body,
  // and whose stress frees the faces. So with it added, J needs no term for the pressure.
  const Gradient whole = frame().local_gradient(value.gradient);
  const auto &[d_dx, d_dy] = whole;
  double swelling = d_dx.x + d_dy.y;
  Gradient added = scaled_identity(pressure);
  if (physics().has_large_rotation) {
    swelling += cross(d_dx, d_dy);
    added = added + Gradient{-pressure * perpendicular(d_dy), pressure * perpendicular(d_dx)};
  }
  energies.push_back(
      {state.energy + pressure * swelling, frame().local_gradient(state.piola) + added, whole});
  return sample;
}

} // namespace weldtip
