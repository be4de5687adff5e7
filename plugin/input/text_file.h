#pragma once

#include <filesystem>
#include <string>

namespace weldtip {

inline constexpr std::size_t largest_parameter_file = std::size_t{16} << 20;
inline constexpr std::size_t largest_mesh_file = std::size_t{512} << 20;

/// A file as it is. The arguments are those of read_text_file().
std::string read_bytes(const std::filesystem::path &path, const std::string &place,
                       std::size_t largest);

/// The text of a file in UTF-8 with "\n" line ends, whichever marks and line ends it was saved
/// with. `place` says who asked for the file, and leads the message of an InputError.
std::string read_text_file(const std::filesystem::path &path, const std::string &place,
                           std::size_t largest = largest_parameter_file);

} // namespace weldtip
