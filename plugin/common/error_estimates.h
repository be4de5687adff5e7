#pragma once

#include <weldtip/results.h>

#include <string>

namespace weldtip {

/// Adds to the error of each computed quantity `factor` times its change to the same quantity in
/// `better`, which the same code made from a better solution.
void add_error_estimates(Record &results, const Record &better, double factor);

/// The controlled quantity with the largest error relative to its scale.
struct LargestError {
  double relative_error = 0;
  std::string key;
};

LargestError largest_error(const Record &results);

/// For results that rest on no solution: none of them gets an estimate.
void mark_as_given(Record &results);

} // namespace weldtip
