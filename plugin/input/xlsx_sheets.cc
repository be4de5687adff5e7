// The cells of an .xlsx workbook, by ECMA-376, part 1, clause 18 (SpreadsheetML).

#include "common/text.h"
#include "input/sheet_grid.h"
#include "input/workbook_cells.h"

#include <fmt/core.h>

#include <cmath>
#include <ctime>
#include <map>
#include <stdexcept>
#include <tuple>
#include <utility>

namespace weldtip {
namespace {

/// The row and the column of a reference such as `B7`.
std::pair<std::size_t, std::size_t> xlsx_position(std::string_view reference) {
  std::size_t column = 0;
  std::size_t i = 0;
  for (;
       i < std::min<std::size_t>(reference.size(), 4) && reference[i] >= 'A' && reference[i] <= 'Z';
       ++i)
    column = 26 * column + (reference[i] - 'A' + 1);
  const std::size_t row = SheetGrid::count_in(reference.substr(i), 0);
  if (row == 0 || column == 0)
    throw std::runtime_error("a cell has no valid place");
  return {row - 1, column - 1};
}

/// What a cell's number format makes of the stored number.
enum class NumberFormat { plain, date, per_cent };

/// The built-in formats are those of clause 18.8.30.
NumberFormat built_in_format(std::size_t id) {
  if (id == 9 || id == 10)
    return NumberFormat::per_cent;
  const bool is_date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
                       (id >= 50 && id <= 58);
  return is_date ? NumberFormat::date : NumberFormat::plain;
}

/// A per cent sign that is quoted or escaped is mere text, and does not scale the number.
NumberFormat format_of_code(std::string_view code) {
  for (std::size_t i = 0; i < code.size(); ++i)
    if (code[i] == '"' || code[i] == '[')
      i = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
    else if (code[i] == '\\' || code[i] == '_' || code[i] == '*')
      ++i;
    else if (code[i] == '%')
      return NumberFormat::per_cent;
    else if (std::string_view("dmyhsDMYHS").find(code[i]) != std::string_view::npos)
      return NumberFormat::date;
  return NumberFormat::plain;
}

class XlsxReader {
public:
  explicit XlsxReader(const PartParser &parse) : parse_(parse) {}

  std::vector<Sheet> read() {
    std::vector<std::pair<std::string, std::string>> names_and_ids;
    parse_("xl/workbook.xml", {[&](const XmlElement &element) {
             if (element.name == "sheet")
               names_and_ids.emplace_back(element["name"], element["id"]);
             if (element.has("date1904", "1") || element.has("date1904", "true"))
               days_to_1970_ = 24107;
           }});
    std::map<std::string, std::string> paths;
    parse_("xl/_rels/workbook.xml.rels", {[&](const XmlElement &element) {
             const std::string target(element["Target"]);
             const std::string type(element["Type"]);
             paths[std::string(element["Id"])] = paths[type.substr(type.rfind('/') + 1)] =
                 target[0] == '/' ? target.substr(1) : "xl/" + target;
           }});
    read_shared_strings(paths["sharedStrings"]);
    read_styles(paths["styles"]);
    std::vector<Sheet> sheets;
    for (const auto &[name, id] : names_and_ids) {
      if (!parse_(paths[id], {[&](const XmlElement &element) { start(element); },
                              [&](std::string_view element) { end(element); },
                              [&](std::string_view text) { add_text(text); }}))
        throw std::runtime_error("the sheet '" + name + "' is missing");
      sheets.push_back(grid_.finish(name));
      next_row_ = 0;
    }
    return sheets;
  }

private:
  void read_shared_strings(const std::string &path) {
    parse_(path, {[&](const XmlElement &element) { start_text(element.name); },
                  [&](std::string_view name) {
                    end_text(name);
                    if (name == "si")
                      strings_.push_back(std::exchange(text_, {}));
                  },
                  [&](std::string_view text) { add_text(text); }});
  }

  void read_styles(const std::string &path) {
    std::map<std::size_t, NumberFormat> own_formats;
    bool is_of_cells = false;
    parse_(path, {[&](const XmlElement &element) {
                    const std::size_t id = SheetGrid::count_in(element["numFmtId"], 0);
                    is_of_cells = is_of_cells || element.name == "cellXfs";
                    if (element.name == "numFmt")
                      own_formats.emplace(id, format_of_code(element["formatCode"]));
                    if (element.name == "xf" && is_of_cells)
                      formats_of_styles_.push_back(own_formats.count(id) > 0 ? own_formats[id]
                                                                             : built_in_format(id));
                  },
                  [&](std::string_view name) { is_of_cells = is_of_cells && name != "cellXfs"; }});
  }

