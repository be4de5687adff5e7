#include "analysis/toe/toe_source.h"
#include "common/text.h"
#include "input/table_file.h"
#include "load/load_column.h"
#include "solver/joint_input.h"

#include <weldtip/errors.h>

namespace weldtip {
namespace {

class ToeFromProfile final : public ToeSource {
public:
  ToeFromProfile(const Parameters &file, const Parameters &section) {
    toe_.material = read_material(file.subsection("Material"));
    if (toe_.material.law != nullptr)
      file.fail({"Material/Law", "Weld toe life/Stress profile"},
                "The weld toe models take the profile as elastic stress, and have their own rules "
                "for yielding.",
                "Remove Material/Law.");
    toe_.radius = section.optional_number("Profile toe radius");
    const double nominal = section.number("Profile nominal stress");
    const std::string name = section.text("Toe");
    const std::filesystem::path path = section.path("Stress profile");
    const TableSettings settings = TableSettings::read(section);
    try {
      const TableFile table(path, {{"depth"}, {"stress", "load"}}, most_table_rows,
                            {largest_table_file, false, true, settings});
      read(table, name, nominal);
      table.reader().warn(section, "Stress profile");
    } catch (const InputError &error) {
      section.fail({"Stress profile"}, "The profile cannot be used.", error.what());
    }
    toe_.thickness = toe_.stress.positions.back();
    toe_.kt = toe_.stress.values.front();
    if (toe_.kt < 0.99 || toe_.kt > 20)
      section.warn("Profile nominal stress", "the profile's Kt is " + std::to_string(toe_.kt) +
                                                 ", unlike that of a weld toe. Check this stress.");
  }

  ToeResponse response() const override { return toe_; }

  void solve(const Context & /*context*/, Record &results) override {
    Record &toe = results.record("toe");
    toe.set("Kt", Quantity::given(toe_.kt, ""));
    toe.set("thickness", Quantity::given(toe_.thickness, "mm"));
    toe.title = "Toe, with the weight function of a flat plate";
    toe.is_shown = true;
  }

private:
  void read(const TableFile &table, std::string name, double nominal) {
    // Weldtip's own through_thickness.csv holds several toes.
    const std::optional<std::size_t> names = table.column({"name"});
    const bool has_names = names.has_value();
    const std::size_t depths = table.column({"depth"}, "depth").value();
    const std::size_t stresses = table.column({"stress"}, "load").value();
    const TableReader &reader = table.reader();
    reader.check_roles({names, depths, stresses}, "`depth`, `stress` or `name`");
    const double factor =
        load_factor(reader, stresses, reader.load_heading(stresses, "MPa").unit, "MPa", {});
    if (has_names && name.empty())
      name = table.text(0, *names);
    Profile &stress = toe_.stress;
    for (std::size_t row = 0; row < table.size(); ++row) {
      if (has_names && fold(table.text(row, *names)) != fold(name))
        continue;
      const double depth = table.number(row, depths, "mm");
      const double value =
          factor * table.number(row, stresses, table.headings()[stresses].unit) / nominal;
      if (stress.positions.empty() && (depth != 0 || value <= 0))
        table.fail(row, "The profile must start at the surface, with a depth of 0 and a tensile "
                        "stress. Add that row.");
      if (!stress.positions.empty() && depth <= stress.positions.back())
        table.fail(row, "The depths do not ascend. Sort the rows, and give each depth once.");
      if (depth > 1e6 || std::abs(value) > 1e6)
        table.fail(row, "The depth or the stress is out of range. Use mm and MPa.");
      stress.add(depth, value);
    }
    if (stress.positions.size() < 2)
      table.fail(0, "The profile needs at least two rows" +
                        (has_names ? " named '" + name + "'" : "") +
                        ". The last is the plate's far side.");
  }

  ToeResponse toe_;
};

} // namespace

std::unique_ptr<ToeSource> ToeSource::from_profile(const Parameters &file,
                                                   const Parameters &section) {
  return std::make_unique<ToeFromProfile>(file, section);
}

} // namespace weldtip
