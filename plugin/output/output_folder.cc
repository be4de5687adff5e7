#include "output/output_folder.h"

#include "output/writers.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <sstream>

namespace weldtip {
namespace {

namespace fs = std::filesystem;

/// The file that lists the others.
constexpr const char *index_name = "results.json";
constexpr const char *unfinished_name = "unfinished";
constexpr std::string_view staging_prefix = ".weldtip-";

[[noreturn]] void fail(const fs::path &folder, const std::string &cause) {
  throw InputError(fmt::format("Cannot write to the output folder '{}': {}. Choose another with "
                               "--output, or mend this one.",
                               folder.string(), cause));
}

/// A hidden folder within the output folder. When it ends it goes, with the folders that were made
/// for it and are still empty.
class Staging {
public:
  explicit Staging(const fs::path &folder) {
    std::error_code error;
    for (fs::path part = folder; !part.empty() && part != part.parent_path() &&
                                 fs::symlink_status(part, error).type() == fs::file_type::not_found;
         part = part.parent_path())
      made_.push_back(part);
    fs::create_directories(folder, error);
    std::string name = (folder / staging_prefix).string() + "XXXXXX";
    if (!error && mkdtemp(name.data()) == nullptr)
      error.assign(errno, std::generic_category());
    if (error) {
      remove_made();
      fail(folder, error.message());
    }
    path_ = name;
  }

  Staging(const Staging &) = delete;
  Staging &operator=(const Staging &) = delete;

  ~Staging() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
    remove_made();
  }

  const fs::path &path() const { return path_; }

private:
  void remove_made() const {
    std::error_code ignored;
    for (const fs::path &part : made_)
      if (fs::is_directory(part, ignored))
        fs::remove(part, ignored);
  }

  fs::path path_;
  std::vector<fs::path> made_;
};

/// A run that was killed as it wrote leaves its staging folder. One that is writing now has touched
/// its own within the hour.
void remove_abandoned_stagings(const fs::path &folder) {
  std::error_code ignored;
  for (const fs::directory_entry &entry : fs::directory_iterator(folder, ignored))
    if (const std::string name = entry.path().filename();
        name.size() == staging_prefix.size() + 6 && name.rfind(staging_prefix, 0) == 0 &&
        entry.last_write_time(ignored) < fs::file_time_type::clock::now() - std::chrono::hours(1))
      fs::remove_all(entry.path(), ignored);
}

/// Puts off Ctrl-C and the like until it ends.
class HeldSignals {
public:
  HeldSignals() {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before_);
  }
  HeldSignals(const HeldSignals &) = delete;
  HeldSignals &operator=(const HeldSignals &) = delete;
  ~HeldSignals() { sigprocmask(SIG_SETMASK, &before_, nullptr); }

private:
  sigset_t before_{};
};

/// The text of the folder's `results.json`. It is blank if there is none.
std::string index_of(const fs::path &folder) {
  std::ostringstream text;
  if (std::error_code ignored; fs::is_regular_file(folder / index_name, ignored))
    text << std::ifstream(folder / index_name).rdbuf();
  return text.str();
}

bool is_among(const fs::path &file, const std::vector<fs::path> &inputs) {
  return std::any_of(inputs.begin(), inputs.end(), [&](const fs::path &input) {
    std::error_code ignored;
    return fs::equivalent(input, file, ignored);
  });
}

/// Removes a file that a `results.json` lists, unless the present run reads it.
void remove_listed(const fs::path &folder, const std::string &name,
                   const std::vector<fs::path> &inputs) {
  if (std::error_code ignored; fs::path(name).filename() == name &&
                               !is_among(folder / name, inputs) &&
                               fs::is_regular_file(folder / name, ignored))
    fs::remove(folder / name, ignored);
}

} // namespace

void check_output_folder(const fs::path &folder) { const Staging staging(folder); }

void write_output_folder(const fs::path &folder, const Streams &files,
                         const std::vector<fs::path> &inputs) {
  const std::vector<std::string> earlier = listed_files(index_of(folder));
  // An earlier run's `parameters.prm` is there to be run again.
  for (const auto &[name, write] : files)
    if (is_among(folder / name, inputs) &&
        !(name == "parameters.prm" && std::count(earlier.begin(), earlier.end(), name) > 0))
      fail(folder, fmt::format("its '{}' is an input of this run, and would be replaced", name));

  const Staging staging(folder);
  remove_abandoned_stagings(folder);
  std::error_code error;
  for (const auto &[name, write] : files) {
    if (fs::is_directory(folder / name, error))
      fail(folder, fmt::format("'{}' in it is a folder", name));
    std::ofstream file(staging.path() / name, std::ios::binary);
    write(file);
    file.close();
    if (!file)
      fail(folder, std::strerror(errno));
  }

  const HeldSignals held;
  const auto put_in_place = [&](const std::string &name) {
    fs::rename(staging.path() / name, folder / name, error);
    if (error)
      fail(folder, error.message());
  };
  for (const auto &[name, write] : files)
    if (name != index_name)
      put_in_place(name);
  // A table that is left over from another run would pass for one of this run.
  for (const std::string &name : earlier)
    if (files.count(name) == 0)
      remove_listed(folder, name, inputs);
  if (files.count(index_name) > 0)
    put_in_place(index_name);
}

fs::path folder_for_unfinished(const fs::path &folder) {
  return is_of_finished_run(index_of(folder)) ? folder / unfinished_name : folder;
}

void remove_unfinished(const fs::path &folder, const std::vector<fs::path> &inputs) {
  const fs::path subfolder = folder / unfinished_name;
  const std::string index = index_of(subfolder);
  const std::vector<std::string> names = listed_files(index);
  if (names.empty() || is_of_finished_run(index))
    return;
  for (const std::string &name : names)
    remove_listed(subfolder, name, inputs);
  // This fails if the user has put other files there, which then stay.
  std::error_code ignored;
  fs::remove(subfolder, ignored);
}

} // namespace weldtip
