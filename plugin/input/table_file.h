#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace weldtip {

/// A table from a CSV file as spreadsheets save it: with commas, semicolons or tabs, quoted cells,
/// decimal commas, empty rows, a title above the header, and the columns in any order.
/// All its faults are InputErrors that name the file and the line.
class TableFile {
public:
  /// The header is the first line with all the `required` headings. A heading may be in any letter
  /// case, and have its unit after it in brackets.
  TableFile(const std::filesystem::path &file, const std::vector<std::string> &required);

  std::size_t size() const { return rows_.size(); }
  bool has_column(const std::string &heading) const { return column(heading).has_value(); }
  std::string text(std::size_t row, const std::string &heading) const;
  /// Fails if the heading states another unit.
  double number(std::size_t row, const std::string &heading, const std::string &unit) const;

  [[noreturn]] void fail(std::size_t row, const std::string &message) const;

private:
  struct Row {
    unsigned line = 0;
    std::vector<std::string> cells;
  };

  std::optional<std::size_t> column(const std::string &heading) const;
  [[noreturn]] void fail_at(unsigned line, const std::string &message) const;

  std::filesystem::path file_;
  Row header_;
  std::vector<Row> rows_;
};

} // namespace weldtip
