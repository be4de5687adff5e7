#include "report/report.h"

#include "output/warnings.h"
#include "report/figure_layout.h"
#include "report/gnuplot.h"
#include "report/markup.h"
#include "report/page.h"

#include <algorithm>
#include <cctype>
#include <set>

namespace weldtip {
namespace {

/// Without the titles that gnuplot gives a document and its series, which show as tooltips.
std::string without_titles(std::string svg) {
  for (const std::string tag : {"title", "desc"}) {
    std::string rest;
    std::size_t done = 0;
    for (std::size_t at = svg.find("<" + tag + ">"); at != std::string::npos;
         at = svg.find("<" + tag + ">", done)) {
      rest.append(svg, done, at - done);
      done = svg.find("</" + tag + ">", at) + tag.size() + 3;
    }
    svg = rest.append(svg, done);
  }
  return svg;
}

/// A figure on its own must still say what it is, and carry the run's warnings.
std::string standing_alone(const DrawnFigure &figure, const Record &results) {
  std::string description = figure.caption;
  for (const CollectedWarning &warning : collect_warnings(results))
    description += " Warning: " + warning.message;
  std::string svg = figure.svg;
  if (has_refusal(results))
    svg.insert(svg.rfind("</svg>"),
               "<text x=\"310\" y=\"40\" text-anchor=\"middle\" fill=\"#C9302C\" "
               "font-family=\"sans-serif\">No trustworthy result</text>\n");
  return svg.insert(svg.find('>', svg.find("<svg")) + 1,
                    "\n<title>" + escape_markup(figure.title) + "</title>\n<desc>" +
                        escape_markup(description) + "</desc>");
}

/// A plugin may give a figure any name, and its file must still be one of its own in the folder.
std::string file_name(std::string name, std::set<std::string> &taken) {
  std::replace_if(
      name.begin(), name.end(), [](unsigned char c) { return std::isalnum(c) == 0 && c != '-'; },
      '_');
  const std::string stem = name.empty() ? "figure" : name.substr(0, 100);
  name = stem;
  for (int number = 2; !taken.insert(name).second; ++number)
    name = stem + "_" + std::to_string(number);
  return name;
}

std::vector<DrawnFigure> draw(std::vector<Figure> all, Record &results) {
  std::vector<Figure> figures;
  std::set<std::string> names;
  for (Figure &figure : all)
    if (settle_ranges(figure)) {
      figure.name = file_name(figure.name, names);
      figures.push_back(std::move(figure));
    }
  std::stable_partition(figures.begin(), figures.end(),
                        [](const Figure &figure) { return figure.is_leading; });
  const Drawings drawings = draw_with_gnuplot(figures);
  if (!drawings.fault.empty())
    results.warn("The report lacks figures, as " + drawings.fault +
                 ". Install gnuplot 5.4 or later, or set Report/Figures = false.");

  std::vector<DrawnFigure> drawn;
  for (std::size_t i = 0; i < figures.size(); ++i)
    if (!drawings.documents[i].empty())
      drawn.push_back({figures[i].name, figures[i].title, figures[i].caption,
                       without_titles(drawings.documents[i]), figures[i].is_leading});
  return drawn;
}

} // namespace

void ReportSettings::declare_parameters(const Declarations &file) {
  const Declarations report = file.subsection("Report", "`report.html` and its figures.");
  report.flag("Write", true, "`--no-report` turns it off too.");
  report.flag("Figures", true, "They are drawn by gnuplot, once all results are there.");
  report.text("Title", "", "If blank, the parameter file's name.");
  report.text("Project", "", "The project that the calculation belongs to.");
  report.text("Author", "", "The person who made the calculation.");
  report.text("Checker", "", "The person who checks it.");
}

ReportSettings ReportSettings::read(const Parameters &file) {
  return {file.flag("Report/Write"),
          file.flag("Report/Figures"),
          file.text("Report/Title"),
          {{"Project", file.text("Report/Project")},
           {"Author", file.text("Report/Author")},
           {"Checker", file.text("Report/Checker")}}};
}

Files report_files(const ReportSettings &settings, const std::filesystem::path &file,
                   const ParameterStore &input, Presentation shown, Record &results) {
  std::vector<DrawnFigure> drawn;
  if (settings.has_figures)
    drawn = draw(std::move(shown.figures), results);
  Files files;
  for (const DrawnFigure &figure : drawn)
    files[figure.name + ".svg"] = standing_alone(figure, results);
  files["report.html"] =
      report_page(settings.title.empty() ? file.filename().string() : settings.title,
                  settings.fields, input, results, shown, drawn);
  return files;
}

} // namespace weldtip
