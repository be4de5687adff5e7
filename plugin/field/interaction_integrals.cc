#include "field/interaction_integrals.h"

#include "common/numerics.h"
#include "field/complex_product.h"
#include "field/j_integrals.h"

#include <algorithm>
#include <array>
#include <utility>

// The interaction integral (Yau 1980). J is quadratic in the field. So J of the solution u plus an
// auxiliary field u' is J(u) + J(u') + I, and its domain form in j_integrals.h has the cross term
//
//   I = integral of P_j dq/dx_j,
//   P_j = sigma_ij du'_i/dx_1 + sigma'_ij du_i/dx_1 - sigma'_ik du_i/dx_k delta_1j.
//
// As J = (K_I^2 + K_II^2) / E', that is I = 2 (K_I K'_I + K_II K'_II) / E'. So the singular field
// of a unit K'_I or K'_II (Williams 1957) gives K = E' I / 2. Michell's field of a unit force at
// the tip, along the crack, goes as 1 / r and meets only the uniform term of u: it gives T = E' I.
//
// Each auxiliary field is given by Muskhelishvili's potentials, with B = conj(z) phi'' + psi'.
// With z = r exp(i theta) and t = exp(-2 i theta), they are:
//
//            factor              phi'          B
//   K_I      1 / (2 sqrt(2 pi))  z^(-1/2)      (1 - t) z^(-1/2) / 2
//   K_II     1 / (2 sqrt(2 pi))  -i z^(-1/2)   i (3 + t) z^(-1/2) / 2
//   force    1 / (4 pi)          -1 / z        (1 + t) / z
//
// Faces with the outward normal m take the integral of q P_j m_j along them from I. It is zero if
// they are straight and free, but the auxiliary fields are free only on the line behind the tip.
// Their root is continued around the tip up to the real faces.
namespace weldtip {
namespace {

/// z^(-1/2), on the sample's side of the crack. std::sqrt takes several times as long, to guard
/// against overflow.
Vector inverse_root(const TipSample &sample, double radius) {
  const Point z = sample.position;
  const double larger = std::sqrt((radius + std::abs(z.x)) / 2);
  const double smaller = std::abs(z.y) / (2 * larger);
  return ((sample.is_beyond_cut ? -1 : 1) / radius) *
         (z.x >= 0 ? Vector{larger, -std::copysign(smaller, z.y)}
                   : Vector{smaller, -std::copysign(larger, z.y)});
}

/// P_j x_j at one sample. For x it takes the position, which the gradient of q is parallel to, or
/// the normal of a face.
///
/// By Kolosov's formulas, the auxiliary field has
///
///   sigma'_11 = 2 Re phi' - Re B,   sigma'_22 = 2 Re phi' + Re B,   sigma'_12 = Im B,
///   2 mu d(u'_1 + i u'_2)/dx_1 = kappa phi' - conj(phi') - conj(B).
///
/// The integrand's first term is that derivative times the traction sigma x. In the other two the
/// terms with j = k = 1 cancel, which leaves sigma'_i2 (x_2 du_i/dx_1 - x_1 du_i/dx_2). All is
/// linear in phi' and B, so their factors are collected once, and serve the three auxiliary fields.
class Interaction {
public:
  /// `traction` is sigma x / (2 mu).
  Interaction(Vector x, const Gradient &gradient, Vector traction, double kappa) {
    const auto &[d_dx, d_dy] = gradient;
    // The factor of sigma'_22. That of sigma'_12 is in the last line.
    const double skew = x.y * d_dx.y - x.x * d_dy.y;
    of_phi_ = {(kappa - 1) * traction.x + 2 * skew, (kappa + 1) * traction.y};
    of_b_ = {skew - traction.x, traction.y + x.y * d_dx.x - x.x * d_dy.x};
  }

  /// With each row of the table. `root` is z^(-1/2), and `square` is that of the radius.
  std::array<double, 3> operator()(Vector root, double square) const {
    // `turn` is t, and perpendicular() multiplies by i.
    const Vector inverse = times(root, root);
    const Vector turn = square * times(inverse, inverse);
    return {with(root, 0.5 * times(root, Vector{1, 0} - turn)),
            with(-1 * perpendicular(root), 0.5 * perpendicular(times(root, Vector{3, 0} + turn))),
            with(-1 * inverse, times(inverse, Vector{1, 0} + turn))};
  }

private:
  double with(Vector phi, Vector b) const { return dot(of_phi_, phi) + dot(of_b_, b); }

