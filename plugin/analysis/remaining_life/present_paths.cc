#include "analysis/remaining_life/present_paths.h"

#include "analysis/life_text.h"
#include "analysis/remaining_life/fracture_notice.h"
#include "common/box_tree.h"
#include "common/records.h"
#include "common/sources.h"
#include "model/outline_table.h"
#include "postprocess/joint_sketch.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

using Style = Figure::Style;

/// The rows of the table "path" for each tip, in the order of the tips.
std::vector<std::vector<Record>> rows_by_tip(const Record &life) {
  std::vector<std::vector<Record>> tips;
  for (const Record &row : rows_of(life, "path")) {
    if (tips.empty() || tips.back().front().text("tip") != row.text("tip"))
      tips.emplace_back();
    tips.back().push_back(row);
  }
  return tips;
}

bool has_grown(const std::vector<Record> &rows) { return rows.back().number("growth") > 0; }

/// The part of a line within a box, by Liang and Barsky's method.
std::optional<std::vector<Point>> within(const Box &box, Point from, Point to) {
  double enter = 0;
  double leave = 1;
  for (double Vector::*axis : {&Vector::x, &Vector::y}) {
    const double span = to.*axis - from.*axis;
    if (span == 0 && (from.*axis < box.lower.*axis || from.*axis > box.upper.*axis))
      return {};
    if (span != 0) {
      const double a = (box.lower.*axis - from.*axis) / span;
      const double b = (box.upper.*axis - from.*axis) / span;
      enter = std::max(enter, std::min(a, b));
      leave = std::min(leave, std::max(a, b));
    }
  }
  return enter < leave
             ? std::optional(std::vector{from + enter * (to - from), from + leave * (to - from)})
             : std::nullopt;
}

Figure path_figure(const std::vector<std::vector<Record>> &tips, const Model &model) {
  Figure figure{"crack_path",
                "The cracks' paths",
                "The joint around its cracks, to scale. Each point is a step, and the ring is "
                "where a tip starts.",
                {"x", "mm"},
                {"y", "mm"},
                true};
  figure.is_leading = true;
  Figure::Series &surface = figure.add("", Style::line, Figure::black);
  Figure::Series starts{"", Style::hollow_points, Figure::black};
  std::vector<Point> points;
  double longest = 0;
  int colour = 0;
  for (const std::vector<Record> &rows : tips)
    if (has_grown(rows)) {
      Figure::Series &path = figure.add(rows.front().text("tip"), Style::line_and_points, colour++);
      add_points(rows, "x", "y", path);
      starts.add(rows.front().number("x"), rows.front().number("y"));
      points.insert(points.end(), path.pieces[0].begin(), path.pieces[0].end());
      longest = std::max(longest, rows.back().number("growth").value());
    }
  if (points.empty())
    return {};
  figure.series.push_back(starts);

  // The view takes in the surfaces that are nearest to the paths.
  const std::vector<std::array<Point, 2>> pieces = surface_pieces(model);
  Box box = Box::around(points);
  const double margin =
      std::min(std::max(1.7 * longest, 0.5 * norm(box.upper - box.lower)), 0.6 * model.mesh.size());
  box = {box.lower - Vector{1.3 * margin, margin}, box.upper + Vector{1.3 * margin, margin}};
  surface.pieces.clear();
  for (const auto &[from, to] : pieces)
    if (const std::optional<std::vector<Point>> part = within(box, from, to))
      surface.pieces.push_back(*part);
  return figure;
}

/// With a line for each tip that grows. A mirror image's would hide that of its original.
Figure curve_figure(Figure figure, const std::vector<std::vector<Record>> &tips,
                    const std::string &x_key, const std::string &y_key) {
  int colour = 0;
  for (const std::vector<Record> &rows : tips)
    if (has_grown(rows) && !rows.front().flag("mirror_image"))
      add_points(rows, x_key, y_key,
                 figure.add(rows.front().text("tip"), Style::line_and_points, colour++));
  return figure;
}

std::string end_text(const Record &life) {
  const std::string tip = "the tip '" + life.text("place") + "'";
  const std::map<std::string, std::string> texts{
      {"growth limit", tip + " has grown as far as the growth limit"},
      {"toughness", "K_I of " + tip + " reaches the toughness"},
      {"ligament yield", "the ligament of " + tip + " yields through"},
      {"surface", tip + " reaches a surface"},
      {"another crack", tip + " meets another crack"},
      {"another material", tip + " reaches another material"}};
  return texts.at(life.text("end"));
}

