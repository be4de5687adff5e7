#include "field/tip_contact.h"

#include <algorithm>

namespace weldtip {

TipContact::TipContact(const Solution &solution, const WholeBody::Surroundings &surroundings)
    : uniform_radius_(surroundings.clearance()) {
  const FaceLine &face = surroundings.faces().lower;
  for (const ContactPoint &point : solution.contact) {
    const Point local = surroundings.frame().local_point(point.position);
    const double radius = norm(local);
    if (local.x < -1e-9 * uniform_radius_ && radius < 1.01 * face.end() &&
        norm(face.at(radius).position - local) < 0.02 * radius)
      stations_.push_back({radius, point.length, point.pressure});
  }
  if (stations_.empty())
    return;
  std::sort(stations_.begin(), stations_.end(),
            [](const Station &a, const Station &b) { return a.radius < b.radius; });
  touches_ = std::any_of(stations_.begin(), stations_.end(), [this](const Station &station) {
    return station.pressure > 0 && station.radius < uniform_radius_;
  });

  const double unresolved =
      solution.physics.contact_gap > 0.0 ? 0 : unresolved_share * uniform_radius_;
  double balance = 0;
  auto station = stations_.begin();
  do
    balance += station->pressure > 0 ? station->length : -station->length;
  while (++station != stations_.end() && station->radius < unresolved);
  is_shut_ = balance > 0;
  station = std::find_if(station, stations_.end(),
                         [this](const Station &next) { return (next.pressure > 0) != is_shut_; });
  if (station != stations_.end())
    uniform_radius_ = std::min(uniform_radius_, station[-1].radius);
}

void mirror_contact(std::vector<ContactPoint> &points, const Mirror &mirror) {
  for (std::size_t i = 0, count = points.size(); i < count; ++i) {
    ContactPoint image = points[i];
    image.position = mirror.point(image.position);
    image.normal = mirror.vector(image.normal);
    if (norm(image.position - points[i].position) > 1e-3 * image.length ||
        std::abs(dot(image.normal, mirror.normal)) < 0.999)
      points.push_back(image);
  }
}

} // namespace weldtip
