#include "report/page.h"

#include "input/parameter_writer.h"
#include "output/display.h"
#include "report/glossary.h"
#include "report/markup.h"
#include "report/typeset.h"

#include <weldtip/version.h>

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace weldtip {
namespace {

constexpr const char *style = R"(
body { font: 15px/1.45 system-ui, sans-serif; color: #1a1a1a; max-width: 68em; margin: 2em auto; padding: 0 1.2em; }
h1 { font-size: 1.5em; margin: 0; overflow-wrap: anywhere; }
h2 { font-size: 1.2em; border-bottom: 1px solid #bbb; margin-top: 1.8em; break-after: avoid; }
h3 { font-size: 1em; margin: 1.3em 0 .3em; break-after: avoid; }
li, p, td { overflow-wrap: break-word; }
.source, figcaption { color: #555; font-size: .88em; }
.source { margin: .2em 0 1em; }
.answer { border-left: .4em solid #0072b2; background: #f1f6fa; padding: .3em 1em .6em; }
.answer.refused { border-color: #c9302c; background: #fbeeee; }
.headline { font-size: 1.45em; font-weight: 600; margin: .3em 0; }
.fields { display: flex; gap: 1.5em; margin: 0 0 1em; }
.fields p { flex: 1; margin: 0; border-bottom: 1px solid #777; overflow-wrap: anywhere; }
.fields span { color: #555; font-size: .88em; }
.warnings li { margin: .3em 0; }
.warnings li::marker, .mark { color: #b34700; font-weight: 600; white-space: nowrap; }
.refusal { color: #a31515; font-weight: 600; }
.notes, .sources { font-size: .88em; }
sub, sup { line-height: 0; }
.wide { overflow-x: auto; }
table { border-collapse: collapse; font-size: .88em; font-variant-numeric: tabular-nums; margin: .3em 0; }
th, td { padding: .12em .55em; text-align: right; }
td:not(.left) { white-space: nowrap; }
th { vertical-align: bottom; }
td { vertical-align: top; }
.left { text-align: left; }
thead { border-bottom: 1px solid #777; }
thead tr + tr th { font-weight: normal; color: #555; }
tbody tr { border-bottom: 1px solid #e4e4e4; break-inside: avoid; }
.inputs { columns: 2 24em; column-gap: 2.5em; }
.inputs table { width: 100%; margin: 0 0 .9em; break-inside: avoid; }
.inputs td + td { overflow-wrap: anywhere; white-space: normal; }
.inputs td:last-child { white-space: nowrap; width: 4.5em; color: #555; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(26em, 100%), 1fr)); gap: 1.2em 1.6em; }
figure { margin: 0; break-inside: avoid; }
figure.leading { grid-column: 1 / -1; max-width: 44em; }
figure svg { display: block; width: 100%; height: auto; }
figcaption b { color: #1a1a1a; }
@page { size: A4; margin: 16mm 14mm; }
@media print {
  body { font-size: 9.5pt; max-width: none; margin: 0; padding: 0; }
  .figures { grid-template-columns: 1fr 1fr; }
  .wide { overflow: visible; break-inside: avoid; }
  table { font-size: 7.6pt; }
  th, td { padding: .08em .35em; }
}
)";

std::string cell_html(const char *tag, const std::string &text, bool is_left,
                      bool is_symbol = false) {
  const bool is_mark = text.size() > 2 && text.front() == '[' && text.back() == ']';
  return fmt::format("<{0}{1}>{2}</{0}>", tag,
                     is_mark   ? " class=\"mark left\""
                     : is_left ? " class=\"left\""
                               : "",
                     is_symbol || text.find('^') != std::string::npos
                         ? typeset(text)
                         : escape_markup(text.rfind("+-", 0) == 0 ? "±" + text.substr(2) : text));
}

std::string table_html(const Block &block) {
  std::string html = "<div class=\"wide\"><table>";
  for (std::size_t i = 0; i < block.grid.size(); ++i) {
    const bool is_heading = i < block.heading_rows;
    if (i == 0 && is_heading)
      html += "<thead>";
    if (i == block.heading_rows)
      html += i > 0 ? "</thead><tbody>" : "<tbody>";
    html += "<tr>";
    for (std::size_t j = 0; j < block.grid[i].size(); ++j)
      html += cell_html(is_heading ? "th" : "td", block.grid[i][j], block.is_left(j),
                        block.has_keys_on_left ? j == 0 : i == 0 || j < block.left_columns);
    html += "</tr>\n";
  }
  return html + "</tbody></table></div>\n";
}

std::string blocks_html(const std::vector<Block> &blocks) {
  std::string html;
  for (const Block &block : blocks) {
    if (!block.title.empty())
      html += "<h3>" + escape_markup(block.title) + "</h3>\n";
    if (!block.grid.empty())
      html += table_html(block);
  }
  return html;
}

std::string warnings_html(const std::vector<CollectedWarning> &warnings) {
  if (warnings.empty())
    return "<p>There are no warnings.</p>\n";
  std::string html = "<h2>Warnings</h2>\n<ol class=\"warnings\">\n";
  for (const CollectedWarning &warning : warnings)
    html += fmt::format("<li{}>{}</li>\n", warning.is_refusal ? " class=\"refusal\"" : "",
                        escape_markup(warning.message));
  return html + "</ol>\n";
}

/// Nothing if there are no items. Each stands once.
std::string list_html(const char *heading, const char *kind,
                      const std::vector<std::string> &items) {
  std::string html;
  for (auto item = items.begin(); item != items.end(); ++item)
    if (std::find(items.begin(), item, *item) == item)
      html += "<li>" + escape_markup(*item) + "</li>\n";
  return html.empty()
             ? ""
             : fmt::format("<h2>{}</h2>\n<ul class=\"{}\">\n{}</ul>\n", heading, kind, html);
}

/// The parameters that the run used: those that the user set and the blank ones that follow from
/// them, or the others.
std::string inputs_html(const ParameterStore &input, bool is_set) {
  std::map<std::string, std::string> rows;
  std::vector<std::string> sections;
  for (const ParameterStore::Parameter &parameter : input.parameters()) {
    const std::string resolved = resolved_text(input, parameter);
    if (!parameter.is_read || parameter.is_absorbed || parameter.is_varied ||
        (parameter.value.empty() && resolved.empty()) ||
        (parameter.origin || !resolved.empty()) != is_set || parameter.section == "Report")
      continue;
    if (rows.count(parameter.section) == 0)
      sections.push_back(parameter.section);
    const bool is_path = parameter.pattern.type == Pattern::Type::path;
    rows[parameter.section] +=
        "<tr>" + cell_html("td", parameter.name + (resolved.empty() ? "" : " (left blank)"), true) +
        "<td>" +
        escape_markup(is_path ? std::filesystem::path(parameter.value).filename().string()
                              : parameter.value + resolved) +
        "</td>" + cell_html("td", parameter.unit, true) + "</tr>\n";
  }
  std::string html = "<div class=\"inputs\">\n";
  for (const std::string &section : sections)
    html += fmt::format(
        "<table><thead><tr><th class=\"left\" colspan=\"3\">{}</th></tr></thead><tbody>\n{}"
        "</tbody></table>\n",
        section.empty() ? "Run" : escape_markup(replace_all(section, "/", " / ")), rows[section]);
  return html + "</div>\n";
}

std::string symbols_html(const std::vector<Symbol> &symbols) {
  if (symbols.empty())
    return "";
  Block block{"", {}, 0, 2, true};
  for (const Symbol &symbol : symbols)
    block.grid.push_back({symbol.heading, symbol.meaning});
  return "<h2>Glossary</h2>\n" + table_html(block);
}

/// The fields that are filled in, or in a report that is to be signed all of them.
std::string fields_html(const std::vector<std::pair<std::string, std::string>> &fields,
                        bool is_for_signing) {
  std::string html;
  for (const auto &[name, value] : fields)
    if (is_for_signing || !value.empty())
      html += "<p><span>" + name + ":</span> " + escape_markup(value) + "</p>\n";
  return html.empty() ? "" : "<div class=\"fields\">\n" + html + "</div>\n";
}

std::string figures_html(const std::vector<DrawnFigure> &figures) {
  if (figures.empty())
    return "";
  std::string html = "<h2>Figures</h2>\n<div class=\"figures\">\n";
  for (std::size_t i = 0; i < figures.size(); ++i) {
    // The drawings of one page share their identifiers. No text has a quote left in it.
    std::string svg = figures[i].svg.substr(figures[i].svg.find("<svg"));
    for (const char *mark : {" id='", " id=\"", "href='#", "href=\"#"})
      svg = replace_all(svg, mark, fmt::format("{}f{}", mark, i));
    html +=
        fmt::format("<figure{}>\n{}<figcaption><b>Figure {}. {}.</b> {}</figcaption></figure>\n",
                    figures[i].is_leading ? " class=\"leading\"" : "", svg, i + 1,
                    escape_markup(figures[i].title), escape_markup(figures[i].caption));
  }
  return html + "</div>\n";
}

} // namespace

std::string report_page(const std::string &title,
                        const std::vector<std::pair<std::string, std::string>> &fields,
                        const ParameterStore &input, const Record &results,
                        const Presentation &shown, const std::vector<DrawnFigure> &figures) {
  const std::vector<CollectedWarning> warnings = collect_warnings(results);
  const Answer &answer = shown.answer.value();
  Glossary glossary(shown.symbols);
  glossary.read(answer.headline + " " + answer.detail);
  for (const DrawnFigure &figure : figures)
    glossary.read(figure.title + " " + figure.caption);
  // A table of the results that stands in the answer or in the calculation is not shown again.
  std::set<std::string> titles_above;
  const auto tables_html = [&](const Record &record) {
    std::vector<Block> blocks;
    for (Block &block : display_blocks(record, warnings))
      if (block.title.empty() || titles_above.count(block.title) == 0)
        blocks.push_back(std::move(block));
    for (const Block &block : blocks)
      titles_above.insert(block.title);
    return blocks_html(glossary.with_headings(blocks));
  };
  std::string html = fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; "
      "style-src 'unsafe-inline'\">\n<title>{0}</title>\n<style>{1}</style>\n</head>\n<body>\n"
      "<h1>{0}</h1>\n<p class=\"source\">Weldtip {2}, {3}, {8}</p>\n{9}"
      "<section class=\"answer{4}\">\n<p class=\"headline\">{5}</p>\n<p>{6}</p>\n{7}</section>\n",
      escape_markup(title), style, version, escape_markup(results.text("analysis")),
      has_refusal(results) ? " refused" : "", escape_markup(answer.headline),
      escape_markup(answer.detail), tables_html(answer.tables), report_date(),
      fields_html(fields, shown.is_for_signing));
  html += warnings_html(warnings);
  std::vector<std::string> notes;
  for (const CollectedWarning &note : collect_notes(results))
    notes.push_back(note.message);
  html += list_html("Notes", "notes", notes);
  html += "<h2>Inputs</h2>\n" + inputs_html(input, true);
  html += figures_html(figures);
  if (const std::string calculation = tables_html(shown.calculation); !calculation.empty())
    html += "<h2>Calculation</h2>\n" + calculation;
  html += "<h2>Results</h2>\n" + tables_html(results);
  html += symbols_html(glossary.entries());
  html += list_html("Sources of the method", "sources", shown.sources);
  if (!shown.sources.empty())
    html += "<p class=\"source\">The bibliography in Weldtip's manual says which of these were "
            "read only second-hand.</p>\n";
  html += "<h2>Inputs left at their defaults</h2>\n" + inputs_html(input, false);
  return html + "</body>\n</html>\n";
}

} // namespace weldtip