  /// A text may come in several runs, and with a phonetic reading that is no part of it.
  void start_text(std::string_view name) {
    is_phonetic_ = is_phonetic_ || name == "rPh";
    is_in_text_ = !is_phonetic_ && (name == "t" || name == "v");
  }
  void end_text(std::string_view name) {
    is_phonetic_ = is_phonetic_ && name != "rPh";
    is_in_text_ = false;
  }
  void add_text(std::string_view text) {
    if (is_in_text_)
      text_ += text;
  }

  void start(const XmlElement &element) {
    start_text(element.name);
    if (element.name == "row") {
      row_ = std::max<std::size_t>(SheetGrid::count_in(element["r"], next_row_ + 1), 1) - 1;
      next_row_ = row_ + 1;
      column_ = 0;
      if (element.has("hidden", "1") || element.has("hidden", "true"))
        grid_.hide(row_);
    } else if (element.name == "c") {
      if (!element["r"].empty())
        std::tie(row_, column_) = xlsx_position(element["r"]);
      type_ = element["t"];
      style_ = SheetGrid::count_in(element["s"], 0);
      has_formula_ = false;
      text_.clear();
    } else if (element.name == "f")
      has_formula_ = true;
    else if (const std::string_view range = element["ref"];
             element.name == "mergeCell" && range.find(':') != std::string_view::npos) {
      const auto [row, column] = xlsx_position(range.substr(0, range.find(':')));
      const std::size_t last = xlsx_position(range.substr(range.find(':') + 1)).first;
      grid_.merge_down(row, column, std::max(last, row) - row + 1);
    }
  }

  void end(std::string_view name) {
    end_text(name);
    if (name == "c")
      grid_.set(row_, column_++, cell_text());
  }

  std::string cell_text() const {
    if (text_.empty())
      return has_formula_ && type_ != "str" ? uncalculated_mark : "";
    if (type_ == "s") {
      const std::size_t index = SheetGrid::count_in(trim(text_), strings_.size());
      if (index >= strings_.size())
        throw std::runtime_error("a cell's text is missing");
      return replace_all(strings_[index], "_x000D_", "");
    }
    if (type_ == "b")
      return trim(text_) == "0" ? "FALSE" : "TRUE";
    if (!type_.empty() && type_ != "n")
      return text_;
    const NumberFormat format =
        style_ < formats_of_styles_.size() ? formats_of_styles_[style_] : NumberFormat::plain;
    if (format == NumberFormat::date)
      return date_text();
    return format == NumberFormat::per_cent ? SheetGrid::per_cent_text(text_)
                                            : SheetGrid::number_text(text_);
  }

  std::string date_text() const {
    const double days = parse_number(trim(text_)).value_or(-1);
    if (days < 0 || days > 3e6)
      return "#####";
    const long long milliseconds = std::llround(days * 86400e3);
    const std::time_t seconds = milliseconds / 1000 - days_to_1970_ * 86400;
    std::tm time{};
    gmtime_r(&seconds, &time);
    return fmt::format("{}-{:02}-{:02} {:02}:{:02}:{:02}", time.tm_year + 1900, time.tm_mon + 1,
                       time.tm_mday, time.tm_hour, time.tm_min, time.tm_sec) +
           (milliseconds % 1000 == 0 ? "" : fmt::format(".{:03}", milliseconds % 1000));
  }

  const PartParser &parse_;
  long long days_to_1970_ = 25569;
  std::vector<std::string> strings_;
  std::vector<NumberFormat> formats_of_styles_;
  SheetGrid grid_;

  std::size_t row_ = 0;
  std::size_t next_row_ = 0;
  std::size_t column_ = 0;
  std::string type_;
  std::size_t style_ = 0;
  bool has_formula_ = false;
  std::string text_;
  bool is_in_text_ = false;
  bool is_phonetic_ = false;
};

} // namespace

std::vector<Sheet> read_xlsx_sheets(const PartParser &parse) { return XlsxReader(parse).read(); }

} // namespace weldtip
