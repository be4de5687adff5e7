#include "postprocess/deformed_figure.h"
#include "postprocess/field_figures.h"

#include <weldtip/postprocessor.h>

namespace weldtip {
namespace {

class Visualization : public Postprocessor {
public:
  Stage stage() const override { return Stage::output; }
  bool is_illustration() const override { return true; }

  void evaluate(const Solution &solution, Record &results) const override {
    const Field &field = *solution.field;
    FieldPlot plot{field.degree(), {}, {{"displacement", 2, {}}}};
    for (const char *name : {"stress_xx", "stress_yy", "stress_xy", "stress_zz", "von_mises",
                             "largest_principal", "von_mises_over_yield"})
      plot.data.push_back({name, 1, {}});
    if (solution.elastic)
      plot.data.push_back({"elastic_von_mises_over_yield", 1, {}});

    const double step = 1.0 / plot.subdivisions;
    for (std::size_t cell = 0; cell < field.cells().size(); ++cell)
      for (unsigned j = 0; j <= plot.subdivisions; ++j)
        for (unsigned i = 0; i <= plot.subdivisions; ++i) {
          const FieldValue value = field.in_cell(cell, {i * step, j * step});
          const Stress stress = solution.stress(value);
          plot.points.push_back(value.position);
          auto data = plot.data.begin();
          data->values.insert(data->values.end(), {value.displacement.x, value.displacement.y});
          for (const double scalar :
               {stress.xx, stress.yy, stress.xy, stress.zz, stress.von_mises(),
                stress.largest_principal(),
                stress.von_mises() / solution.materials[value.material].yield_strength})
            (++data)->values.push_back(scalar);
          if (!solution.elastic)
            continue;
          // The two solutions are on the same cells.
          const FieldValue elastic = solution.elastic->field->in_cell(cell, {i * step, j * step});
          (++data)->values.push_back(solution.elastic->stress(elastic).von_mises() /
                                     solution.materials[value.material].yield_strength);
        }
    results.set_plot("solution", std::move(plot));
  }

  void present(const Record &results, Presentation &shown) const override {
    if (!shown.wants_figures)
      return;
    // The whole joint goes before its details.
    std::vector<Figure> figures = field_figures(results);
    figures.insert(figures.begin(), deformed_figure(results));
    shown.figures.insert(shown.figures.begin(), figures.begin(), figures.end());
  }
};

WELDTIP_REGISTER_PLUGIN(Visualization, "visualization",
                        "The displacement and stress of the whole joint as `solution.vtu`, for "
                        "ParaView.");

} // namespace
} // namespace weldtip
