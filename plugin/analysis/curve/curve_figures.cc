#include "analysis/curve/curve_figures.h"

#include "common/records.h"
#include "fatigue/curve/curve.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace weldtip {
namespace {

using Style = Figure::Style;

SNCurve line_of(const Record &curve) {
  return SNCurve::line(curve.number("slope").value(), curve.number("strength").value(),
                       curve.number("at_cycles").value());
}

/// Under a given load, a life is plotted where a test would be: at the target's own sqrt(J).
std::optional<double> plotted_level(const Record &life) {
  return life.number(life.find("sqrt_J_at_given_load") != nullptr ? "sqrt_J_at_given_load"
                                                                  : "sqrt_J");
}

void draw_tests(const Record &curve, const std::string &role, int colour, Figure &figure) {
  Figure::Series &failures = figure.add(role + "tests", Style::points, colour);
  Figure::Series &run_outs = figure.add(role + "run-outs", Style::hollow_points, colour);
  for (const Record &test : rows_of(curve, "tests"))
    (test.flag("run_out") ? run_outs : failures)
        .add(test.number("cycles"),
             test.number("sqrt_J") ? test.number("sqrt_J") : test.number("load"));
}

void draw_band(const Record &curve, bool has_limits, int colour, Figure &figure) {
  std::map<double, std::vector<Record>> by_survival;
  for (const Record &row : rows_of(curve, "band"))
    by_survival[row.number("survival_probability").value()].push_back(row);
  if (by_survival.size() < 2)
    return;
  Figure::Series &band =
      figure.add(fmt::format("{:g} to {:g} % survival", by_survival.begin()->first,
                             by_survival.rbegin()->first),
                 Style::area, colour);
  add_points(by_survival.begin()->second, "cycles", "level", band);
  std::reverse(band.pieces.back().begin(), band.pieces.back().end());
  add_points(by_survival.rbegin()->second, "cycles", "level", band);
  if (!has_limits)
    return;
  Figure::Series &limits =
      figure.add(fmt::format("{:g} % confidence limits", curve.number("confidence").value()),
                 Style::dashed, colour);
  for (const char *key : {"cycles_lower", "cycles_upper"}) {
    limits.pieces.emplace_back();
    add_points(by_survival[curve.number("survival_probability").value()], key, "level", limits);
  }
}

/// Over the lives of all that the figure has so far.
void draw_line(const Record &curve, const std::string &role, int colour,
               std::pair<double, double> lives, Figure &figure) {
  if (!curve.number("slope"))
    return;
  const SNCurve line = line_of(curve);
  const std::optional<double> survival = curve.number("survival_probability");
  Figure::Series &series =
      figure.add(fmt::format("{}curve, m = {:.3g}{}", role, line.slope,
                             survival.value_or(50) == 50 ? "" : fmt::format(", {:g} %", *survival)),
                 Style::line, colour);
  for (const double life : {lives.first, lives.second})
    series.add(life, line.range_on_line(life));
}

std::pair<double, double> lives_in(const Figure &figure, double known) {
  std::pair<double, double> lives{known / 30, known};
  for (const Figure::Series &series : figure.series)
    for (const std::vector<Point> &piece : series.pieces)
      for (const Point point : piece)
        if (series.style != Style::dashed)
          lives = {std::min(lives.first, point.x), std::max(lives.second, point.x)};
  return lives;
}

void add_prediction_figure(const Record &results, std::vector<Figure> &figures) {
  Figure figure{"predicted_against_tested",
                "Predicted against tested life",
                "Above the line, the prediction is longer than the test, and unsafe.",
                {"tested life", "cycles", true},
                {"predicted life", "cycles", true}};
  std::vector<double> lives;
  for (const auto &[key, predicted, label, colour] :
       {std::tuple{"curve", "cycles_on_curve", "tests, by the curve", 0},
        {"reference_curve", "cycles_on_curve", "reference's tests, by its curve", 0},
        {"prediction", "cycles_predicted", "target's tests, by the method", 1}})
    if (const auto *const record = find_in<Record>(results, key)) {
      Figure::Series &failures = figure.add(label, Style::points, colour);
      Figure::Series &run_outs = figure.add("run-outs", Style::hollow_points, colour);
      for (const Record &test : rows_of(*record, "tests"))
        if (const std::optional<double> life = test.number(predicted)) {
          (test.flag("run_out") ? run_outs : failures).add(test.number("cycles"), life);
          lives.insert(lives.end(), {*life, test.number("cycles").value()});
        }
    }
  if (lives.empty())
    return;
  const double least = *std::min_element(lives.begin(), lives.end()) / 1.5;
  const double most = *std::max_element(lives.begin(), lives.end()) * 1.5;
  figure.x.range = figure.y.range = std::pair(least, most);
  figure.add("equal", Style::line, Figure::black).pieces = {{{least, least}, {most, most}}};
  figure.add("a factor of 2", Style::dashed, Figure::grey).pieces = {
      {{least, 2 * least}, {most, 2 * most}}, {{least, least / 2}, {most, most / 2}}};
  figures.push_back(std::move(figure));
}

} // namespace