  Vector of_phi_;
  Vector of_b_;
};

/// The contact pressure is smooth at a shut tip, but the cells there have it poorly. So this is the
/// value at the tip of a cubic, which is fitted within `radius` with a weight that is small at both
/// ends. The radius shrinks to where the faces part.
double pressure_at_tip(const Tip &tip, double radius) {
  double pressed = 0;
  for (const FaceSample &sample : tip.face_samples)
    if (norm(sample.traction) > 0 && norm(sample.state.position) < 2 * radius)
      pressed += sample.state.area / 2;
  radius = std::min(radius, 0.6 * pressed);

  std::vector<double> pressures;
  std::array<std::vector<double>, 4> columns;
  for (const auto &[state, normal, traction] : tip.face_samples)
    if (const double r = norm(state.position); r < radius) {
      const double share = r / radius;
      double term = std::sqrt(state.area) * share * (1 - share);
      pressures.push_back(-term * dot(traction, normal));
      for (std::vector<double> &column : columns)
        column.push_back(std::exchange(term, term * share));
    }
  // Each distance comes twice, once on each face.
  std::vector<double> matrix;
  for (std::size_t k = 0; k < std::min(columns.size(), (pressures.size() + 1) / 2); ++k)
    matrix.insert(matrix.end(), columns[k].begin(), columns[k].end());
  return matrix.empty() ? 0 : least_squares(std::move(matrix), std::move(pressures)).front();
}

} // namespace

Intensities interaction_integrals(const Tip &tip) {
  const Material material = tip.material;
  std::vector<double> k_i(tip.rings.size(), 0.0);
  std::vector<double> k_ii = k_i;
  // The samples lack the uniform pressure of the faces.
  std::vector<double> t(tip.rings.size(), -tip.pressure);

  const double kappa = material.kappa();
  const double compliance = 1 / (2 * material.shear_modulus());
  // E' / 2 and E', times the factors of the table above.
  const double of_k = material.effective_modulus() / (4 * std::sqrt(2 * pi));
  const double of_t = material.effective_modulus() / (4 * pi);
  const RingWeights weights(tip.rings);
  // In blocks, so that the processor overlaps the roots and divisions of several samples.
  constexpr std::size_t block = 64;
  std::array<double, block> squares{};
  std::array<Vector, block> roots;
  std::array<std::array<double, block>, 3> fluxes{};
  for (std::size_t first = 0; first < tip.samples.size(); first += block) {
    const TipSample *const samples = &tip.samples[first];
    const std::size_t count = std::min(block, tip.samples.size() - first);
    for (std::size_t n = 0; n < count; ++n) {
      squares[n] = dot(samples[n].position, samples[n].position);
      roots[n] = inverse_root(samples[n], std::sqrt(squares[n]));
    }
    for (std::size_t n = 0; n < count; ++n) {
      const TipSample &sample = samples[n];
      const std::array<double, 3> flux = Interaction(
          sample.position, sample.gradient, compliance * sample.stress.traction(sample.position),
          kappa)(roots[n], squares[n]);
      for (std::size_t field = 0; field < flux.size(); ++field)
        fluxes[field][n] = sample.area * flux[field];
    }
    for (std::size_t i = 0; i < k_i.size(); ++i) {
      double opening = 0;
      double sliding = 0;
      double along = 0;
#pragma omp simd reduction(+ : opening, sliding, along)
      for (std::size_t n = 0; n < count; ++n) {
        const double weight = weights.slope_over_radius(i, squares[n]);
        opening += weight * fluxes[0][n];
        sliding += weight * fluxes[1][n];
        along += weight * fluxes[2][n];
      }
      k_i[i] += of_k * opening;
      k_ii[i] += of_k * sliding;
      t[i] += of_t * along;
    }
  }

  for (const auto &[state, normal, traction] : tip.face_samples) {
    const double square = dot(state.position, state.position);
    const auto [opening, sliding, along] =
        Interaction(normal, state.gradient, compliance * traction,
                    kappa)(inverse_root(state, std::sqrt(square)), square);
    for (std::size_t i = 0; i < k_i.size(); ++i) {
      const double weight = state.area * weights.weight(i, square);
      k_i[i] -= of_k * weight * opening;
      k_ii[i] -= of_k * weight * sliding;
      t[i] -= of_t * weight * along;
    }
  }
  // Faces that touch at the tip leave it no K_I. Michell's field meets the difference of the normal
  // stresses there, and one of them is the faces' pressure.
  for (std::size_t i = 0; tip.is_shut && i < k_i.size(); ++i) {
    k_i[i] = 0;
    t[i] -= pressure_at_tip(tip, tip.rings[i].radius / 2);
  }
  return {k_i, k_ii, t};
}

Background::Background(const Solution &solution, const Tip &tip) {
  // Only the order of magnitude counts, so some of the samples and cells do.
  double work = 0;
  double area = 0;
  for (std::size_t i = 0; i < tip.samples.size(); i += 11) {
    work += tip.samples[i].area * contract(tip.samples[i].stress, tip.samples[i].gradient);
    area += tip.samples[i].area;
  }
  double body_work = 0;
  double body_area = 0;
  const std::size_t cells = solution.field->cells().size();
  for (std::size_t cell = 0; cell < cells; cell += 1 + cells / 100) {
    const FieldValue value = solution.field->in_cell(cell, {0.5, 0.5});
    body_work += std::abs(value.jacobian) * contract(solution.stress(value), value.gradient);
    body_area += std::abs(value.jacobian);
  }
  // A tip in a part that carries nothing has a hundredth of the body's stress as its background.
  const double density = std::max(work / area, 1e-4 * body_work / body_area);
  intensity_ = std::sqrt(tip.material.effective_modulus() * density * pi * tip.field->clearance());
}

} // namespace weldtip
