#include "common/error_estimates.h"

#include <algorithm>

namespace weldtip {
namespace {

/// The largest change of a controlled quantity, relative to its scale.
double largest_change(const Record &results, const Record &better) {
  double largest = 0;
  for (const Entry &entry : results.entries())
    if (const auto *const quantity = std::get_if<Quantity>(&entry.value))
      if (const std::optional<double> other = better.number(entry.key);
          other && quantity->value && quantity->scale > 0)
        largest = std::max(largest, std::abs(*other - *quantity->value) /
                                        (quantity->scale * quantity->allowance));
  return largest;
}

void estimate(Quantity &quantity, std::optional<double> better, double least_change,
              double factor) {
  if (!quantity.is_computed || !quantity.value)
    return;
  const double size = std::max(std::abs(*quantity.value), quantity.scale);
  // A quantity that the better solution does not have is wholly in doubt.
  const double error =
      better ? factor * std::max(std::abs(*better - *quantity.value), least_change * quantity.scale)
             : size;
  // Root finding and round-off are common to both solutions, and stay below this.
  quantity.error = quantity.error.value_or(0) + std::max(error, 1e-10 * size);
}

} // namespace

void add_error_estimates(Record &results, const Record &better, double factor) {
  const Record nothing;
  // Errors of unlike sign can cancel in the change of one quantity, but hardly in those of all its
  // neighbours. So none is believed to be more than ten times as accurate as the worst of them.
  const double least_change = largest_change(results, better) / 10;
  for (Entry &entry : results.entries()) {
    const Entry *const twin = better.find(entry.key);
    const auto *const twin_value = twin == nullptr ? nullptr : &twin->value;
    if (auto *const quantity = std::get_if<Quantity>(&entry.value))
      estimate(*quantity, better.number(entry.key), least_change, factor);
    else if (auto *const record = std::get_if<Record>(&entry.value)) {
      const auto *const other = std::get_if<Record>(twin_value);
      add_error_estimates(*record, other == nullptr ? nothing : *other, factor);
    } else if (auto *const table = std::get_if<Table>(&entry.value)) {
      const auto *const other = std::get_if<Table>(twin_value);
      for (std::size_t i = 0; i < table->rows.size(); ++i)
        add_error_estimates(table->rows[i],
                            other != nullptr && i < other->rows.size() ? other->rows[i] : nothing,
                            factor);
    }
  }
}

void mark_as_given(Record &results) {
  for (Entry &entry : results.entries())
    if (auto *const quantity = std::get_if<Quantity>(&entry.value))
      *quantity = Quantity::given(quantity->value, quantity->unit);
    else if (auto *const table = std::get_if<Table>(&entry.value))
      std::for_each(table->rows.begin(), table->rows.end(), mark_as_given);
}

LargestError largest_error(const Record &results) {
  LargestError largest;
  const auto consider = [&](const LargestError &candidate) {
    if (candidate.relative_error > largest.relative_error)
      largest = candidate;
  };
  for (const Entry &entry : results.entries()) {
    if (const auto *const quantity = std::get_if<Quantity>(&entry.value)) {
      if (quantity->scale > 0 && quantity->error)
        consider({*quantity->error / (quantity->scale * quantity->allowance), entry.key});
    } else if (const auto *const record = std::get_if<Record>(&entry.value))
      consider(largest_error(*record));
    else if (const auto *const table = std::get_if<Table>(&entry.value))
      for (const Record &row : table->rows)
        consider(largest_error(row));
  }
  return largest;
}

} // namespace weldtip
