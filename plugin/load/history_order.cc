#include "load/history_order.h"

#include "common/text.h"
#include "input/table_unit.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace weldtip {
namespace {

/// The column with that role, else the first with that meaning.
std::optional<std::size_t> first_meaning(const TableReader &table, const char *meaning) {
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < table.headings().size(); ++i)
    if (const TableHeading &heading = table.headings()[i];
        heading.meaning == meaning && (!found || !heading.role.empty()))
      found = i;
  return found;
}

} // namespace

HistoryOrder::HistoryOrder(TableReader &table, std::size_t load, StepBack rule)
    : table_(table), load_(load), rule_(rule), time_(first_meaning(table, "time")),
      date_(first_meaning(table, "date")), gauge_(first_meaning(table, "gauge")) {
  if (!time_)
    time_ = std::exchange(date_, std::nullopt);
  // The first column is the time if its unit says so, or if a table without a header has two.
  if (!time_ && load != 0 &&
      (TableUnit::is(table.headings()[0].unit, TableUnit::Kind::time) ||
       (table.is_bare() && table.headings().size() == 2 && table.headings()[load].role.empty())))
    time_ = 0;
}

std::optional<HistoryOrder::Moment> HistoryOrder::read_moment(const TableReader::Row &row) {
  const std::string &cell = row.cell(*time_);
  Moment moment{date_ ? row.cell(*date_) : ""};
  if (const std::optional<TableNumber> number = TableNumber::parse(cell)) {
    // After 999, a time of 1,000 is a thousand.
    has_decimals_ = has_decimals_ || (number->mark != 0 && !number->is_ambiguous);
    has_thousands_ = has_thousands_ || (number->is_ambiguous && !has_decimals_ && last_ &&
                                        last_->time >= 100 && number->value < last_->time / 100);
    moment.time = number->is_ambiguous && has_thousands_ ? number->as_thousands() : number->value;
    return moment;
  }
  if (!is_time_stamp(cell))
    return {};
  const std::size_t colon = std::min(cell.find(':'), cell.size());
  const std::size_t start =
      colon == cell.size() ? colon : cell.find_last_not_of("0123456789", colon - 1) + 1;
  const std::size_t end = std::min(cell.find_first_not_of("0123456789:.,", start), cell.size());
  const std::vector<std::string> parts =
      split(std::string_view(cell).substr(start, end - start), ':');
  // A fourth part is a fraction of a second.
  for (std::size_t i = 0; i < std::min<std::size_t>(parts.size(), 3); ++i)
    moment.time = 60 * moment.time + parse_number(replace_all(parts[i], ",", ".")).value_or(0);
  moment.is_clock = true;
  moment.date.append(cell, 0, start);
  // AM, PM or a time zone.
  if (end < cell.size()) {
    if (parts.size() > 1 && parts[0] == "12" && fold(cell).back() == 'm')
      moment.time -= parts.size() == 2 ? 12 * 60 : 12 * 3600;
    moment.date.append(cell, end);
  }
  return moment;
}

int HistoryOrder::compare(const Moment &moment) const {
  const int forward = direction_ == 0 ? 1 : direction_;
  if (moment.date != last_->date) {
    // Only a date that starts with its year can be ordered without a guess.
    const auto day = [](const std::string &date) { return date.substr(0, 10); };
    const bool is_iso = moment.date.find_first_not_of("0123456789") == 4 &&
                        moment.date.size() >= 10 && moment.date[4] == moment.date[7] &&
                        starts_like_number(moment.date.substr(9));
    return is_iso && day(moment.date) != day(last_->date)
               ? (day(moment.date) > day(last_->date) ? 1 : -1)
               : forward;
  }
  const double step = moment.time - last_->time;
  // A clock without a date starts again at midnight.
  if (moment.is_clock && moment.date.empty() && forward * step < -12 * 3600)
    return forward;
  return step > 0 ? 1 : step < 0 ? -1 : 0;
}

