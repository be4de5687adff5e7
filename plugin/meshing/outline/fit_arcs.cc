#include "meshing/outline/fit_arcs.h"

#include "meshing/outline/arcs.h"

#include <algorithm>
#include <array>
#include <limits>

namespace weldtip {
namespace {

/// A line or a parabola y(x), by least squares.
struct Polynomial {
  static Polynomial fitted(const std::vector<Point> &samples, bool is_parabola) {
    // The normal equations, with the right-hand side as the last column, are solved by elimination.
    const std::size_t terms = is_parabola ? 3 : 2;
    std::array<std::array<double, 4>, 3> rows{};
    for (const auto &[x, y] : samples) {
      const std::array<double, 4> powers{1, x, x * x, y};
      for (std::size_t i = 0; i < terms; ++i)
        for (std::size_t k = 0; k < powers.size(); ++k)
          rows[i][k] += powers[i] * powers[k];
    }
    for (std::size_t pivot = 0; pivot < terms; ++pivot)
      for (std::size_t i = 0; i < terms; ++i)
        if (i != pivot) {
          const double factor = rows[i][pivot] / rows[pivot][pivot];
          for (std::size_t k = 0; k < rows[i].size(); ++k)
            rows[i][k] -= factor * rows[pivot][k];
        }
    Polynomial polynomial;
    for (std::size_t i = 0; i < terms; ++i)
      polynomial.coefficients[i] = rows[i][3] / rows[i][i];
    double squares = 0;
    for (const auto &[x, y] : samples)
      squares += std::pow(y - polynomial.at(x), 2);
    polynomial.scatter = std::sqrt(squares / static_cast<double>(samples.size()));
    return polynomial;
  }

  double at(double x) const {
    return coefficients[0] + x * (coefficients[1] + x * coefficients[2]);
  }

  std::array<double, 3> coefficients{};
  /// The root mean square of the samples' distances from it.
  double scatter = 0;
};

/// Fits few lines and arcs to a row of points.
class ArcFitter {
public:
  ArcFitter(const Chain &run, double tolerance) : tolerance_(tolerance) {
    for (const OutlinePiece &piece : run)
      points_.insert(points_.end(), {piece.arc.from, piece.arc.point(0.5)});
    points_.push_back(run.back().arc.to);
  }

  std::vector<Arc> arcs() const {
    std::vector<std::size_t> ends{0};
    while (ends.back() + 1 < points_.size())
      ends.push_back(farthest_end(ends.back()));
    // Each arc has run on past the corner at its end. The joints now move back to the corners, and
    // that may leave an arc needless.
    for (int pass = 0; pass < 3; ++pass)
      for (std::size_t i = 1; i + 1 < ends.size();)
        if (fit(ends[i - 1], ends[i + 1]))
          ends.erase(ends.begin() + static_cast<long>(i));
        else {
          ends[i] = best_joint(ends[i - 1], ends[i], ends[i + 1]);
          ++i;
        }

    // The ends of these arcs are noisy points, and those at a rounded toe lie off both flanks. That
    // would flatten the toe. Each arc is therefore fitted freely, and ends where it meets the next.
    std::vector<Arc> arcs;
    for (std::size_t i = 0; i + 1 < ends.size(); ++i)
      arcs.push_back(free_fit(ends[i], ends[i + 1]));
    std::vector<Point> joints{points_.front()};
    for (std::size_t i = 1; i < arcs.size(); ++i)
      joints.push_back(joint_between(arcs[i - 1], arcs[i]));
    joints.push_back(points_.back());
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      const double extent =
          coordinates_on(arcs[i], joints[i + 1]).share - coordinates_on(arcs[i], joints[i]).share;
      arcs[i] = {joints[i], joints[i + 1], extent * arcs[i].turn};
    }
    return arcs;
  }

private:
  struct Fit {
    Arc arc;
    double squared_distances = 0;
  };

  std::optional<Fit> measure(const Arc &arc, std::size_t first, std::size_t last) const {
    Fit fit{arc};
    for (std::size_t i = first + 1; i < last; ++i) {
      const double distance = distance_to_arc(arc, points_[i]);
      if (distance > tolerance_)
        return {};
      fit.squared_distances += distance * distance;
    }
    return fit;
  }

