#include "common/text.h"
#include "input/text_file.h"
#include "meshing/mesh_readers.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <regex>
#include <sstream>

namespace weldtip {
namespace {

using Id = RawMesh::Id;

constexpr unsigned most_files = 100;
constexpr Id most_generated = 50000000;

/// Names are stored folded, as Abaqus ignores their case.
class Reader {
public:
  RawMesh read(const std::filesystem::path &file) {
    read_file(file);
    finish_block();
    resolve_sets();
    check_is_whole();
    if (!ignored_.empty())
      raw_.warnings.push_back("only its mesh is read, not its *" +
                              join({ignored_.begin(), ignored_.end()}, ", *") +
                              ". Supports, loads and materials come from the parameter file.");
    return std::move(raw_);
  }

private:
  [[noreturn]] void fail(const std::string &message) const {
    throw InputError(place_ + ": " + message);
  }

  void read_file(const std::filesystem::path &file) {
    if (++files_read_ > most_files)
      fail("Too many files are included. Merge some.");
    std::error_code ignored;
    for (const std::filesystem::path &open : open_files_)
      if (std::filesystem::equivalent(open, file, ignored))
        fail("The file includes itself, in a cycle. Remove this line.");
    open_files_.push_back(file);
    const std::string text = read_text_file(file, place_, largest_mesh_file);
    std::istringstream lines(text);
    unsigned number = 0;
    bool ends_with_data = false;
    for (std::string line; std::getline(lines, line);) {
      place_ = fmt::format("{}:{}", file.string(), ++number);
      line = trim(line);
      if (line.empty() || line.rfind("**", 0) == 0)
        continue;
      ends_with_data = line[0] != '*';
      if (ends_with_data)
        read_data(line);
      else
        read_keyword(line, file);
    }
    if (ends_with_data && text.back() != '\n')
      raw_.warnings.emplace_back("its last line of data has no line end, so it may be truncated.");
    open_files_.pop_back();
  }

  void read_keyword(const std::string &line, const std::filesystem::path &file) {
    const std::vector<std::string> words = split(line.substr(1), ',');
    std::map<std::string, std::string> options;
    for (std::size_t i = 1; i < words.size(); ++i) {
      const std::size_t equals = std::min(words[i].find('='), words[i].size());
      options[fold(words[i].substr(0, equals))] =
          unquoted(words[i].substr(std::min(equals + 1, words[i].size())));
    }
    const std::string keyword = words.empty() ? "" : fold(words[0]);
    if (keyword == "include") {
      read_file(file.parent_path() / options["input"]);
      return;
    }

    finish_block();
    keyword_ = keyword;
    is_generated_ = options.count("generate") > 0;
    is_of_nodes_ = fold(options["type"]) == "node";
    set_ = fold(options[keyword == "node" || keyword == "nset" ? "nset"
                        : keyword == "surface"                 ? "name"
                                                               : "elset"]);
    enter_scope(options.count("instance") > 0);
    if (keyword == "element")
      read_element_type(fold(options["type"]));
    if (keyword == "instance" && ++instances_ > 1)
      fail("The model has several instances. Write it without parts and assemblies.");
    if (keyword == "nset" && options.count("elset") > 0 && !options["elset"].empty())
      fail("*NSET with ELSET is not read. List the set's nodes.");
    for (const char *name :
         {"ngen", "nfill", "ncopy", "nmap", "elgen", "elcopy", "system", "tie", "equation", "mpc"})
      if (keyword == name)
        fail(fmt::format("{} is not read, and the mesh would be wrong without it. Write out one "
                         "connected mesh, in plain coordinates.",
                         words[0]));
    for (const char *name : {"boundary", "cload", "dload", "dsload", "material", "contact pair"})
      if (keyword == name)
        ignored_.insert(words[0]);
    if (!options["input"].empty())
      read_file(file.parent_path() / options["input"]);
  }

  /// A part and the assembly each have their own names, and Abaqus/CAE gives both the same ones.
  /// The assembly's are those that loads refer to, so a part's set then goes by "part." and its
  /// name.
  void enter_scope(bool names_instance) {
    is_in_assembly_ = is_in_assembly_ || keyword_ == "end instance";
    const bool defines_set = keyword_ == "nset" || keyword_ == "elset" || keyword_ == "surface";
    // The assembly's own nodes are reference points, with numbers of their own.
    if (is_in_assembly_ && keyword_ == "node")
      has_reference_points_ = true;
    if (is_in_assembly_ &&
        (keyword_ == "node" || (keyword_ == "nset" && has_reference_points_ && !names_instance)))
      keyword_.clear();
    if (!is_in_assembly_ || !defines_set || !assembly_sets_.insert(set_).second)
      return;
    const auto rename = [&](auto &sets) {
      if (auto entry = sets.extract(set_)) {
        entry.key() = "part." + set_;
        sets.insert(std::move(entry));
      }
    };
    rename(raw_.node_sets);
    rename(raw_.edge_sets);
    rename(element_sets_);
  }

