#include "analysis/sweep/journal.h"

#include "common/text.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include <fcntl.h>

namespace weldtip {
namespace {

constexpr const char *finished_mark = R"({"finished":true})";
constexpr const char *start_again = "Use --restart to drop its cases, or another --output.";

bool is_same_value(const std::string &a, const std::string &b) {
  return a == b || (parse_number(a) && parse_number(a) == parse_number(b));
}

/// Whether a parameter that is left at its default had that of an earlier release.
bool has_new_default(const ParameterStore::Parameter &parameter, const std::string &earlier,
                     const JournalHeader &header) {
  return parameter.is_default() &&
         ((header.version == "0.2.0" && earlier == "maximum likelihood") ||
          (header.version == "0.3.0" && parameter.path() == "Assessment/Required cycles" &&
           is_same_value(earlier, "2e6")));
}

/// The first way in which the input differs from that of the earlier run.
std::optional<std::string> find_change(const JournalHeader &earlier, const JournalHeader &now,
                                       ParameterStore &store) {
  std::set<std::string> known;
  for (const auto &[earlier_name, value] : earlier.input) {
    const ParameterStore::Parameter *parameter = store.find(earlier_name);
    // An earlier release may have recorded a parameter under the name that is now its alias.
    if (parameter != nullptr && now.input.count(earlier_name) == 0 && !parameter->alias_of.empty())
      parameter = store.find(parameter->alias_of);
    const auto found = now.input.find(parameter == nullptr ? earlier_name : parameter->path());
    if (found == now.input.end()) {
      // A release may stop reading a parameter that has no effect.
      if (parameter == nullptr || !is_same_value(value, parameter->value) || parameter->is_varied)
        return earlier_name + " is no longer used";
      continue;
    }
    known.insert(found->first);
    if (!is_same_value(value, found->second) &&
        !(parameter != nullptr && has_new_default(*parameter, value, earlier)))
      return fmt::format("{} was '{}' and is '{}'", earlier_name, value, found->second);
  }
  for (const auto &[name, value] : now.input)
    if (const ParameterStore::Parameter *const parameter = store.find(name);
        known.count(name) == 0 && !(parameter != nullptr && parameter->is_default()))
      return name + " is new";
  if (earlier.cases != now.cases)
    return fmt::format("it had {} cases and has {}", earlier.cases, now.cases);
  return {};
}

/// Calls `take` with each whole line, until it returns false.
void for_each_line(const Descriptor &file, const std::function<bool(const std::string &)> &take) {
  std::string rest;
  for (std::size_t searched = 0; file.read_more(rest); searched = rest.size()) {
    std::size_t start = 0;
    for (std::size_t end = rest.find('\n', searched); end != std::string::npos;
         end = rest.find('\n', start)) {
      if (!take(rest.substr(start, end - start)))
        return;
      start = end + 1;
    }
    rest.erase(0, start);
  }
}

} // namespace

Journal::Journal(std::filesystem::path file, const JournalHeader &header, ParameterStore &input,
                 bool is_restart)
    : path_(std::move(file)), is_final_(header.cases), lines_(header.cases) {
  std::error_code ignored;
  std::filesystem::create_directories(path_.parent_path(), ignored);
  file_ = Descriptor(open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666));
  if (!file_.is_open())
    fail(std::strerror(errno), "Mend the output folder, or choose another with --output.");
  // The lock ends with the process. Some clusters' file systems have none, and that is no fault.
  struct flock lock {};
  lock.l_type = F_WRLCK;
  if (fcntl(file_.number(), F_SETLK, &lock) != 0 && (errno == EACCES || errno == EAGAIN))
    fail("another sweep is running in this folder", "Wait for it, or choose another --output.");

  const bool is_resumed = !is_restart && read(header, input);
  if (is_resumed)
    truncate();
  else {
    version_ = header.version;
    new_header_ = header.to_line();
    is_finished_ = false;
    is_final_.assign(header.cases, false);
  }
}

bool Journal::read(const JournalHeader &header, ParameterStore &input) {
  std::optional<JournalHeader> earlier;
  bool has_cases = false;
  for_each_line(file_, [&](const std::string &line) {
    if (!earlier) {
      earlier = JournalHeader::from_line(line);
      if (!earlier)
        fail("it is not a sweep's journal", start_again);
      if (earlier->format != JournalHeader::current_format)
        fail("a later release of Weldtip wrote it",
             std::string("Run that one. Or: ") + start_again);
    } else if (line == finished_mark)
      is_finished_ = true;
    else if (const std::optional<CaseResult> result = CaseResult::from_line(line)) {
      has_cases = true;
      if (result->index < lines_.size())
        note(*result, line.size());
    }
    end_ += line.size() + 1;
    return true;
  });
  if (!has_cases)
    return false;

  version_ = earlier->version;
  const std::optional<std::string> change = find_change(*earlier, header, input);
  if (change && !is_finished_)
    fail("it holds an unfinished sweep, and the input has changed since: " + *change,
         std::string("Undo the change to resume. Or: ") + start_again);
  return !change && !(is_finished_ && version_ != header.version);
}

void Journal::add(const CaseResult &result) {
  if (!new_header_.empty()) {
    end_ = 0;
    truncate();
    append(std::exchange(new_header_, {}));
  }
  const std::string line = result.to_line();
  note(result, line.size());
  append(line);
  // A kill loses nothing that was written, but a power cut does.
  if (const auto now = std::chrono::steady_clock::now();
      now - synchronized_ > std::chrono::seconds(5)) {
    fdatasync(file_.number());
    synchronized_ = now;
  }
}

void Journal::mark_finished() {
  if (!std::exchange(is_finished_, true))
    append(finished_mark);
}

void Journal::for_each(const std::function<void(const CaseResult &)> &take) const {
  std::string line;
  for (const auto &[start, length] : lines_) {
    line.resize(length);
    const ssize_t count = pread(file_.number(), line.data(), length, static_cast<off_t>(start));
    const std::optional<CaseResult> result = CaseResult::from_line(line);
    if (count != static_cast<ssize_t>(length) || !result)
      fail("it changed while the sweep ran", "Run the sweep again.");
    take(*result);
  }
}

void Journal::note(const CaseResult &result, std::size_t length) {
  lines_[result.index] = {end_, length};
  is_final_[result.index] = result.status != CaseResult::Status::died;
}

void Journal::truncate() {
  if (ftruncate(file_.number(), static_cast<off_t>(end_)) != 0)
    fail(std::strerror(errno), "Mend the output folder, or choose another with --output.");
}

void Journal::append(const std::string &line) {
  if (!file_.write(line + "\n"))
    fail(std::strerror(errno), "Make room, and run the same command to resume.");
  end_ += line.size() + 1;
}

void Journal::fail(const std::string &cause, const std::string &cure) const {
  throw InputError(fmt::format("Cannot use '{}': {}. {}", path_.string(), cause, cure));
}

} // namespace weldtip
