#pragma once

#include "analysis/sweep/case_result.h"
#include "analysis/sweep/journal_format.h"
#include "common/descriptor.h"
#include "input/parameter_store.h"

#include <chrono>
#include <filesystem>
#include <functional>
#include <set>

namespace weldtip {

/// The file that holds a sweep's finished cases, a line each in the order in which they ended. A
/// kill at any moment tears at most its last line. All its faults are InputErrors.
class Journal {
public:
  /// Takes up the cases of an earlier run with the same input. It refuses to drop those of an
  /// unfinished run with another, unless `is_restart`. `input` has the present parameters, by
  /// which those of an earlier release are recognised.
  Journal(std::filesystem::path file, const JournalHeader &header, ParameterStore &input,
          bool is_restart);

  /// Whether a case needs no run.
  bool has(std::size_t index) const { return is_final_[index]; }
  /// The release that began it.
  const std::string &version() const { return version_; }

  void add(const CaseResult &result);
  /// Notes that the results were made from it, so that another input may replace it.
  void mark_finished();

  /// In the order of the cases, all of which it must have.
  void for_each(const std::function<void(const CaseResult &)> &take) const;

private:
  /// Returns whether the file's cases can be used.
  bool read(const JournalHeader &header, ParameterStore &input);
  void note(const CaseResult &result, std::size_t length);
  /// Drops what follows the last whole line.
  void truncate();
  void append(const std::string &line);
  [[noreturn]] void fail(const std::string &cause, const std::string &cure) const;

  std::filesystem::path path_;
  Descriptor file_;
  std::string version_;
  /// An earlier sweep's cases stay until this one has a case to put in their place.
  std::string new_header_;
  std::size_t end_ = 0;
  bool is_finished_ = false;
  std::vector<bool> is_final_;
  /// Where each case's line starts, and its length.
  std::vector<std::pair<std::size_t, std::size_t>> lines_;
  std::chrono::steady_clock::time_point synchronized_ = std::chrono::steady_clock::now();
};

} // namespace weldtip