  void read_element_type(const std::string &type) {
    static const std::regex surface("(cpe|cps|cpeg|m3d|s|stri|dc2d)([34689])[a-z5]*");
    static const std::regex line("(t2d|t3d)([23])h?|b[23]([12])[a-z]*");
    std::smatch match;
    const std::string name = type.substr(0, 20);
    if (name.rfind("cpe", 0) == 0 || name.rfind("cps", 0) == 0)
      raw_.state = name[2] == 'e' ? PlaneState::strain : PlaneState::stress;
    is_line_ = std::regex_match(name, match, line);
    if (is_line_)
      nodes_per_element_ = match[2].matched ? std::stoul(match[2]) : std::stoul(match[3]) + 1;
    else if (std::regex_match(name, match, surface))
      nodes_per_element_ = std::stoul(match[2]);
    else
      fail(fmt::format(
          "Elements of type '{}' are {}. Use plane ones, such as CPE3, CPE4, CPE6 or CPE8.", name,
          name.find("c3d") != std::string::npos ? "three-dimensional"
          : name.rfind("cax", 0) == 0           ? "axisymmetric"
                                                : "not known"));
  }

  void read_data(const std::string &line) {
    std::vector<std::string> fields = split(line, ',');
    if (!fields.empty() && fields.back().empty())
      fields.pop_back();
    if (fields.empty())
      return;
    if (keyword_ == "node")
      read_node(fields);
    else if (keyword_ == "element")
      read_element(fields);
    else if (keyword_ == "nset")
      read_members(fields, raw_.node_sets);
    else if (keyword_ == "elset")
      read_members(fields, element_sets_);
    else if (keyword_ == "surface" && is_of_nodes_)
      read_members({fields[0]}, raw_.node_sets);
    else if (keyword_ == "surface")
      read_faces(fields);
    else if (keyword_ == "instance" && fields.size() > 3)
      fail("The instance is rotated. Write the model without parts and assemblies.");
  }

  void read_node(std::vector<std::string> &fields) {
    if (fields.size() < 3)
      fail(
          "The node needs a number and two coordinates. The file may be truncated: save it again.");
    std::array<double, 3> position{};
    for (std::size_t i = 1; i < std::min<std::size_t>(fields.size(), 4); ++i) {
      // Fortran writes an exponent with D.
      std::replace_if(
          fields[i].begin(), fields[i].end(), [](char c) { return c == 'd' || c == 'D'; }, 'e');
      const std::optional<double> value = fields[i].empty() ? 0.0 : parse_number(fields[i]);
      if (!value)
        fail(fmt::format("'{:.40}' is not a coordinate. Write a number.", fields[i]));
      position[i - 1] = *value;
    }
    if (!raw_.nodes.emplace(id(fields[0]), position).second)
      fail(fmt::format("Node {} is defined twice. Write one part, with each number once.",
                       fields[0]));
    if (!set_.empty())
      raw_.node_sets[set_].insert(id(fields[0]));
  }

  /// An element may go on over several lines.
  void read_element(const std::vector<std::string> &fields) {
    for (const std::string &field : fields)
      pending_.push_back(id(field));
    if (pending_.size() <= nodes_per_element_)
      return;
    if (pending_.size() > nodes_per_element_ + 1)
      fail(fmt::format("Element {} does not have the {} nodes of its type. Mend it.", pending_[0],
                       nodes_per_element_));
    if (raw_.elements.count(pending_[0]) + lines_.count(pending_[0]) > 0)
      fail(fmt::format("Element {} is defined twice. Give each number once.", pending_[0]));

    const auto first = pending_.begin() + 1;
    const int corners = nodes_per_element_ == 3 || nodes_per_element_ == 6 ? 3 : 4;
    if (is_line_)
      lines_[pending_[0]] = {first, pending_.end()};
    else
      raw_.elements[pending_[0]] = {
          {first, first + corners},
          {first + corners, first + (nodes_per_element_ > 4 ? 2 * corners : corners)}};
    if (raw_.elements.size() > most_coarse_cells)
      fail(too_many_cells());
    if (!set_.empty())
      element_sets_[set_].insert(pending_[0]);
    pending_.clear();
  }

