#pragma once

#include <array>
#include <utility>
#include <vector>

namespace weldtip {

/// The Lagrange polynomials of some nodes.
class Lagrange {
public:
  static constexpr std::size_t most_nodes = 32;

  /// Each polynomial's value and slope at one point.
  struct Values {
    std::array<double, most_nodes> value;
    std::array<double, most_nodes> slope;
  };

  explicit Lagrange(std::vector<double> nodes)
      : nodes_(std::move(nodes)), weights_(nodes_.size(), 1.0) {
    for (std::size_t i = 0; i < nodes_.size(); ++i)
      for (std::size_t j = 0; j < nodes_.size(); ++j)
        if (j != i)
          weights_[i] /= nodes_[i] - nodes_[j];
  }

  const std::vector<double> &nodes() const { return nodes_; }
  std::size_t size() const { return nodes_.size(); }

  Values operator()(double x) const {
    Values at; // NOLINT(cppcoreguidelines-pro-type-member-init): filled as far as it is read.
    double product = 1;
    double slope = 0;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      at.value[i] = product;
      at.slope[i] = slope;
      slope = slope * (x - nodes_[i]) + product;
      product *= x - nodes_[i];
    }
    product = 1;
    slope = 0;
    for (std::size_t i = nodes_.size(); i-- > 0;) {
      at.slope[i] = weights_[i] * (at.slope[i] * product + at.value[i] * slope);
      at.value[i] *= weights_[i] * product;
      slope = slope * (x - nodes_[i]) + product;
      product *= x - nodes_[i];
    }
    return at;
  }

private:
  std::vector<double> nodes_;
  /// The reciprocals of the products of each node's distances to the others.
  std::vector<double> weights_;
};

} // namespace weldtip
