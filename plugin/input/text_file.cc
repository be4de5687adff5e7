#include "input/text_file.h"

#include <weldtip/errors.h>

#include <boost/locale/encoding_utf.hpp>
#include <fmt/core.h>

#include <cerrno>
#include <cstring>
#include <fstream>

namespace weldtip {
namespace {

InputError failure(const std::filesystem::path &path, const std::string &place,
                   const std::string &cause, const char *cure) {
  return InputError{fmt::format("{}Cannot read '{}': {}. {}", place.empty() ? "" : place + ": ",
                                path.string(), cause, cure)};
}

bool starts_with(const std::string &text, std::string_view start) {
  return text.compare(0, start.size(), start) == 0;
}

std::string decode(const std::string &bytes) {
  if (starts_with(bytes, "\xEF\xBB\xBF"))
    return bytes.substr(3);
  const bool is_big_endian = starts_with(bytes, "\xFE\xFF");
  if (!is_big_endian && !starts_with(bytes, "\xFF\xFE"))
    return bytes;
  std::u16string units;
  for (std::size_t i = 2; i + 1 < bytes.size(); i += 2) {
    const auto high = static_cast<unsigned char>(bytes[is_big_endian ? i : i + 1]);
    const auto low = static_cast<unsigned char>(bytes[is_big_endian ? i + 1 : i]);
    units += static_cast<char16_t>(high * 256 + low);
  }
  return boost::locale::conv::utf_to_utf<char>(units);
}

std::string with_plain_white_space(const std::string &text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text.compare(i, 2, "\r\n") == 0)
      continue;
    // A no-break space comes with text pasted from a web page, and looks like a space.
    if (text.compare(i, 2, "\xC2\xA0") == 0) {
      plain += ' ';
      ++i;
    } else
      plain += text[i] == '\r' ? '\n' : text[i];
  }
  return plain;
}

} // namespace

std::string read_bytes(const std::filesystem::path &path, const std::string &place,
                       std::size_t largest) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored))
    throw failure(path, place, "it is a folder", "Name a file.");
  std::ifstream file(path, std::ios::binary);
  if (!file)
    throw failure(path, place, std::strerror(errno), "Check the path and the file's permissions.");

  std::string bytes;
  std::string block(std::size_t{1} << 16, '\0');
  while (file) {
    file.read(block.data(), static_cast<std::streamsize>(block.size()));
    bytes.append(block, 0, file.gcount());
    if (bytes.size() > largest)
      throw failure(path, place, fmt::format("it is larger than {} MiB", largest >> 20),
                    "Check that it is the file you meant.");
  }
  if (file.bad())
    throw failure(path, place, "reading failed", "Check the disk.");
  return bytes;
}

std::string read_text_file(const std::filesystem::path &path, const std::string &place,
                           std::size_t largest) {
  const std::string text = decode(read_bytes(path, place, largest));
  if (text.find('\0') != std::string::npos)
    throw failure(path, place, "it is not a text file", "Save it as UTF-8 text.");
  return with_plain_white_space(text);
}

} // namespace weldtip
