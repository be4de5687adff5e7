#include "field/mirrored_tip.h"

#include "field/series_boundary.h"

// Both tip frames are right-handed, so one field is the other with x2 reversed.
namespace weldtip {
namespace {

class MirroredField final : public SeriesTipField {
public:
  explicit MirroredField(std::shared_ptr<const TipField> original)
      : original_(std::move(original)),
        series_(dynamic_cast<const SeriesTipField *>(original_.get())) {}

  Stress stress(double radius, double angle) const override {
    const Stress stress = original_->stress(radius, -angle);
    return {stress.xx, stress.yy, -stress.xy, stress.zz};
  }
  double reach(double angle) const override { return original_->reach(-angle); }
  double clearance() const override { return original_->clearance(); }
  bool has_series() const override { return series_ == nullptr || series_->has_series(); }
  std::optional<double> boundary_in_series(double angle, double limit,
                                           SeriesBoundary::Accuracy accuracy) const override {
    return series_ != nullptr ? series_->boundary_in_series(-angle, limit, accuracy) : std::nullopt;
  }

private:
  std::shared_ptr<const TipField> original_;
  const SeriesTipField *series_;
};

void mirror_tensor(Gradient &tensor) {
  tensor.d_dx.y = -tensor.d_dx.y;
  tensor.d_dy.x = -tensor.d_dy.x;
}

void mirror_sample(TipSample &sample) {
  sample.position.y = -sample.position.y;
  mirror_tensor(sample.gradient);
  sample.stress.xy = -sample.stress.xy;
}

} // namespace

Tip mirror_image(const Tip &original, const std::string &name, const Frame &frame) {
  Tip tip = original;
  tip.name = name;
  tip.frame = frame;
  tip.field = std::make_shared<MirroredField>(original.field);
  for (TipSample &sample : tip.samples)
    mirror_sample(sample);
  for (FaceSample &sample : tip.face_samples) {
    mirror_sample(sample.state);
    sample.normal.y = -sample.normal.y;
    sample.traction.y = -sample.traction.y;
  }
  for (EnergySample &sample : tip.energy_samples) {
    mirror_tensor(sample.stress);
    mirror_tensor(sample.gradient);
  }
  return tip;
}

} // namespace weldtip
