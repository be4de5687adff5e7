#pragma once

#include <weldtip/postprocessor.h>

namespace weldtip {

/// The base of postprocessors that tabulate an open tip against the angle.
class PolarTable : public Postprocessor {
public:
  static void declare_parameters(const Declarations &section) {
    section.integer("Intervals", 72, Range::closed(2, 3600), "From -180 to 180 degrees.");
  }

  PolarTable(const Parameters &section, std::string key)
      : intervals_(section.integer("Intervals")), key_(std::move(key)) {}

  Stage stage() const override { return Stage::last_cycle; }
  bool is_illustration() const override { return true; }
  std::vector<std::string> requirements() const override { return {"stress intensity"}; }

  void evaluate_tip(const Solution & /*solution*/, const Tip &tip, Record &results) const override {
    Table &table = results.table(key_);
    table.is_in_json = false;
    for (long i = 0; i <= intervals_ && !results.flag("closed"); ++i) {
      const double angle = 360.0 * static_cast<double>(i) / static_cast<double>(intervals_) - 180;
      Record &row = table.rows.emplace_back();
      row.set("angle", Quantity::given(angle, "deg"));
      evaluate_ray(tip.material, PlasticZone(*tip.field, tip.yield_rule), results,
                   to_radians(angle), row);
    }
  }

private:
  virtual void evaluate_ray(const Material &material, const PlasticZone &zone, const Record &tip,
                            double angle, Record &row) const = 0;

  long intervals_;
  std::string key_;
};

} // namespace weldtip
