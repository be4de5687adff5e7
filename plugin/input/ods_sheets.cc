// The cells of an .ods workbook, by OpenDocument 1.3, part 3, clause 9.

#include "common/text.h"
#include "input/sheet_grid.h"
#include "input/workbook_cells.h"

#include <algorithm>

namespace weldtip {
namespace {

class OdsReader {
public:
  std::vector<Sheet> read(const PartParser &parse) {
    parse("content.xml", {[&](const XmlElement &element) { start(element); },
                          [&](std::string_view name) { end(name); },
                          [&](std::string_view text) {
                            if (paragraphs_ > 0 && ignored_depth_ == 0)
                              text_ += text;
                          }});
    return std::move(sheets_);
  }

private:
  static bool is_cell(std::string_view name) {
    return name == "table-cell" || name == "covered-table-cell";
  }

  static std::size_t repeats(const XmlElement &element, std::string_view attribute) {
    return std::max<std::size_t>(SheetGrid::count_in(element[attribute], 1), 1);
  }

  void start(const XmlElement &element) {
    const std::string_view name = element.name;
    is_spreadsheet_ = is_spreadsheet_ || name == "spreadsheet";
    // Comments and drawings have paragraphs and tables of their own.
    if (ignored_depth_ > 0 || name == "annotation" || name == "shapes" || name == "dde-links" ||
        (is_in_cell_ && paragraphs_ == 0 && name != "p"))
      ++ignored_depth_;
    else if (name == "table") {
      sheet_name_ = element["name"];
      row_ = 0;
    } else if (name == "table-row") {
      column_ = 0;
      rows_ = repeats(element, "number-rows-repeated");
      if (element.has("visibility", "collapse") || element.has("visibility", "filter"))
        grid_.hide(row_, rows_);
    } else if (is_cell(name))
      start_cell(element);
    else if (name == "p" || name == "s" || name == "tab" || name == "line-break") {
      text_ += ' ';
      paragraphs_ += name == "p" ? 1 : 0;
    }
  }

  void start_cell(const XmlElement &element) {
    is_in_cell_ = true;
    text_.clear();
    columns_ = repeats(element, "number-columns-repeated");
    grid_.merge_down(row_, column_, repeats(element, "number-rows-spanned"));
    const std::string_view type = element["value-type"];
    value_.reset();
    // What a merged cell covers is not shown.
    if (element.name == "covered-table-cell")
      value_ = "";
    else if (element.has("value-type", "error"))
      is_error_ = true;
    else if (type == "percentage")
      value_ = SheetGrid::per_cent_text(element["value"]);
    else if (type == "float" || type == "currency")
      value_ = SheetGrid::number_text(element["value"]);
    else if (type == "boolean")
      value_ = element["boolean-value"] == "true" ? "TRUE" : "FALSE";
    else if (type == "date")
      value_ = replace_all(element["date-value"], "T", " ");
    else if (type == "time")
      value_ = clock_text(element["time-value"]);
    else if (!element["string-value"].empty())
      value_ = element["string-value"];
    is_uncalculated_ = type.empty() && !element["formula"].empty();
  }

  /// PT10H00M05S is 10:00:05.
  static std::string clock_text(std::string_view duration) {
    std::string text(duration);
    for (const auto &[from, to] : {std::pair{"PT", ""}, {"H", ":"}, {"M", ":"}, {"S", ""}})
      text = replace_all(text, from, to);
    return text.find(':') == std::string::npos ? "00:00:" + text : text;
  }

  void end(std::string_view name) {
    if (ignored_depth_ > 0)
      --ignored_depth_;
    else if (name == "p")
      --paragraphs_;
    else if (is_cell(name)) {
      std::string text = value_.value_or(trim(text_));
      if (is_error_ && text[0] != '#')
        text = "#VALUE!";
      if (is_uncalculated_ && text.empty())
        text = uncalculated_mark;
      grid_.set(row_, column_, text, rows_, columns_);
      column_ += columns_;
      is_in_cell_ = is_error_ = false;
    } else if (name == "table-row")
      row_ += rows_;
    else if (name == "table" && is_spreadsheet_)
      sheets_.push_back(grid_.finish(sheet_name_));
  }

  std::vector<Sheet> sheets_;
  SheetGrid grid_;
  bool is_spreadsheet_ = false;
  std::string sheet_name_;
  long ignored_depth_ = 0;
  long paragraphs_ = 0;

  std::size_t row_ = 0;
  std::size_t rows_ = 1;
  std::size_t column_ = 0;
  std::size_t columns_ = 1;
  bool is_in_cell_ = false;
  bool is_error_ = false;
  bool is_uncalculated_ = false;
  std::optional<std::string> value_;
  std::string text_;
};

} // namespace

std::vector<Sheet> read_ods_sheets(const PartParser &parse) { return OdsReader().read(parse); }

} // namespace weldtip
