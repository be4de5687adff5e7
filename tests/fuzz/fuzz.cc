// The fuzz targets of every parser, for libFuzzer. WELDTIP_FUZZ_TARGET picks one, and run.sh runs
// them all. Input may be refused with an InputError. Anything else is a fault.

#include "../support/workbooks.h"
#include "analysis/sweep/case_plan.h"
#include "analysis/sweep/journal.h"
#include "analysis/toe/toe_source.h"
#include "app/job.h"
#include "common/text.h"
#include "fatigue/curve/fit_settings.h"
#include "fatigue/curve/test_table.h"
#include "input/parameter_writer.h"
#include "input/workbook_cells.h"
#include "load/load_history.h"
#include "meshing/abaqus/deck.h"
#include "meshing/abaqus/deck_model.h"
#include "meshing/mesh_readers.h"
#include "model/model_check.h"
#include "report/markup.h"

#include <weldtip/errors.h>

#include <cstdint>
#include <cstdlib>
#include <fstream>

namespace weldtip {
namespace {

using Target = void (*)(const std::string &);

/// In the working folder.
std::string write(const std::string &name, const std::string &bytes) {
  std::ofstream(name, std::ios::binary) << bytes;
  return name;
}

std::shared_ptr<ParameterStore> store_with(const std::vector<std::string> &settings) {
  std::shared_ptr<ParameterStore> store = declare_all_parameters();
  for (const std::string &setting : settings)
    store->change({parse_override(setting)});
  return store;
}

template <class Action> void allowing_refusal(const Action &action) {
  try {
    action();
  } catch (const InputError &) {
  } catch (const NoResultError &) {
  }
}

void parameters(const std::string &bytes) {
  static const auto store = store_with({});
  allowing_refusal([&] { store->apply({parse_override(bytes)}, ""); });
  allowing_refusal([&] { parse_command_line(split(bytes, '\n')); });
  escape_markup(bytes);
  store->apply(read_parameter_file(write("input.prm", bytes)), "input.prm");
}

/// All that `--validate` does, with the small languages within values: conditions on a mesh,
/// directions, degrees, and the names of a sweep's variables.
void validation(const std::string &bytes) {
  // These run code.
  for (const char *word : {"librar", ".geo"})
    if (fold(replace_all(bytes, std::string(1, '\0'), "")).find(word) != std::string::npos)
      return;
  Job(write("input.prm", bytes), {}).used_parameters();
}

/// The settings in a first line such as `@Column=2@Scale=3`, which it takes off the input.
std::map<std::string, std::string> take_settings(std::string &bytes,
                                                 const std::vector<std::string> &names) {
  std::map<std::string, std::string> settings;
  if (bytes[0] != '@')
    return settings;
  const std::size_t end = std::min(bytes.find('\n'), bytes.size());
  for (const std::string &item : split(bytes.substr(0, end), '@'))
    for (const std::string &name : names)
      if (item.rfind(name + "=", 0) == 0)
        settings[name] = item.substr(name.size() + 1);
  bytes.erase(0, end + 1);
  return settings;
}

/// A copy of the store with those settings in each section, so that no warnings pile up.
std::shared_ptr<ParameterStore> copy_with(const ParameterStore &base,
                                          const std::vector<std::string> &sections,
                                          const std::map<std::string, std::string> &settings) {
  auto store = std::make_shared<ParameterStore>(base);
  for (const std::string &section : sections)
    for (const auto &[name, value] : settings)
      store->change({{section, name, value, {}}});
  return store;
}

void read_specimens(const std::map<std::string, std::string> &settings, bool is_reported) {
  static const auto base = store_with(
      {"Test curve/Tests=input.csv", "Sweep/Cases=table", "Sweep/Table=input.csv",
       "Weld toe life/Stress profile=input.csv", "Weld toe life/Profile nominal stress=1"});
  const auto store = copy_with(*base, {"Test curve", "Sweep"}, settings);
  allowing_refusal([&] {
    const CasePlan plan(store, *store);
    plan.statements(plan.size() - 1);
    plan.labels(0);
  });
  allowing_refusal(
      [&] { ToeSource::from_profile(Parameters(store, ""), Parameters(store, "Weld toe life")); });
  const Parameters curve(store, "Test curve");
  const TestTable table(curve);
  allowing_refusal([&] { table.read("MPa", *store, ""); });
  // Without a joint the fewest tables are refused, so the most reach the fit.
  std::vector<FatigueTest> tests;
  for (const TestTable::Test &test : table.read(std::nullopt, *store, ""))
    tests.push_back({test.level, test.cycles, test.is_run_out});
  if (Record results; is_reported)
    FitSettings(curve).report(tests, "", results);
  else
    FitSettings(curve).fit(tests);
}

void read_loads(const std::map<std::string, std::string> &settings) {
  static const auto history = store_with({"Loading/History=input.csv", "Loading/Residue=repeated"});
  static const auto spectrum = store_with({"Loading/Spectrum=input.csv"});
  for (const auto &base : {history, spectrum})
    allowing_refusal([&] {
      const Parameters section(copy_with(*base, {"Loading"}, settings), "Loading");
      const std::vector<LoadName> channels = loads_in_history(section);
      (channels.size() > 1 ? LoadHistory(section, channels)
                           : LoadHistory(section, NominalLoad{1, "MPa"}))
          .cycles()
          .classes();
    });
}

void tables(const std::string &input) {
  std::string bytes = input;
  const auto settings =
      take_settings(bytes, {"Sheet", "Column roles", "Only rows", "Decimal mark", "Label columns"});
  write("input.csv", bytes);
  // The whole report takes a hundred times as long as reading does.
  read_specimens(settings, bytes.size() % 16 == 0);
}

void loads(const std::string &input) {
  std::string bytes = input;
  const auto settings = take_settings(bytes, {"Column roles", "Only rows", "Decimal mark", "Column",
                                              "Scale", "Gaps", "Time running back"});
  write("input.csv", bytes);
  read_loads(settings);
}

/// Mutations would only break a compressed archive. So an input may also be its parts, each a line
/// with "@" and its path, and then its XML. Those are read within this process too, where the
/// fuzzer sees them.
void workbooks(const std::string &bytes) {
  std::string archive = bytes;
  if (bytes[0] == '@') {
    tests::ZipParts parts;
    for (const std::string &line : split(bytes, '\n'))
      if (line[0] == '@')
        parts.emplace_back(line.substr(1), "");
      else
        parts.back().second += line;
    archive = tests::zip_archive(parts);
    std::size_t size = 0;
    for (const Sheet &sheet : read_sheets(archive))
      size += sheet.text.size();
    if (size > 100000)
      return;
  }
  write("input.csv", archive);
  read_loads({});
  read_specimens({}, false);
}

/// As a mesh alone, and as a deck that is run.
void decks(const std::string &bytes) {
  const std::string file = write("input.inp", bytes);
  allowing_refusal([&] {
    abaqus::Deck deck = abaqus::read_deck(file);
    abaqus::thicknesses_of(deck);
    check_cells(to_quadrilaterals(deck.mesh).mesh);
  });
  abaqus::Deck deck = abaqus::read_deck(file, 0);
  abaqus::conditions_of(deck, {}, Material(), false);
  check_cells(to_quadrilaterals(deck.mesh).mesh);
}

void gmsh(const std::string &bytes) {
  check_cells(to_quadrilaterals(read_gmsh_mesh(write("input.msh", bytes))).mesh);
}

void journal(const std::string &bytes) {
  const JournalHeader header =
      JournalHeader::from_line(bytes.substr(0, bytes.find('\n'))).value_or(JournalHeader());
  if (header.cases > 100)
    return;
  const std::shared_ptr<ParameterStore> input = store_with({});
  Journal opened("./" + write("sweep.journal", bytes), header, *input, false);
  for (std::size_t index = 0; index < header.cases; ++index)
    if (!opened.has(index))
      opened.add({index});
  opened.for_each(
      [](const CaseResult &result) { CaseResult::from_line(result.to_line()).value(); });
}

Target chosen_target() {
  const std::map<std::string, Target> targets{
      {"parameters", parameters}, {"validation", validation}, {"tables", tables},
      {"loads", loads},           {"abaqus", decks},          {"gmsh", gmsh},
      {"journal", journal},       {"workbooks", workbooks}};
  const char *const name = std::getenv("WELDTIP_FUZZ_TARGET");
  return targets.at(name == nullptr ? "" : name);
}

} // namespace
} // namespace weldtip

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size) {
  static const weldtip::Target target = weldtip::chosen_target();
  weldtip::allowing_refusal([&] { target({data, data + size}); });
  return 0;
}