bool HistoryOrder::admits(const TableReader::Row &row) {
  if (!time_ && !gauge_)
    return true;
  const std::optional<Moment> moment = time_ ? read_moment(row) : std::nullopt;
  if (time_ && !moment) {
    const std::string &cell = row.cell(*time_);
    const bool is_word = !cell.empty() && !is_gap_mark(cell) && !starts_like_number(cell);
    if (is_word && last_)
      table_.fail(row.line,
                  fmt::format("'{}' under {} is no time, so the row may not be a point of "
                              "the history. Mend it, or remove it.",
                              printable(cell.substr(0, 40)), table_.describe(*time_)));
    if (is_word && table_.holds_values(*time_)) {
      table_.count("lines of metadata above the first time are skipped", row.line);
      return false;
    }
    if (is_word && word_line_ == 0)
      word_line_ = row.line;
    if (last_)
      table_.count("rows without a time are counted", row.line);
  } else if (word_line_ != 0)
    table_.fail(word_line_,
                "This row has no time, and later ones have. Give it one, or remove it.");
  const std::optional<int> step = moment && last_ ? std::optional(compare(*moment)) : std::nullopt;
  check_gauge(row, step);
  if (step == 0)
    table_.count("the time does not ascend, as if two gauges shared the column, in rows that are "
                 "all counted",
                 row.line);
  else if (step && direction_ == 0) {
    direction_ = *step;
    first_step_line_ = row.line;
  } else if (step && step != direction_) {
    if (rule_ == StepBack::refuse || (rule_ == StepBack::skip && direction_ < 0))
      refuse_step(direction_ < 0 ? first_step_line_ : row.line);
    table_.count(rule_ == StepBack::skip ? "rows whose time runs back are skipped"
                                         : "the time runs back in rows that are counted",
                 row.line);
    if (rule_ == StepBack::skip)
      return false;
  }
  if (moment)
    last_ = moment;
  return true;
}

void HistoryOrder::check_gauge(const TableReader::Row &row, std::optional<int> step) {
  if (!first_) {
    first_ = row;
    last_gauge_ = gauge_ ? row.cell(*gauge_) : "";
    return;
  }
  const auto refuse = [&](std::size_t column) {
    const std::string &heading = table_.headings()[column].text;
    table_.fail(row.line,
                fmt::format("The rows are of more than one gauge, as the column {} shows. "
                            "Choose one, as with `Only rows "
                            "= {} = {}`.",
                            table_.describe(column),
                            heading.empty() ? std::to_string(column + 1) : printable(heading),
                            printable(first_->cell(column).substr(0, 40))));
  };
  const bool stalls = step && (*step == 0 || *step == -(direction_ == 0 ? 1 : direction_));
  // A column such as `Sensor` may also hold a signal of its own, with decimals.
  if (gauge_ && row.cell(*gauge_) != last_gauge_) {
    last_gauge_ = row.cell(*gauge_);
    const bool is_name = !last_gauge_.empty() && !is_value(last_gauge_);
    const bool is_whole = last_gauge_.find_first_not_of("0123456789") == std::string::npos;
    if ((stalls && !last_gauge_.empty() && (is_name || is_whole)) ||
        (is_name && last_gauge_ == first_->cell(*gauge_)))
      refuse(*gauge_);
    if (is_name || (is_whole && !time_))
      table_.count("the gauge changes in rows that are counted as one signal", row.line);
  }
  // Under any other heading, a second name at the very first time is a second gauge.
  for (std::size_t i = 0; step == 0 && direction_ == 0 && i < row.cells.size(); ++i)
    if (i != load_ && table_.headings()[i].meaning != "label" && row.cells[i] != first_->cell(i) &&
        !row.cells[i].empty() && !first_->cell(i).empty() && !is_value(row.cells[i]))
      refuse(i);
}

void HistoryOrder::refuse_step(unsigned line) const {
  table_.fail(line,
              fmt::format("The time runs back under {}, so this may be a second record or "
                          "gauge. Split the file, or set `Time running back` to skip or count "
                          "such rows.",
                          table_.describe(*time_)));
}

void HistoryOrder::finish() const {
  if (direction_ < 0 && rule_ != StepBack::count)
    table_.note("the time descends throughout. The cycles are the same in either direction.");
}

} // namespace weldtip
