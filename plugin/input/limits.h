#pragma once

#include <string>

// What input is refused beyond. doc/limits.md lists these, and those that are parameters.
namespace weldtip {

inline constexpr std::size_t largest_parameter_file = std::size_t{16} << 20;
inline constexpr std::size_t largest_table_file = std::size_t{128} << 20;
inline constexpr std::size_t largest_mesh_file = std::size_t{512} << 20;
inline constexpr std::size_t longest_table_line = std::size_t{1} << 16;

inline constexpr std::size_t deepest_include = 32;
/// Files that each include the next one twice would take exponential time without a cycle.
inline constexpr std::size_t most_included_files = 1000;
inline constexpr std::size_t most_statements = 100000;
/// Of a parameter with its subsections.
inline constexpr std::size_t longest_name = 1000;
inline constexpr std::size_t longest_list = 10000;

inline constexpr std::size_t most_coarse_cells = 1000000;
inline constexpr std::size_t most_table_rows = 1000000;
inline constexpr std::size_t most_table_columns = 1000;
/// As many as a spreadsheet has.
inline constexpr std::size_t most_sheet_rows = std::size_t{1} << 20;
inline constexpr std::size_t largest_unpacked_workbook = std::size_t{512} << 20;
inline constexpr std::size_t most_table_cells = 10000000;
inline constexpr std::size_t most_sweep_cases = 1000000;
inline constexpr std::size_t most_tests = 10000;
inline constexpr std::size_t most_history_points = 1000000000;
/// A history with several channels is held in memory, and counted again at each place.
inline constexpr std::size_t most_multichannel_points = 10000000;
inline constexpr std::size_t largest_history_file = std::size_t{32} << 30;
inline constexpr unsigned most_jobs = 1024;

inline std::string too_many_cells() {
  return "The mesh has more than " + std::to_string(most_coarse_cells) +
         " cells. Make it coarser: Weldtip refines it itself.";
}

} // namespace weldtip
