#pragma once

#include <weldtip/presentation.h>

#include <future>
#include <map>
#include <string>
#include <vector>

namespace weldtip {

/// Contents by file name.
using Files = std::map<std::string, std::string>;

/// The text of `results.json`. `files` are the names of all that the run writes.
std::string json_text(const Record &results, const std::vector<std::string> &files);

/// The file names that a `results.json` lists. None if the text is not one.
std::vector<std::string> listed_files(const std::string &json);

/// True if the text is the `results.json` of a run that came to its end.
bool is_of_finished_run(const std::string &json);

/// A file for each table. Those within the rows of a table are joined into one.
Files csv_files(const Record &results);

/// One line of a table that is too long to hold, or the header for records with these keys.
std::string csv_line(const Record &record, bool is_header);

/// A file for each field plot. Compressing them is slow, so another thread does that while the
/// caller makes the report.
class VtuFiles {
public:
  explicit VtuFiles(const Record &results);
  /// Waits for the files, and gives each the warnings that the results have by now. Call it once.
  Files take(const Record &results);

private:
  std::future<Files> texts_;
};

/// The tables, warnings and notes, as the terminal shows them.
std::string summary_text(const Record &results);

/// The last lines of the terminal.
std::string answer_text(const Answer &answer);

} // namespace weldtip
