#pragma once

#include "input/parameter_file.h"
#include "input/table_number.h"
#include "input/text_file.h"

namespace weldtip {

/// The names that one column may have.
using ColumnNames = std::vector<std::string>;

/// Reads a CSV file row by row, as spreadsheets save it: with commas, semicolons or tabs, quoted
/// cells, decimal commas, empty rows, a title above the header, and the columns in any order.
/// All its faults are InputErrors that name the file and the line.
class TableReader {
public:
  struct Heading {
    std::string name;
    /// As in `load [MPa]`, `load (MPa)` or `load_MPa`.
    std::string unit;
  };

  struct Row {
    unsigned line = 0;
    std::vector<std::string> cells;

    const std::string &cell(std::size_t column) const;
  };

  struct Options {
    std::size_t largest = largest_table_file;
    /// Whether a file that starts with a lone number is the first required column, without a
    /// header.
    bool may_be_bare = false;
    /// Whether a "#" may take a whole row out. Elsewhere "#3" is a specimen's name.
    bool has_commented_rows = false;
  };

  /// The header is the first line with all the `required` columns.
  TableReader(const std::filesystem::path &file, const std::vector<ColumnNames> &required,
              const Options &options);

  /// Returns false at the end.
  bool next(Row &row);

  const std::vector<Heading> &headings() const { return headings_; }
  std::optional<std::size_t> column(const ColumnNames &names) const;
  char separator() const { return separator_; }
  Origin origin(unsigned line) const { return {file_, line}; }
  unsigned header_line() const { return header_line_; }

  /// Fails if the heading states another unit.
  void check_unit(std::size_t column, const std::string &unit) const;
  /// Fails if the cell holds none.
  TableNumber number(const Row &row, std::size_t column) const;
  [[noreturn]] void fail(unsigned line, const std::string &message) const;

private:
  /// The next line that is no comment. Returns false at the end.
  bool next_line(std::string &line);
  bool is_comment(const std::string &line) const;
  bool try_header(const std::string &line, const std::vector<ColumnNames> &required);

  std::filesystem::path file_;
  FileReader reader_;
  bool has_commented_rows_;
  bool is_bare_ = false;
  std::string text_;
  std::size_t start_ = 0;
  unsigned line_number_ = 0;
  std::string line_;
  bool is_line_held_ = false;
  char separator_ = ',';
  unsigned header_line_ = 0;
  std::vector<Heading> headings_;
};

} // namespace weldtip
