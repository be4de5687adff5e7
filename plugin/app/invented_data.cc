#include "app/invented_data.h"

#include "common/text.h"

#include <algorithm>
#include <fstream>

namespace weldtip {
namespace {

/// The comment on a file's first line, folded, however an editor or a spreadsheet has saved it.
std::string first_comment(const std::filesystem::path &file) {
  std::string line(400, '\0');
  std::ifstream(file, std::ios::binary)
      .read(line.data(), static_cast<std::streamsize>(line.size()));
  // A byte-order mark, the other half of each letter in UTF-16, and the quotes around a cell.
  line.erase(std::remove_if(line.begin(), line.end(),
                            [](unsigned char c) { return c == 0 || c > 127 || c == '"'; }),
             line.end());
  line = trim(line);
  return line.rfind('#', 0) == 0 ? fold(line.substr(1, line.find_first_of("\r\n") - 1)) : "";
}

/// What says that a file is invented, or nothing.
std::string sign_of_invention(const std::filesystem::path &file) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(file, ignored))
    return "";
  const std::string comment = first_comment(file);
  for (const char *start : {"invented", "an example:", "an example,", "an example;"})
    if (comment.rfind(start, 0) == 0)
      return "first comment";
  return fold(std::filesystem::canonical(file, ignored).filename().string())
                     .rfind("invented_", 0) == 0
             ? "name"
             : "";
}

} // namespace

bool warn_of_invented_data(ParameterStore &store) {
  bool is_any = false;
  for (const ParameterStore::Parameter &parameter : store.parameters()) {
    const std::filesystem::path file = parameter.value;
    // A parameter file or a mesh describes a design, and claims no measurement.
    if (parameter.pattern.type != Pattern::Type::path || !parameter.is_read ||
        !parameter.alias_of.empty() || parameter.name == "Parameter file" ||
        parameter.path().find("Mesh file/") != std::string::npos)
      continue;
    if (const std::string sign = sign_of_invention(file); !sign.empty()) {
      store.warn(
          parameter.path() + " = " + file.filename().string() +
          ": these are invented example data, not measurements, as the file's " + sign +
          " says. No design may rest on this run. Use your own data, in a file without that " +
          sign + ".");
      is_any = true;
    }
  }
  return is_any;
}

} // namespace weldtip
