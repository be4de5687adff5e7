#include "output/display.h"

#include "output/count_text.h"

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

std::string number_text(double value, int digits) {
  if (value == std::round(value) && std::abs(value) < 1e4)
    return fmt::format("{:.0f}", value + 0.0);
  if (std::abs(value) >= std::pow(10, digits) - 0.5 || std::abs(value) < 1e-3)
    return fmt::format("{:.{}e}", value, digits - 1);
  const int whole_digits = static_cast<int>(std::floor(std::log10(std::abs(value)))) + 1;
  return fmt::format("{:.{}f}", value, digits - whole_digits);
}

std::string unit_text(const Entry &entry) {
  const auto *const quantity = std::get_if<Quantity>(&entry.value);
  return quantity == nullptr || quantity->unit == entry.key ? "" : quantity->unit;
}

/// A table of unlike quantities has their unit in a column of its own.
std::optional<Quantity> life_in(const Record &row, const Entry &entry) {
  const auto *const quantity = std::get_if<Quantity>(&entry.value);
  return quantity != nullptr && quantity->value && *quantity->value >= 0 &&
                 is_life_unit(quantity->unit.empty() ? row.text("unit") : quantity->unit)
             ? std::optional(*quantity)
             : std::nullopt;
}

/// That of a life is relative, as its two digits do not reach down to it.
std::string error_cell(const Record &row, const Entry &entry) {
  // An error of round-off or of root finding is too small to matter to a reader.
  const double least_shown_error = 1e-6;
  if (const auto *const quantity = std::get_if<Quantity>(&entry.value);
      quantity != nullptr && quantity->value && quantity->scale == 0 &&
      quantity->error <= least_shown_error * std::abs(*quantity->value))
    return "";
  const std::optional<Quantity> life = life_in(row, entry);
  return life && life->error && *life->value > 0 ? share_text(*life->error / *life->value)
                                                 : error_text(entry);
}

class Display {
public:
  Display(const Record &results, const std::vector<CollectedWarning> &warnings)
      : warnings_(warnings), is_refused_(!warnings.empty() && warnings.front().is_refusal) {
    add_tables(results);
  }

  std::vector<Block> blocks;

private:
  std::string value_cell(const Record &row, const Entry &entry, int digits) const {
    const std::optional<Quantity> life = life_in(row, entry);
    if (!life)
      return value_text(entry, digits);
    // A whole number that was given is a count, such as the cycles of a test.
    if (!life->is_computed && *life->value == std::round(*life->value) && *life->value < 1e12)
      return count_text(*life->value);
    return is_refused_ ? "withheld" : two_digit_text(*life->value);
  }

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
      blocks.push_back(table->layout == Table::Layout::lines
                           ? as_lines(*table)
                           : Block{table->title, as_columns(*table), 1, 2, true});
    }
  }

  void add_section(const std::string &title, const Record &row) {
    Block own{"", {}, 0, 4, true};
    for (const Entry &entry : row.entries())
      if (const auto *const quantity = std::get_if<Quantity>(&entry.value)) {
        const std::string error = error_cell(row, entry);
        // A relative error follows the unit.
        const bool is_relative = !error.empty() && life_in(row, entry);
        own.grid.push_back({entry.key, quantity->value ? value_cell(row, entry, 4) : "none",
                            error.empty() || is_relative ? "" : "+- " + error,
                            is_relative       ? quantity->unit + " (numerical error " + error + ")"
                            : quantity->value ? quantity->unit
                                              : ""});
      }
    std::string heading = trim(title + "  " + marks(row));
    if (!heading.empty())
      heading[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(heading[0])));
    blocks.push_back({heading});
    // A record's own numbers sum its tables up. Those of a row follow from them.
    if (row.is_shown)
      blocks.push_back(own);
    add_tables(row);
    if (!row.is_shown)
      blocks.push_back(own);
  }

  Block as_lines(const Table &table) const {
    std::vector<std::string> keys = table.shown;
    if (keys.empty())
      for (const Entry &entry : table.rows.front().entries())
        keys.push_back(entry.key);

    // A row that says that it is the same as another, as a mirror image does, is left out.
    std::vector<const Record *> rows;
    for (const Record &row : table.rows)
      if (row.text("same_as").empty())
        rows.push_back(&row);
    Block block{table.title, Grid(rows.size() + 2), 2};
    Grid &grid = block.grid;
    for (const std::string &shown : keys) {
      const std::string key = table.rows.front().find(shown) == nullptr
                                  ? shown.substr(0, shown.rfind("_error"))
                                  : shown;
      std::vector<std::string> cells;
      for (const Record *const shown_row : rows) {
        const Record &row = *shown_row;
        const Entry *const entry = row.find(key);
        cells.push_back(entry == nullptr ? ""
                        : key == shown
                            ? value_cell(row, *entry, error_text(*entry).empty() ? 4 : table.digits)
                            : error_cell(row, *entry));
      }
      const Entry *const first = table.rows.front().find(key);
      if (first == nullptr || join(cells, "").empty())
        continue;
      if (std::holds_alternative<std::string>(first->value) && cells.front() != "n/a")
        block.text_columns.insert(grid[0].size());
      grid[0].push_back(key == shown ? key : "+-");
      grid[1].push_back(key == shown ? unit_text(*first) : "");
      for (std::size_t i = 0; i < cells.size(); ++i)
        grid[i + 2].push_back(cells[i]);
    }
    for (std::size_t i = 0; i < rows.size(); ++i)
      grid[i + 2].push_back(marks(*rows[i]));
    return block;
  }

  Grid as_columns(const Table &table) const {
    Grid grid;
    for (const Entry &first : table.rows.front().entries()) {
      if (value_text(first, 5).empty())
        continue;
      auto &line = grid.emplace_back(std::vector<std::string>{first.key, unit_text(first)});
      for (const Record &row : table.rows) {
        const Entry *const entry = row.find(first.key);
        const std::string error = entry == nullptr ? "" : error_cell(row, *entry);
        line.push_back(entry == nullptr ? "" : value_cell(row, *entry, 5));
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

  const std::vector<CollectedWarning> &warnings_;
  bool is_refused_;
};

} // namespace

std::vector<Block> display_blocks(const Record &results,
                                  const std::vector<CollectedWarning> &warnings) {
  return Display(results, warnings).blocks;
}

bool is_life_unit(const std::string &unit) { return unit == "cycles" || unit == "repeats"; }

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
  const double error = *quantity->error;
  if (error == 0 || (error >= 10 && error < 1e4))
    return fmt::format("{:.0f}", error);
  return error >= 1e-3 && error < 9.95 ? fmt::format("{:#.2g}", error)
                                       : fmt::format("{:.1e}", error);
}

} // namespace weldtip