  /// The line between two of the points, or else the best arc, if it is within the tolerance of all
  /// the points between them.
  std::optional<Fit> fit(std::size_t first, std::size_t last) const {
    Arc arc{points_[first], points_[last]};
    const double half_chord = norm(arc.to - arc.from) / 2;
    if (half_chord == 0)
      return {};
    // In the chord's frame, an arc is tan(turn / 2) (x^2 + y^2 - h^2) = 2 h y. That is linear in
    // the tangent, which least squares therefore give.
    const Frame chord(0.5 * (arc.from + arc.to), arc.to - arc.from);
    double products = 0;
    double squares = 0;
    for (std::size_t i = first + 1; i < last; ++i) {
      const Point local = chord.local_point(points_[i]);
      const double power = dot(local, local) - half_chord * half_chord;
      products += 2 * half_chord * local.y * power;
      squares += power * power;
    }
    const double turn = squares > 0 ? 2 * std::atan(products / squares) : 0;
    // An arc that bulges by less than half the tolerance may be noise on a flat plate.
    if (half_chord * std::abs(std::tan(turn / 4)) < tolerance_ / 2)
      if (std::optional<Fit> line = measure(arc, first, last))
        return line;
    arc.turn = turn;
    return measure(arc, first, last);
  }

  /// The least-squares line or arc of the points between two, without a tenth at each end.
  Arc free_fit(std::size_t first, std::size_t last) const {
    const Arc through_ends = fit(first, last).value().arc;
    constexpr std::size_t fewest_points = 10;
    if (last - first < fewest_points)
      return through_ends;
    // The distances from the first fit are taken as a parabola in s, which runs from -1 to 1.
    std::vector<Point> samples;
    const std::size_t margin = (last - first) / 10;
    for (std::size_t i = first + margin; i + margin <= last; ++i) {
      const ArcCoordinates at = coordinates_on(through_ends, points_[i]);
      samples.push_back({2 * at.share - 1, at.offset});
    }
    const auto on_parabola = [&](const Polynomial &offset, double s) {
      const double arc_parameter = (s + 1) / 2;
      return through_ends.point(arc_parameter) +
             offset.at(s) * perpendicular(through_ends.tangent(arc_parameter));
    };
    const Polynomial parabola = Polynomial::fitted(samples, true);
    const Point from = on_parabola(parabola, -1);
    const Point middle = on_parabola(parabola, 0);
    const Point to = on_parabola(parabola, 1);
    if (distance_to_segment(middle, from, to) > 2 * parabola.scatter)
      return {from, to, 2 * turn_between(middle - from, to - middle)};

    // The bulge is lost in the noise, so the surface is flat.
    const Frame chord(from, to - from);
    samples.clear();
    for (std::size_t i = first + margin; i + margin <= last; ++i)
      samples.push_back(chord.local_point(points_[i]));
    const Polynomial line = Polynomial::fitted(samples, false);
    const double length = norm(to - from);
    return {chord.global_point({0, line.at(0)}), chord.global_point({length, line.at(length)})};
  }

  /// Where two arcs meet if they are continued, or between their ends if they meet only far away.
  Point joint_between(const Arc &before, const Arc &after) const {
    const Point between = 0.5 * (before.to + after.from);
    const std::optional<Point> corner = point_at_offsets(before, 0, after, 0, between);
    const double reach = std::min({10 * tolerance_, before.length() / 3, after.length() / 3});
    return corner && norm(*corner - between) < reach ? *corner : between;
  }

  std::size_t farthest_end(std::size_t first) const {
    // One stray point spoils only the arcs that end on it, so the search goes on beyond it.
    constexpr std::size_t most_misses = 20;
    std::size_t end = first + 1;
    for (std::size_t last = end + 1, misses = 0; last < points_.size() && misses < most_misses;
         last += 1 + (last - first) / 100)
      if (fit(first, last)) {
        end = last;
        misses = 0;
      } else
        ++misses;
    return end;
  }

  /// The point between two arcs that leaves the least sum of squared distances.
  std::size_t best_joint(std::size_t first, std::size_t joint, std::size_t last) const {
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t trial = first + 1; trial < last; trial += 1 + (last - first) / 500)
      if (const std::optional<Fit> before = fit(first, trial))
        if (const std::optional<Fit> after = fit(trial, last);
            after && before->squared_distances + after->squared_distances < least) {
          least = before->squared_distances + after->squared_distances;
          joint = trial;
        }
    return joint;
  }

  std::vector<Point> points_;
  double tolerance_;
};

} // namespace

std::vector<Arc> fit_arcs(const Chain &pieces, double tolerance) {
  return ArcFitter(pieces, tolerance).arcs();
}

} // namespace weldtip
