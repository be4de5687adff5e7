#pragma once

#include "input/parameter_file.h"
#include "input/table_layout.h"
#include "input/table_number.h"
#include "input/workbook.h"

#include <map>
#include <set>

namespace weldtip {

/// Reads a table row by row from a text file or a workbook, in any form that doc/tables.md lists.
/// All its faults are InputErrors that name the file and the line.
class TableReader {
public:
  using Heading = TableHeading;

  struct Row {
    unsigned line = 0;
    std::vector<std::string> cells;

    const std::string &cell(std::size_t column) const;
  };

  struct Options {
    std::size_t largest = largest_table_file;
    /// Whether the caller finds its column even without a header, or without a required name.
    bool may_be_bare = false;
    /// Whether a "#" may take a whole row out. Elsewhere "#3" is a specimen's name.
    bool has_commented_rows = false;
    TableSettings settings = {};
    /// Whether "max" or "mean" may be the name of a row, as that of a case or a block.
    bool may_name_rows_as_summaries = true;
  };

  /// The header is the line with all the `required` columns.
  TableReader(const std::filesystem::path &file, const std::vector<ColumnNames> &required,
              const Options &options);

  /// The next row of data. Returns false at the end.
  bool next(Row &row);

  const std::vector<Heading> &headings() const { return layout_.headings; }
  /// The column that the user gave one of these names or that meaning as its role, else the one so
  /// named, else the one with that meaning.
  std::optional<std::size_t> column(const ColumnNames &names,
                                    const std::string &meaning = "") const;
  /// Fails if the user gave a role to any other column.
  void check_roles(const std::vector<std::optional<std::size_t>> &used, const char *known) const;
  /// The heading of a column of loads, with the unit that the table states for them anywhere. If
  /// the heading has none, warn() names any other unit than `expected` that a title or footnote
  /// mentions.
  Heading load_heading(std::size_t column, const std::string &expected) const;
  /// Its heading in quotes, or its number.
  std::string describe(std::size_t column) const;
  /// "The columns are ...", for a message.
  std::string list_columns() const;

  char separator() const { return layout_.separator; }
  /// Zero unless the user states it.
  char decimal_mark() const { return options_.settings.decimal_mark; }
  bool is_bare() const { return !layout_.header; }
  /// Whether most of its first cells are numbers or times.
  bool holds_values(std::size_t column) const { return holds_values_[column]; }
  /// The number of a line of the title or a footnote that speaks of amplitudes, or zero.
  unsigned amplitude_line() const { return layout_.amplitude_line; }
  Origin origin(unsigned line) const { return {file_, line}; }
  unsigned header_line() const { return header_line_; }

  /// The number in `text`, which stands in that row and column, in the column's unit. A cell such
  /// as 5% is therefore 5 in a column of per cents, and 0.05 in one without a unit. A column whose
  /// heading has no unit is in `assumed_unit`, or without that in the unit of the table's loads.
  TableNumber number(const Row &row, std::size_t column, const std::string &text,
                     const std::optional<std::string> &assumed_unit = {}) const;
  [[noreturn]] void fail(unsigned line, const std::string &message) const;

  /// Adds a remark on how the table was read, once.
  void note(const std::string &text) const;
  /// Counts a row for a remark that starts with `what`.
  void count(const char *what, unsigned line);
  /// Puts the remarks among the warnings of a parameter.
  void warn(const Parameters &section, const std::string &name) const;

private:
  struct Count {
    std::size_t rows = 0;
    unsigned first_line = 0;
  };

  void choose_sheet(std::vector<Sheet> &sheets, const TableLayout::Request &request);
  void settle_headings(const std::vector<ColumnNames> &required);
  void survey_rows();
  bool is_data(const Row &row);
  bool is_summary(const Row &row);
  void check_shape(const Row &row) const;
  void apply_per_cent_sign(const Row &row, std::size_t column,
                           const std::optional<std::string> &assumed_unit,
                           TableNumber &number) const;

  std::filesystem::path file_;
  Options options_;
  std::optional<TableLines> lines_;
  TableLayout layout_;
  unsigned header_line_ = 0;
  /// The header and what follows it, which files that were joined repeat.
  std::vector<std::string> header_texts_;
  /// Of each column, whether most of its first cells are numbers or times, or words like "max".
  std::vector<bool> holds_values_;
  std::vector<bool> holds_summary_words_;
  std::vector<std::pair<std::size_t, std::string>> filters_;
  std::optional<std::size_t> unit_column_;

  TableLines::Line line_;
  unsigned last_row_line_ = 0;
  /// The first line of text since the last row. It is a footnote if no row follows.
  unsigned text_line_ = 0;
  mutable std::vector<std::string> notes_;
  /// Of the columns of loads whose headings have no unit.
  mutable std::map<std::size_t, std::string> assumed_units_;
  /// The columns whose percentages became fractions.
  mutable std::set<std::size_t> per_cent_columns_;
  std::map<std::string_view, Count> counts_;
};

} // namespace weldtip