void add_curve_figures(const Record &results, std::vector<Figure> &figures) {
  std::vector<std::pair<const Record *, std::string>> curves;
  for (const auto &[key, role] :
       {std::pair{"curve", ""}, {"reference_curve", "reference "}, {"target_curve", "target "}})
    if (const auto *const curve = find_in<Record>(results, key))
      curves.emplace_back(curve, role);
  if (curves.empty())
    return;

  const Record &first = *curves.front().first;
  const std::string unit = quantity_of(first, "strength").unit;
  Figure figure{"fatigue_curves",
                "Fatigue curves",
                "A band is the scatter of a curve's tests.",
                {"life", "cycles", true},
                {unit == "kJ^0.5/m" ? "√J" : "load", unit, true}};
  for (std::size_t i = 0; i < curves.size(); ++i) {
    draw_band(*curves[i].first, curves.size() == 1, static_cast<int>(i), figure);
    draw_tests(*curves[i].first, curves[i].second, static_cast<int>(i), figure);
  }
  if (figure.series.size() == 2 * curves.size())
    figure.caption = "The curves are given, without their scatter.";
  int colour = 2;
  for (const Record &comparison : rows_of(results, "comparisons")) {
    Figure::Series &predicted =
        figure.add("predicted, " + comparison.title, Style::points, colour++);
    for (const Record &row : rows_of(comparison, "levels"))
      predicted.add(row.number("cycles"), plotted_level(row));
  }
  Figure::Series &derived = figure.add("derived for the target", Style::line_and_points, colour);
  for (const Record &row : rows_of(results, "derived_curve"))
    if (row.number("sqrt_J_eff") > first.number("endurance_limit"))
      derived.add(line_of(first).cycles_on_line(*row.number("sqrt_J_eff")), plotted_level(row));

  const std::pair<double, double> lives = lives_in(figure, first.number("at_cycles").value_or(2e6));
  for (std::size_t i = 0; i < curves.size(); ++i)
    draw_line(*curves[i].first, curves[i].second, static_cast<int>(i), lives, figure);
  if (const std::optional<double> limit = first.number("endurance_limit"))
    figure.add("endurance limit", Style::dashed, Figure::grey).pieces = {
        {{lives.first / 1.3, *limit}, {lives.second * 1.3, *limit}}};
  else if (const std::optional<double> fitted = first.number("fatigue_limit"))
    figure.add("fatigue limit", Style::dashed, Figure::grey).pieces = {
        {{first.number("knee_cycles").value(), *fitted}, {lives.second * 1.3, *fitted}}};
  figure.is_leading = true;
  figure.x.range = {lives.first / 1.3, lives.second * 1.3};
  figures.push_back(std::move(figure));
  add_prediction_figure(results, figures);
}

} // namespace weldtip
