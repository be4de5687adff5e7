#include "fatigue/toe/bounded_system.h"

#include "common/numerics.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

namespace weldtip {

BoundedSystem::BoundedSystem(std::vector<double> matrix, std::vector<double> lower,
                             std::vector<double> upper)
    : matrix_(std::move(matrix)), lower_(std::move(lower)), upper_(std::move(upper)), x_(upper_),
      residual_(x_.size()), is_free_(x_.size(), false) {}

void BoundedSystem::solve(const std::vector<double> &b) {
  // The active set method. Bold steps change many bounds at once, and nearly always settle. Careful
  // ones always lower the function, so no set of bounds comes twice.
  const std::size_t size = x_.size();
  for (std::size_t round = 0; round < 20 * size; ++round) {
    while (step(b, round < 15)) {
    }
    bool has_freed = false;
    for (std::size_t i = 0; i < size; ++i) {
      const double *const row = &matrix_[i * size];
      residual_[i] = b[i] - std::inner_product(x_.begin(), x_.end(), row, 0.0);
      const double inwards = x_[i] == lower_[i] ? residual_[i] : -residual_[i];
      if (!is_free_[i] &&
          inwards > 1e-9 * row[i] * (upper_[i] - lower_[i]) + 1e-12 * std::abs(b[i]))
        is_free_[i] = has_freed = true;
    }
    if (!has_freed)
      return;
  }
  throw std::runtime_error("the contact of the crack's faces did not settle");
}

bool BoundedSystem::step(const std::vector<double> &b, bool is_bold) {
  const std::size_t size = x_.size();
  std::vector<std::size_t> free;
  for (std::size_t i = 0; i < size; ++i)
    if (is_free_[i])
      free.push_back(i);
  if (free.empty())
    return false;

  std::vector<double> block;
  std::vector<double> change;
  block.reserve(free.size() * free.size());
  for (const std::size_t i : free) {
    change.push_back(b[i] - std::inner_product(x_.begin(), x_.end(), &matrix_[i * size], 0.0));
    for (const std::size_t j : free)
      block.push_back(matrix_[i * size + j]);
  }
  solve_positive_definite(block, change);

  std::vector<double> room(free.size(), 1.0);
  for (std::size_t k = 0; k < free.size(); ++k)
    if (const std::size_t i = free[k]; change[k] != 0)
      room[k] = std::min(1.0, ((change[k] > 0 ? upper_[i] : lower_[i]) - x_[i]) / change[k]);
  const double least = *std::min_element(room.begin(), room.end());
  const double share = is_bold ? 1 : least;
  for (std::size_t k = 0; k < free.size(); ++k) {
    const std::size_t i = free[k];
    is_free_[i] = room[k] == 1 || room[k] > share;
    x_[i] = is_free_[i]     ? std::clamp(x_[i] + share * change[k], lower_[i], upper_[i])
            : change[k] > 0 ? upper_[i]
                            : lower_[i];
  }
  return least < 1;
}

} // namespace weldtip
