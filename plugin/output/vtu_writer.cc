#include "output/warnings.h"
#include "output/writers.h"

#include <deal.II/base/data_out_base.h>

#include <sstream>

namespace weldtip {
namespace {

std::vector<dealii::DataOutBase::Patch<2, 2>> make_patches(const FieldPlot &plot,
                                                           unsigned columns) {
  const unsigned side = plot.subdivisions + 1;
  const unsigned points = side * side;
  std::vector<dealii::DataOutBase::Patch<2, 2>> patches(plot.points.size() / points);
  for (unsigned index = 0; index < patches.size(); ++index) {
    auto &patch = patches[index];
    const std::size_t first = std::size_t{index} * points;
    patch.patch_index = index;
    patch.n_subdivisions = plot.subdivisions;
    patch.reference_cell = dealii::ReferenceCells::Quadrilateral;
    patch.points_are_available = true;
    patch.data.reinit(columns + 2, points);
    for (unsigned i = 0; i < points; ++i) {
      unsigned column = 0;
      for (const FieldPlot::Data &data : plot.data)
        for (unsigned component = 0; component < data.components; ++component)
          patch.data(column++, i) =
              static_cast<float>(data.values[(first + i) * data.components + component]);
      patch.data(column, i) = static_cast<float>(plot.points[first + i].x);
      patch.data(column + 1, i) = static_cast<float>(plot.points[first + i].y);
    }
  }
  return patches;
}

std::string vtu_text(const FieldPlot &plot) {
  namespace interpretation = dealii::DataComponentInterpretation;
  std::vector<std::string> names;
  std::vector<
      std::tuple<unsigned, unsigned, std::string, interpretation::DataComponentInterpretation>>
      vectors;
  for (const FieldPlot::Data &data : plot.data) {
    if (data.components == 2)
      vectors.emplace_back(names.size(), names.size() + 1, data.name,
                           interpretation::component_is_part_of_vector);
    names.insert(names.end(), data.components, data.name);
  }

  dealii::DataOutBase::VtkFlags flags;
  flags.print_date_and_time = false;
#if DEAL_II_VERSION_GTE(9, 5, 0)
  flags.compression_level = dealii::DataOutBase::CompressionLevel::best_speed;
#else
  flags.compression_level = dealii::DataOutBase::VtkFlags::best_speed;
#endif
  std::ostringstream text;
  dealii::DataOutBase::write_vtu(make_patches(plot, static_cast<unsigned>(names.size())), names,
                                 vectors, flags, text);
  return text.str();
}

/// The run's warnings, as an XML comment.
std::string warning_comment(const Record &results) {
  std::string comment;
  for (const CollectedWarning &warning : collect_warnings(results))
    comment += "Warning: " + warning.message + "\n";
  std::replace_if(
      comment.begin(), comment.end(),
      [](signed char letter) { return letter < ' ' && letter != '\n'; }, '?');
  for (std::size_t at = comment.find("--"); at != std::string::npos; at = comment.find("--", at))
    comment.insert(at + 1, " ");
  return comment.empty() ? "" : "<!--\n" + comment + "-->\n";
}

using Plots = std::map<std::string, std::shared_ptr<const FieldPlot>>;

void collect(const Record &record, const std::string &prefix, Plots &plots) {
  for (const auto &[key, value] : record.entries()) {
    if (const auto *const nested = std::get_if<Record>(&value))
      collect(*nested, prefix + key + "_", plots);
    else if (const auto *const plot = std::get_if<std::shared_ptr<const FieldPlot>>(&value))
      plots[prefix + key + ".vtu"] = *plot;
  }
}

} // namespace

VtuFiles::VtuFiles(const Record &results) {
  Plots plots;
  collect(results, "", plots);
  texts_ = std::async(std::launch::async | std::launch::deferred, [plots = std::move(plots)] {
    Files files;
    for (const auto &[name, plot] : plots)
      files[name] = vtu_text(*plot);
    return files;
  });
}

Files VtuFiles::take(const Record &results) {
  const std::string comment = warning_comment(results);
  Files files = texts_.get();
  for (auto &[name, text] : files)
    text.insert(text.find("<VTKFile"), comment);
  return files;
}

} // namespace weldtip
