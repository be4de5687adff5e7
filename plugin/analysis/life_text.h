#pragma once

#include <weldtip/model.h>
#include <weldtip/presentation.h>

// The wording that the answers of several analyses share.
namespace weldtip {

/// A life to the two digits that it deserves: "47,000", "1.3 million".
std::string life_text(double cycles);

/// The size of a load with its unit, to three digits: "49.6 MPa".
std::string load_text(const Quantity &load);

/// Several loads that act together: "10 MPa membrane and 100 MPa bending". A single one has no
/// name.
std::string loads_text(const std::vector<NominalLoad> &loads);

/// The range of each of a model's loads, if the model's load is multiplied by `factor`. The first
/// range is positive, and that of a load which acts against the first is negative.
std::vector<NominalLoad> load_ranges(const Model &model, double factor);

/// Sets the text "loads" of a result, if the model has several loads. `factor` is as above.
void name_loads(const Model &model, double factor, Record &result);
/// That text, or for a single load the size that the result has under `key`.
std::string loads_text(const Record &result, const std::string &key);

/// "97.7 % survival", from a probability in per cent.
std::string survival_text(double percent);

/// A sentence on the numerical error of a life, with a space before it. Empty if it has none.
std::string numerical_error_text(const Quantity &life);

/// Adds a row to the table "factors" of an answer, which leads from the load to the life.
void add_factor(Answer &answer, const std::string &step, const std::string &value,
                const std::string &source);

/// " (confidence limits 1 to 2)", or nothing if the row has none. They say far more than a number's
/// numerical error does.
std::string limits_of(const Record &row, const std::string &lower, const std::string &upper,
                      bool is_life = false);

/// Of rows with "cycles", which a run-out lacks.
const Record &shortest_life(const std::vector<Record> &rows);

/// False if the row's flag "in_range" says that it is outside its method's range.
bool is_in_range(const Record &row);

/// The row of the headline: the shortest life within the method's range, or of all if none is.
const Record &leading_life(const std::vector<Record> &rows);

/// A sentence on the rows that leading_life() leaves out, with a space before it, or nothing.
std::string left_out_text(const std::vector<Record> &rows, const std::string &noun);

/// The answer for a row's `life`, which is worded with its load and survival probability. It is
/// called governing unless `results` has places that were not assessed. A life outside the method's
/// range goes into the detail, and not into the headline.
Answer life_answer(const Record &results, const Record &row, const std::string &life);

/// A record with one entry of `results`.
Record copy_of(const Record &results, const std::string &key);

/// Those of every table of lives.
void add_life_symbols(Presentation &shown);

} // namespace weldtip
