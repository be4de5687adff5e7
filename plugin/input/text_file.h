#pragma once

#include <filesystem>
#include <string>

namespace weldtip {

/// The text of a file in UTF-8 with "\n" line ends, whichever marks and line ends it was saved
/// with. `place` says who asked for the file, and leads the message of an InputError.
std::string read_text_file(const std::filesystem::path &path, const std::string &place);

} // namespace weldtip
