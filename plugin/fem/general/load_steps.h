#pragma once

#include "fem/general/newton.h"

#include <string>

namespace weldtip {

/// How far the load could be raised.
struct LoadPath {
  /// The load factor of the last equilibrium.
  double reached = 0;
  unsigned steps = 0;
  /// What stopped it short of its aim, and at which load factor.
  std::optional<NewtonFailure> failure = {};
  double failed = 0;
};

/// Raises the load factor from zero to `load`, in as few steps as Newton's method allows. No law
/// has a memory, so the steps do not change the result. `report` is told each load factor that is
/// reached on the way.
LoadPath raise_load(Newton &newton, std::vector<double> &unknowns, double load,
                    const std::function<void(double)> &report);

/// A load factor in the model's own unit.
std::string load_text(const Model &model, double factor);

/// Why a path has failed, at which load, and the cure.
std::string explain_failure(const LoadPath &path, double load, const Model &model,
                            const Physics &physics);

} // namespace weldtip