Answer path_answer(const Record &life) {
  const std::optional<double> cycles = life.number("cycles");
  const double growth = life.number("growth").value_or(0);
  const std::string load = loads_text(life, "load");
  Answer answer;
  if (cycles) {
    answer.headline =
        life.number("repeats")
            ? fmt::format("Remaining life: {} repeats of the load, which are {} cycles",
                          life_text(*life.number("repeats")), life_text(*cycles))
            : fmt::format("Remaining life: {} cycles at a range of {}", life_text(*cycles), load);
    answer.detail =
        fmt::format("It ends when {}, after {:.3g} mm of growth.", end_text(life), growth);
  } else if (const std::optional<double> least = life.number("cycles_so_far")) {
    answer.headline = fmt::format("Remaining life: over {} cycles", life_text(*least));
    answer.detail = fmt::format(
        "The cracks are slowing down after {:.3g} mm of growth, and were followed no further.",
        growth);
  } else {
    answer.headline =
        growth > 0 ? fmt::format("The cracks stop after {:.3g} mm", growth) : "No crack grows";
    answer.detail = "The life has no end by this growth law. A higher load, a tensile residual "
                    "stress or corrosion may let them go on.";
  }
  if (const std::optional<double> required = life.number("required_cycles"))
    answer.detail += !life.flag("lasts")
                         ? " It falls short of the required " + life_text(*required) + " cycles."
                     : life.number("allowed_growth")
                         ? fmt::format(" It lasts the required {} cycles, and still would with the "
                                       "leading crack {:.3g} mm longer.",
                                       life_text(*required), *life.number("allowed_growth"))
                         : "";
  if (life.find("not_assessed") != nullptr)
    answer.detail += " It is the life of these cracks alone, and not of the uncracked toes.";
  answer.detail += " The growth law is " + life.text("growth_law") + ".";
  answer.detail += numerical_error_text(quantity_of(life, "cycles")) + fracture_text(life);

  if (const std::vector<Record> &path = rows_of(life, "path"); cycles) {
    const auto first = std::find_if(path.begin(), path.end(), [&](const Record &row) {
      return row.text("tip") == life.text("place");
    });
    const std::vector<Record> &tips = rows_of(life, "tips");
    const auto last = std::find_if(tips.begin(), tips.end(), [&](const Record &row) {
      return row.text("name") == life.text("place");
    });
    add_factor(answer, "Load", load, "Input");
    add_factor(answer, "K_I under that load, from the start to the end",
               fmt::format("{:.4g} to {:.4g} MPa mm^0.5", first->number("K_I").value(),
                           last->number("K_I").value()),
               "Finite elements, at the tip '" + life.text("place") + "'");
    add_factor(answer, "Path", fmt::format("{:.3g} mm", growth),
               "K_II = 0; Goldstein 1974, Amestoy 1992");
    add_factor(answer, "Growth law", life.text("growth_law"), "Input");
    add_factor(answer, "Life", life_text(*cycles) + " cycles",
               "The integral of 1 / (da/dN) along the path");
  }
  return answer;
}

} // namespace

void present_paths(const Record &life, const Model &model, Presentation &shown) {
  if (life.text("status") != "unfinished")
    shown.answer = path_answer(life);
  shown.sources.insert(shown.sources.end(),
                       {sources::goldstein_1974, sources::amestoy_1992, sources::cotterell_1980,
                        sources::yau_1980, sources::willoughby_1989});
  shown.symbols.insert(
      shown.symbols.end(),
      {{"end", "end", "What ends the life."},
       {"place", "tip", "The tip that ends the life."},
       {"growth", "growth", "The length that a tip has grown along its path."},
       {"K_I", "K_I",
        "The stress intensity factor of opening, under the load of the subsection Loading. Of a "
        "constant cycle, that is its range."},
       {"K_peak", "peak K_I", "The largest K_I of a cycle, which the toughness limits."},
       {"cycles_so_far", "cycles so far"},
       {"cycles_to_yield", "cycles to yield",
        "After these, a ligament's reference stress is above the yield strength under the peak "
        "load."},
       {"required_cycles", "required cycles"},
       {"allowed_growth", "allowed growth",
        "How much longer the leading crack could be, along its path, and still last the required "
        "cycles."}});
  if (!shown.wants_figures)
    return;
  const std::vector<std::vector<Record>> tips = rows_by_tip(life);
  shown.figures.push_back(path_figure(tips, model));
  shown.figures.push_back(curve_figure({"crack_growth",
                                        "Growth against cycles",
                                        "The length that each tip has grown along its path.",
                                        {"cycles", ""},
                                        {"growth", "mm"}},
                                       tips, "cycles", "growth"));
  shown.figures.push_back(curve_figure({"k_along_path",
                                        "K along the path",
                                        "Under the load of the subsection Loading. The first point "
                                        "is that of the crack once it has kinked.",
                                        {"growth", "mm"},
                                        {"K_I", "MPa mm^0.5"}},
                                       tips, "growth", "K_I"));
  shown.figures.push_back(joint_sketch(model, {}));
}

} // namespace weldtip
