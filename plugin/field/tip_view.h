#pragma once

#include "model/whole_body.h"

#include <weldtip/solution.h>

namespace weldtip {

/// A solution as one tip sees it: in its frame, and without the large rotation that it may have.
class TipView {
public:
  /// It keeps what it needs of `solution`. `material` is the one around the tip.
  TipView(const Solution &solution, const Material &material, WholeBody::Surroundings surroundings);

  const Field &field() const { return *law_.field; }
  const Physics &physics() const { return law_.physics; }
  const Material &material() const { return material_; }
  const WholeBody::Surroundings &surroundings() const { return surroundings_; }
  const Frame &frame() const { return surroundings_.frame(); }
  /// Whether the stress follows from the gradient by Hooke's law alone.
  bool is_hookean() const { return !physics().has_plasticity && !physics().has_large_rotation; }

  /// The value at a polar position. One on a face, or beyond it, is moved into the material.
  FieldValue value(double radius, double angle) const;

  /// These two lack the strain of the pressure on the faces: see TipSample.
  Vector displacement(const FieldValue &value) const;
  Gradient gradient(const FieldValue &value) const;

  /// By the material's own law, in axes that turn with the material there.
  Stress true_stress(const FieldValue &value) const;
  /// Without its area. Unless is_hookean(), this adds its EnergySample to `energies`.
  TipSample sample(const FieldValue &value, std::vector<EnergySample> &energies) const;

private:
  Stress turned_stress(const FieldValue &value, const Stress &stress) const;

  /// It has no tips: only the field, and what Solution::state() reads.
  Solution law_;
  Material material_;
  WholeBody::Surroundings surroundings_;
  /// The tip's frame in the deformed body.
  Frame turned_;
};

} // namespace weldtip
