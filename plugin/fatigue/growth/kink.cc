#include "fatigue/growth/kink.h"

#include "common/numerics.h"

#include <weldtip/tensors.h>

#include <array>

// At the end of a short kink of angle pi m and length s, K*_i = F_ij K_j + G_i T sqrt(s) (Amestoy
// 1992). F11 and F22 are series in the even powers of m, and F12, F21 and G2 in the odd ones.
namespace weldtip {
namespace {

using KinkSeries = std::array<double, 11>;

constexpr KinkSeries f_11{1,       -3.701102, 6.064562, -6.337059, 5.0779, -2.88312,
                          -0.0925, 2.996,     -4.059,   1.63,      4.1};
constexpr KinkSeries f_12{-4.712389, 12.40987, -15.08778, 12.31391, -7.32433,
                          1.5793,    4.0216,   -6.915,    4.21,     4.56};
constexpr KinkSeries f_21{1.570796, -4.834754, 6.639793, -6.176023, 4.44112,
                          -1.534,   -2.07,     4.684,    -3.95,     -1.32};
constexpr KinkSeries f_22{1,       -7.701102, 14.76265, -14.75172, 10.58254, -4.78511,
                          -1.8804, 7.28,      -7.591,   0.25,      12.5};
constexpr KinkSeries g_2{-5.013257, 30.07954, -59.56573, 61.17444, -39.90249,
                         15.6222,   3.0343,   -12.781,   9.69,     6.62};

double even_sum(const KinkSeries &series, double angle) {
  double sum = 0;
  for (auto term = series.rbegin(); term != series.rend(); ++term)
    sum = sum * (angle / pi) * (angle / pi) + *term;
  return sum;
}

double odd_sum(const KinkSeries &series, double angle) {
  return angle / pi * even_sum(series, angle);
}

} // namespace

TipTerms after_kink(const TipTerms &before, double angle) {
  return {even_sum(f_11, angle) * before.k_i + odd_sum(f_12, angle) * before.k_ii,
          odd_sum(f_21, angle) * before.k_i + even_sum(f_22, angle) * before.k_ii, before.t};
}

std::optional<double> symmetric_kink(const TipTerms &before) {
  if (before.k_ii == 0)
    return before.k_i > 0 ? std::optional(0.0) : std::nullopt;
  // A positive K_II turns the crack clockwise.
  const double side = before.k_ii > 0 ? -1 : 1;
  const auto sliding = [&](double size) { return after_kink(before, side * size).k_ii; };
  if (sliding(pi / 2) * before.k_ii > 0)
    return {};
  return side * find_root(sliding, 0, pi / 2, before.k_ii, sliding(pi / 2), 1e-10);
}

double turn_after_kink(const TipTerms &before, double angle) {
  // A small turn adds half of itself times K*_I to K*_II, and must cancel the term of T.
  return -2 * odd_sum(g_2, angle) * before.t / after_kink(before, angle).k_i;
}

double sliding_per_turn(const TipTerms &tip, double length) {
  // Cotterell 1980, for a slope that rises evenly along the arc.
  return tip.k_i / 2 - 4.0 / 3 * std::sqrt(2 * length / pi) * tip.t;
}

} // namespace weldtip
