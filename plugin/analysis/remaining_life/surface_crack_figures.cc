#include "analysis/remaining_life/surface_crack.h"

#include "analysis/life_text.h"
#include "analysis/remaining_life/fracture_notice.h"
#include "common/records.h"
#include "common/sources.h"
#include "postprocess/joint_sketch.h"

#include <fmt/core.h>

namespace weldtip {
namespace {

std::string size_text(std::optional<double> depth, std::optional<double> length) {
  return fmt::format("{:.3g} mm deep", depth.value_or(0)) +
         (length ? fmt::format(" and {:.3g} mm long", *length) : "");
}

/// Says which point of the front has reached the toughness.
std::string toughness_text(const Record &life) {
  return fmt::format("its peak K at the {} reaches the toughness of {:.4g} MPa mm^0.5",
                     life.text("critical_point"), life.number("toughness").value_or(0));
}

Answer surface_crack_answer(const Record &life) {
  const std::string load =
      (life.find("repeats") == nullptr ? "at a range of " : "of ranges up to ") +
      loads_text(life, "load");
  const std::string end = life.text("end");
  const std::map<std::string, std::string> reasons{
      {"growth limit", "it has reached the growth limit"},
      {"toughness", toughness_text(life)},
      {"ligament yield", "its ligament yields"},
      {"surface", "it is about to break through"},
      {"arrest", "it stops"}};
  Answer answer{
      life.number("cycles")
          ? fmt::format("Remaining life: {} cycles {}", life_text(*life.number("cycles")), load)
          : "The crack stops, under cycles " + load,
      fmt::format("The crack{} is {}. At {}, {}. The growth law is {}.{}",
                  life.text("toe").empty() ? "" : " at the toe '" + life.text("toe") + "'",
                  size_text(life.number("initial_depth"), life.number("initial_length")),
                  size_text(life.number("final_depth"), life.number("final_length")),
                  reasons.at(end), life.text("growth_law"),
                  numerical_error_text(quantity_of(life, "cycles")))};
  if (!is_in_range(life)) {
    answer.detail = "Outside its range, for the reason in the warnings, the method gives this. " +
                    answer.headline + ". " + answer.detail;
    answer.headline = "No remaining life within the method's range";
  }
  if (life.find("not_assessed") != nullptr)
    answer.detail += " It is the life of this crack alone, and not of the other toes or roots.";
  if (life.number("repeats"))
    answer.detail +=
        fmt::format(" That is {} repeats of the service load.", life_text(*life.number("repeats")));
  if (const auto *const largest = find_in<Record>(life, "largest_crack"))
    answer.detail += fmt::format(" It {} the required {} cycles. ",
                                 life.flag("lasts") ? "lasts" : "does not last",
                                 life_text(life.number("required_cycles").value())) +
                     (largest->number("depth")
                          ? "The largest crack of its shape that does is " +
                                size_text(largest->number("depth"), largest->number("length")) + "."
                          : "No crack of its shape does.");
  answer.detail += fracture_text(life);
  return answer;
}

Figure crack_on_joint(const Record &life, Model model, const PlacedCrack &crack) {
  // The sketch closes in on its dimensions, and the names of other places would hide the crack.
  const Vector aside = crack.thickness * perpendicular(crack.direction);
  model.dimensions = {{"t", crack.mouth, crack.mouth + crack.thickness * crack.direction, aside},
                      {"depth", crack.mouth, crack.tip(), -1 * aside}};
  model.toes.clear();
  model.details.clear();
  Figure figure = joint_sketch(model, {});
  figure.name = "crack_on_joint";
  figure.title = "The crack on the joint";
  figure.caption = "To scale, in the section through the crack's deepest point.";
  figure.is_leading = true;
  const Point end = crack.mouth + life.number("final_depth").value() * crack.direction;
  figure.add("its growth", Figure::Style::dashed, 0).pieces = {{crack.tip(), end}};
  figure.add("the crack", Figure::Style::line, 1).pieces = {{crack.mouth, crack.tip()}};
  return figure;
}

/// The front at the start, and after each fifth of the life.
Figure crack_fronts(const std::vector<Record> &rows, double thickness) {
  Figure figure{"crack_fronts",
                "The crack's front",
                "In the crack's own plane, to scale: as found, and after each fifth of the life.",
                {"along the weld", "mm"},
                {"under the surface", "mm"},
                true};
  Profile depths;
  Profile lengths;
  for (const Record &row : rows) {
    depths.add(row.number("cycles").value(), row.number("depth").value());
    lengths.add(row.number("cycles").value(), row.number("length").value());
  }
  const double reach = 0.55 * std::max(lengths.values.back(), thickness);
  figure.add("", Figure::Style::line, Figure::black).pieces = {
      {{-reach, 0}, {reach, 0}}, {{-reach, -thickness}, {reach, -thickness}}};
  for (int fifth = 5; fifth >= 0; --fifth) {
    const double cycles = depths.positions.back() * fifth / 5;
    Figure::Series &front = figure.add("", Figure::Style::line, fifth == 0 ? 1 : 0);
    for (int degrees = 0; degrees <= 180; degrees += 3)
      front.add(lengths(cycles) / 2 * std::cos(to_radians(degrees)),
                -depths(cycles) * std::sin(to_radians(degrees)));
  }
  return figure;
}

} // namespace

void SurfaceCrackLife::present(const Record &life, Presentation &shown) const {
  if (life.find("end") == nullptr)
    return;
  shown.answer = surface_crack_answer(life);
  shown.sources.insert(shown.sources.end(), {sources::shen_1991, sources::wang_1995,
                                             sources::newman_raju_1981, sources::tada_2000});
  shown.symbols.insert(
      shown.symbols.end(),
      {{"end", "end", "What ends the life."},
       {"growth", "growth", "The depth that the crack has gained."},
       {"K_I", "K_I",
        "The stress intensity factor at the crack's deepest point, under the load of the "
        "subsection Loading. Of a constant cycle, that is its range."},
       {"K_I_surface", "K_I at the surface", "The same at the crack's two ends."},
       {"K_peak", "peak K_I",
        "The largest K_I of a cycle at the deepest point, which the toughness limits."},
       {"K_peak_surface", "peak K_I at the surface", "The same at the crack's two ends."},
       {"critical_point", "critical point", "The point of the front that reaches the toughness."},
       {"K_I_flat_plate", "K_I by the flat plate's weight function"}});
  if (!shown.wants_figures)
    return;

  shown.figures.push_back(crack_on_joint(life, model_, solved_.crack()));
  shown.figures.push_back(joint_sketch(model_, {}));
  const std::vector<Record> &rows = rows_of(life, "surface_crack");
  if (rows.size() < 2)
    return;
  Figure sizes{"crack_growth",
               "Depth and length against cycles",
               "The length is from end to end, at the surface.",
               {"cycles", ""},
               {"size", "mm"}};
  add_points(rows, "cycles", "depth", sizes.add("depth", Figure::Style::line, 0));
  add_points(rows, "cycles", "length", sizes.add("length", Figure::Style::line, 1));
  Figure intensities{"k_against_depth",
                     "K against the depth",
                     "Under the load of the subsection Loading, as the crack grows.",
                     {"depth", "mm"},
                     {"K_I", "MPa mm^0.5"}};
  add_points(rows, "depth", "K_I", intensities.add("deepest point", Figure::Style::line, 0));
  add_points(rows, "depth", "K_I_surface", intensities.add("surface", Figure::Style::line, 1));
  shown.figures.insert(shown.figures.end(), {std::move(sizes), std::move(intensities)});
  if (solved_.crack().length)
    shown.figures.push_back(crack_fronts(rows, solved_.crack().thickness));
}

} // namespace weldtip