  void read_members(const std::vector<std::string> &fields,
                    std::map<std::string, std::set<Id>> &sets) {
    std::set<Id> members;
    if (is_generated_) {
      if (fields.size() < 2 || id(fields[1]) < id(fields[0]) ||
          id(fields[1]) - id(fields[0]) > most_generated)
        fail("GENERATE needs a first and a last number, ascending and within the mesh. Mend the "
             "line.");
      const Id step = fields.size() > 2 ? id(fields[2]) : 1;
      // A range may run over gaps in the numbering.
      const auto add_range = [&, first = id(fields[0]), last = id(fields[1])](const auto &known) {
        for (auto member = known.lower_bound(first); member != known.end() && member->first <= last;
             ++member)
          if ((member->first - first) % step == 0)
            members.insert(member->first);
      };
      if (keyword_ == "nset")
        add_range(raw_.nodes);
      else {
        add_range(raw_.elements);
        add_range(lines_);
      }
    } else
      for (const std::string &field : fields)
        members.merge(members_of(field, sets));
    sets[set_].merge(members);
  }

  void read_faces(const std::vector<std::string> &fields) {
    const std::string face = fields.size() > 1 ? fold(fields[1]) : "";
    if (face.size() != 2 || (face[0] != 's' && face[0] != 'e') || face[1] < '1' || face[1] > '4')
      fail("The surface needs a side, S1 to S4, after each element or set. Add it.");
    const auto side = static_cast<std::size_t>(face[1] - '1');
    for (const Id member : members_of(fields[0], element_sets_)) {
      const auto element = raw_.elements.find(member);
      if (element == raw_.elements.end() || side >= element->second.corners.size())
        fail(fmt::format("There is no element {} with a side {}. Mend the surface.", member,
                         fields[1]));
      const std::vector<Id> &corners = element->second.corners;
      raw_.edge_sets[set_].push_back({corners[side], corners[(side + 1) % corners.size()]});
    }
  }

  /// A number, or the name of an earlier set. Either may follow an instance's name and a dot.
  std::set<Id> members_of(const std::string &field,
                          const std::map<std::string, std::set<Id>> &sets) const {
    const std::string name = fold(unquoted(field));
    const std::string last = name.substr(name.rfind('.') + 1);
    for (const std::string &candidate : {name, last == name ? name : "part." + last, last}) {
      if (const auto set = sets.find(candidate); set != sets.end())
        return set->second;
      if (parse_number(candidate))
        return {id(candidate)};
    }
    fail(fmt::format("There is no set '{:.40}' before this line. Define it first.", field));
  }

  Id id(const std::string &field) const {
    const std::optional<double> value = parse_number(field);
    if (!value || *value < 1 || *value > 1e15 || *value != std::floor(*value))
      fail(fmt::format(
          "'{:.40}' is not the number of a node or element. Write a positive whole number.",
          field));
    return static_cast<Id>(*value);
  }

  static std::string unquoted(std::string text) {
    text.erase(std::remove(text.begin(), text.end(), '"'), text.end());
    return trim(text);
  }

  void finish_block() const {
    if (!pending_.empty())
      fail(fmt::format("Element {} has too few nodes. The file may be truncated: save it again.",
                       pending_[0]));
  }

  /// A set of line elements names edges, and one of plane elements a region.
  void resolve_sets() {
    for (const auto &[name, members] : element_sets_)
      for (const Id member : members)
        if (const auto line = lines_.find(member); line != lines_.end()) {
          // Abaqus puts a third node in the middle, and some programs put it last.
          raw_.edge_sets[name].push_back({line->second.front(), line->second.back()});
          raw_.edge_sets[name].push_back({line->second[0], line->second[1]});
        } else if (raw_.elements.count(member) > 0)
          raw_.element_sets[name].insert(member);
        else
          fail(
              fmt::format("The set '{}' has the element {}, which the file does not define. It may "
                          "be truncated: save it again.",
                          name, member));
  }

  void check_is_whole() const {
    std::set<Id> used;
    for (const auto &[number, element] : raw_.elements) {
      used.insert(element.corners.begin(), element.corners.end());
      used.insert(element.middles.begin(), element.middles.end());
    }
    const bool has_centres = nodes_per_element_ == 9;
    if (keyword_ == "node"
            ? raw_.elements.empty()
            : keyword_ == "element" && !has_centres && used.size() < raw_.nodes.size())
      fail("The file ends with nodes that no element uses. It may be truncated: save it again, or "
           "remove those nodes.");
  }

  RawMesh raw_;
  std::map<Id, std::vector<Id>> lines_;
  std::map<std::string, std::set<Id>> element_sets_;
  std::set<std::string> ignored_;
  std::string place_;
  unsigned files_read_ = 0;
  std::vector<std::filesystem::path> open_files_;
  unsigned instances_ = 0;
  bool is_in_assembly_ = false;
  bool has_reference_points_ = false;
  std::set<std::string> assembly_sets_;

  std::string keyword_;
  std::string set_;
  bool is_generated_ = false;
  bool is_of_nodes_ = false;
  bool is_line_ = false;
  std::size_t nodes_per_element_ = 0;
  std::vector<Id> pending_;
};

} // namespace

RawMesh read_abaqus_mesh(const std::filesystem::path &file) { return Reader().read(file); }

} // namespace weldtip
