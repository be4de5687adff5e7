#include "report/gnuplot.h"

#include "common/text.h"
#include "report/gnuplot_script.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace weldtip {
namespace {

namespace fs = std::filesystem;

/// Most of the time goes to gnuplot's start and to the images, so more gain little.
constexpr std::size_t processes = 2;

class TemporaryFolder {
public:
  TemporaryFolder() {
    std::string name = (fs::temp_directory_path() / "weldtip-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr)
      throw std::system_error(errno, std::generic_category(), "no temporary folder can be made");
    path = name;
  }
  TemporaryFolder(const TemporaryFolder &) = delete;
  TemporaryFolder &operator=(const TemporaryFolder &) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(path, ignored);
  }

  void write(const std::string &name, std::string_view contents) const {
    std::ofstream file(path / name, std::ios::binary);
    if (!(file << contents << std::flush))
      throw std::system_error(errno, std::generic_category(), "no temporary file can be written");
  }

  std::string read(const std::string &name) const {
    std::ostringstream text;
    text << std::ifstream(path / name, std::ios::binary).rdbuf();
    return text.str();
  }

  fs::path path;
};

/// Starts gnuplot in the folder, without the user's start-up file. Returns an error number.
int start(const TemporaryFolder &folder, std::string script, pid_t &process) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, folder.path.c_str());
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "errors", O_WRONLY | O_CREAT | O_APPEND,
                                   0600);
  posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
  std::string program = "gnuplot";
  std::string option = "--default-settings";
  const std::array<char *, 4> arguments{program.data(), option.data(), script.data(), nullptr};
  const int error =
      posix_spawnp(&process, program.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

void run_all(const TemporaryFolder &folder, const std::array<std::string, processes> &scripts) {
  for (std::size_t i = 0; i < processes; ++i)
    folder.write(std::to_string(i) + ".gp", scripts[i]);
  std::vector<pid_t> running;
  int error = 0;
  for (std::size_t i = 0; i < processes && error == 0; ++i)
    if (pid_t process = 0;
        !scripts[i].empty() && (error = start(folder, std::to_string(i) + ".gp", process)) == 0)
      running.push_back(process);
  for (const pid_t process : running)
    while (waitpid(process, nullptr, 0) < 0 && errno == EINTR) {
    }
  if (error != 0)
    throw std::system_error(error, std::generic_category(), "gnuplot cannot be started");
}

} // namespace

Drawings draw_with_gnuplot(const std::vector<Figure> &figures) {
  Drawings drawings{std::vector<std::string>(figures.size()), ""};
  try {
    const TemporaryFolder folder;
    std::vector<GnuplotScript> scripts;
    std::array<std::string, processes> joined;
    std::array<std::size_t, 2> turns{};
    for (const Figure &figure : figures) {
      const std::string stem = std::to_string(scripts.size());
      joined[turns[figure.image ? 1 : 0]++ % processes] +=
          scripts.emplace_back(figure, stem).commands();
      if (figure.image)
        folder.write(stem + ".bin", {reinterpret_cast<const char *>(figure.image->values.data()),
                                     sizeof(float) * figure.image->values.size()});
    }
    run_all(folder, joined);

    for (std::size_t i = 0; i < figures.size(); ++i)
      if (const std::string svg = folder.read(std::to_string(i) + ".svg");
          svg.find("</svg>") != std::string::npos &&
          svg.find("gnuplot_plot_1") != std::string::npos)
        drawings.documents[i] = scripts[i].with_texts(svg);
      else if (drawings.fault.empty()) {
        const std::vector<std::string> lines = split(trim(folder.read("errors")), '\n');
        drawings.fault = "gnuplot failed" + (lines.empty() ? "" : ": " + lines.back());
      }
  } catch (const std::system_error &error) {
    drawings.fault = error.what();
  }
  return drawings;
}

} // namespace weldtip
