#pragma once

#include "common/text.h"

namespace weldtip {

/// Text as it must be written within HTML or SVG to stay text.
inline std::string escape_markup(std::string_view text) {
  std::string escaped;
  for (const char letter : printable(text))
    if (std::string_view("&<>\"'").find(letter) == std::string_view::npos)
      escaped += letter;
    else
      escaped += letter == '&'   ? "&amp;"
                 : letter == '<' ? "&lt;"
                 : letter == '>' ? "&gt;"
                                 : "&#" + std::to_string(letter) + ";";
  return escaped;
}

} // namespace weldtip
