#include "common/text.h"
#include "output/warnings.h"
#include "output/writers.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

using Grid = std::vector<std::vector<std::string>>;

constexpr std::size_t line_width = 100;

std::string number_text(double value, int digits) {
  if (value == std::round(value) && std::abs(value) < 1e4)
    return fmt::format("{:.0f}", value + 0.0);
  if (std::abs(value) >= std::pow(10, digits) - 0.5 || std::abs(value) < 1e-3)
    return fmt::format("{:.{}e}", value, digits - 1);
  const int whole_digits = static_cast<int>(std::floor(std::log10(std::abs(value)))) + 1;
  return fmt::format("{:.{}f}", value, digits - whole_digits);
}

/// Empty for a table, a record or a plot.
std::string value_text(const Entry &entry, int digits) {
  if (const auto *const quantity = std::get_if<Quantity>(&entry.value))
    return quantity->value ? number_text(*quantity->value, digits) : "-";
  if (const auto *const text = std::get_if<std::string>(&entry.value))
    return *text;
  if (const auto *const flag = std::get_if<bool>(&entry.value))
    return *flag ? "yes" : "no";
  if (const auto *const count = std::get_if<long>(&entry.value))
    return std::to_string(*count);
  return "";
}

std::string error_text(const Entry &entry) {
  const auto *const quantity = std::get_if<Quantity>(&entry.value);
  if (quantity == nullptr || !quantity->value || !quantity->error)
    return "";
  const bool is_plain = *quantity->error >= 10 && *quantity->error < 1e4;
  return is_plain ? fmt::format("{:.0f}", *quantity->error)
                  : fmt::format("{:.1e}", *quantity->error);
}

std::string unit_text(const Entry &entry) {
  const auto *const quantity = std::get_if<Quantity>(&entry.value);
  return quantity == nullptr || quantity->unit == entry.key ? "" : quantity->unit;
}

/// The first `left_columns` are aligned left, the rest right. Blank rows and columns are dropped.
std::string grid_text(const Grid &grid, std::size_t left_columns) {
  std::vector<std::size_t> widths;
  for (const auto &row : grid) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto &row : grid) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i)
      if (widths[i] > 0)
        line += i < left_columns ? fmt::format("  {:<{}}", row[i], widths[i])
                                 : fmt::format("  {:>{}}", row[i], widths[i]);
    if (const std::size_t last = line.find_last_not_of(' '); last != std::string::npos)
      text += line.substr(0, last + 1) + "\n";
  }
  return text;
}

class Summary {
public:
  explicit Summary(const Record &results) : warnings_(collect_warnings(results)) {
    add_tables(results);
    if (!warnings_.empty())
      text += "\nWarnings\n";
    for (std::size_t i = 0; i < warnings_.size(); ++i)
      add_wrapped(fmt::format("  [{}]", i + 1), warnings_[i].message);
  }

  std::string text;

private:
  void add_tables(const Record &record) {
    for (const Entry &entry : record.entries()) {
      if (const auto *const nested = std::get_if<Record>(&entry.value))
        nested->is_shown ? add_section(nested->title, *nested) : add_tables(*nested);
      const auto *const table = std::get_if<Table>(&entry.value);
      if (table == nullptr || table->rows.empty() || table->layout == Table::Layout::hidden)
        continue;
      if (table->layout == Table::Layout::sections) {
        for (const Record &row : table->rows)
          add_section(table->title + ": " + row.title, row);
        continue;
      }
      if (!table->title.empty())
        text += "\n" + table->title + "\n";
      text += table->layout == Table::Layout::lines ? grid_text(as_lines(*table), 0)
                                                    : grid_text(as_columns(*table), 2);
    }
  }

  void add_section(const std::string &title, const Record &row) {
    text += "\n" + trim(title + "  " + marks(row)) + "\n";
    add_tables(row);
    Grid grid;
    for (const Entry &entry : row.entries())
      if (const auto *const quantity = std::get_if<Quantity>(&entry.value))
        grid.push_back({entry.key, quantity->value ? value_text(entry, 4) : "none",
                        error_text(entry).empty() ? "" : "+- " + error_text(entry),
                        quantity->value ? quantity->unit : ""});
    text += grid_text(grid, 4);
  }

  Grid as_lines(const Table &table) const {
    std::vector<std::string> keys = table.shown;
    if (keys.empty())
      for (const Entry &entry : table.rows.front().entries())
        keys.push_back(entry.key);

    Grid grid(table.rows.size() + 2);
    for (const std::string &shown : keys) {
      const std::string key = table.rows.front().find(shown) == nullptr
                                  ? shown.substr(0, shown.rfind("_error"))
                                  : shown;
      std::vector<std::string> cells;
      for (const Record &row : table.rows) {
        const Entry *const entry = row.find(key);
        cells.push_back(entry == nullptr ? ""
                        : key == shown
                            ? value_text(*entry, error_text(*entry).empty() ? 4 : table.digits)
                            : error_text(*entry));
      }
      const Entry *const first = table.rows.front().find(key);
      if (first == nullptr || join(cells, "").empty())
        continue;
      grid[0].push_back(key == shown ? key : "+-");
      grid[1].push_back(key == shown ? unit_text(*first) : "");
      for (std::size_t i = 0; i < cells.size(); ++i)
        grid[i + 2].push_back(cells[i]);
    }
    for (std::size_t i = 0; i < table.rows.size(); ++i)
      grid[i + 2].push_back(marks(table.rows[i]));
    return grid;
  }

  Grid as_columns(const Table &table) const {
    Grid grid;
    for (const Entry &first : table.rows.front().entries()) {
      if (value_text(first, 5).empty())
        continue;
      auto &line = grid.emplace_back(std::vector<std::string>{first.key, unit_text(first)});
      for (const Record &row : table.rows) {
        const Entry *const entry = row.find(first.key);
        const std::string error = entry == nullptr ? "" : error_text(*entry);
        line.push_back(entry == nullptr ? "" : value_text(*entry, 5));
        line.push_back(error.empty() ? "" : "+- " + error);
      }
    }
    std::vector<std::string> line{"warnings", ""};
    for (const Record &row : table.rows)
      line.insert(line.end(), {marks(row), ""});
    if (join(line, "") != "warnings")
      grid.push_back(line);
    return grid;
  }

  /// The numbers of the record's warnings.
  std::string marks(const Record &record) const {
    std::string marks;
    for (std::size_t i = 0; i < warnings_.size(); ++i)
      for (const Record::Warning &warning : record.warnings())
        if (warning.text == warnings_[i].text)
          marks += fmt::format("[{}]", i + 1);
    return marks;
  }

  void add_wrapped(std::string line, const std::string &message) {
    const std::string indent(line.size(), ' ');
    for (const std::string &word : split(message, ' ')) {
      if (line.size() + 1 + word.size() > line_width) {
        text += line + "\n";
        line = indent;
      }
      line += " " + word;
    }
    text += line + "\n";
  }

  std::vector<CollectedWarning> warnings_;
};

} // namespace

std::string summary_text(const Record &results) { return Summary(results).text; }

} // namespace weldtip
