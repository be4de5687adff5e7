#pragma once

#include <weldtip/analysis.h>

#include <filesystem>

namespace weldtip {

/// Throws an InputError if results cannot be written there. It leaves nothing behind.
void check_output_folder(const std::filesystem::path &folder);

/// Replaces the files of an earlier run. All are written in full before any takes its place, so a
/// full disk leaves the earlier ones whole. Throws an InputError.
void write_output_folder(const std::filesystem::path &folder, const Streams &files,
                         const std::vector<std::filesystem::path> &inputs);

/// Where the results so far of a running analysis belong. That is the output folder itself, unless
/// it holds the results of a finished run. Then it is the subfolder `unfinished`.
std::filesystem::path folder_for_unfinished(const std::filesystem::path &folder);

/// Removes the results that an unfinished run has left in that subfolder, and no other file.
void remove_unfinished(const std::filesystem::path &folder,
                       const std::vector<std::filesystem::path> &inputs);

} // namespace weldtip
