#include "analysis/toe/drawn_crack.h"
#include "analysis/toe/elastic_joint.h"
#include "analysis/toe/toe_source.h"
#include "analysis/toe/weight_correction.h"
#include "analysis/unassessed_places.h"
#include "common/records.h"
#include "common/text.h"
#include "field/solved_toe.h"
#include "solver/joint_input.h"

#include <weldtip/errors.h>
#include <weldtip/joint_solver.h>

#include <algorithm>

namespace weldtip {
namespace {

class ToeFromGeometry final : public ToeSource {
public:
  ToeFromGeometry(const Parameters &file, const Parameters &section)
      : crack_(file), file_(crack_.uncracked), solver_(file_),
        is_flat_(section.text("Weight function") == "flat plate"),
        wanted_(fold(section.text("Toe"))) {
    if (!solver_.physics().is_linear())
      file.fail(nonlinear_parameters(file, solver_.physics()),
                "The weld toe models scale one elastic solution to every stress range, and with "
                "this the solution is not in proportion to the load.",
                "Remove it, or set Analysis = remaining life or assessment, which solve both ends "
                "of the cycle.");
    const Model &model = solver_.model();
    std::vector<std::string> names;
    for (const Toe &toe : model.toes)
      if (toe.nominal_stress > 0)
        names.push_back(toe.name);
    if (names.empty())
      file.fail({"Geometry/Model"}, "This joint has no rounded toe under a tensile nominal stress.",
                "Use a geometry with a toe and load it in tension, or give a Stress profile.");
    if (crack_.depth)
      follow_crack(section);
    const auto toe = std::find_if(model.toes.begin(), model.toes.end(), [&](const Toe &candidate) {
      return is_candidate(candidate.name, candidate.nominal_stress);
    });
    if (toe == model.toes.end())
      section.fail({"Toe"}, "The joint has no such toe in tension.",
                   "Use one of: " + join(names, ", ") + ".");
    outline(*toe, model.material ? *model.material : read_material(file.subsection("Material")));
    response_.found_crack = crack_.depth;
    add_pure_load(file_, "Kt_tension", "Nominal stress");
    add_pure_load(file_, "Kt_bending", "Bending stress");
  }

  ToeResponse response() const override { return response_; }

  void solve(const Context &context, Record &results) override {
    context.log("Solving the joint under its own load");
    solver_.converge(context);
    const std::vector<SolvedToe> &toes = solver_.state().solution.toes;
    const auto severity = [&](const SolvedToe &toe) {
      return is_candidate(toe.name, toe.nominal_stress) ? toe.peak_stress : -1;
    };
    // Of two toes that are alike within the tolerance, the first is taken.
    for (std::size_t i = 0; i < toes.size(); ++i)
      if (severity(toes[i]) > (1 + solver_.tolerance()) * severity(toes[index_]))
        index_ = i;
    if (!toes[index_].is_section_clear)
      throw NoResultError(
          "The toe's section runs into a crack tip's field, and the weight functions need the "
          "stress of an uncracked plate. Remove the crack, or name another toe.");
    response_ = respond(solver_.state().solution);

    results = solver_.results();
    const Record own = results.table("toes").rows[index_];
    results.table("toes").layout = Table::Layout::hidden;
    report_assessed_place("toe '" + toes[index_].name + "'", other_places(), results, results);
    Record &toe = results.record("toe");
    toe.title = "Toe '" + toes[index_].name + "'";
    toe.is_shown = true;
    toe.set_text("name", toes[index_].name);
    toe.set("Kt", quantity_of(own, "Kt"));
    for (PureLoad &load : pure_loads_)
      toe.set(load.key, pure_factor(load, own, context, results));
    toe.set("thickness", Quantity::given(response_.thickness, "mm"));
    if (response_.radius)
      toe.set("radius", Quantity::given(response_.radius, "mm"));
    if (!is_flat_)
      correction_ = solve_weight_correction(file_, solver_.model(), toes[index_], response_,
                                            context, results);
    response_.weight_correction = correction_.factor;
  }

  std::optional<std::pair<ToeResponse, double>> enriched_response() const override {
    ToeResponse enriched = respond(solver_.enriched_state().solution);
    enriched.weight_correction = correction_.factor;
    for (std::size_t i = 0; i < correction_.error.values.size(); ++i)
      enriched.weight_correction.values[i] += correction_.error.values[i] / solver_.error_factor();
    return std::pair(enriched, solver_.error_factor());
  }

private:
  /// Without a solver, it is the joint's own load, or one that the geometry does not take.
  struct PureLoad {
    std::string key;
    bool is_own = false;
    std::optional<JointSolver> solver = {};
  };

  bool is_candidate(const std::string &name, double nominal_stress) const {
    return nominal_stress > 0 && (wanted_.empty() || fold(name) == wanted_);
  }

  /// The cracks, and the toes that the life of this one does not cover: those with a higher stress,
  /// or of the other sign.
  std::vector<std::string> other_places() const {
    std::vector<std::string> places;
    for (const std::string &tip : solver_.tip_names())
      places.push_back("crack tip '" + tip + "'");
    const std::vector<SolvedToe> &toes = solver_.state().solution.toes;
    for (const SolvedToe &toe : toes)
      if (toe.nominal_stress <= 0 ||
          toe.peak_stress > (1 + 2 * solver_.tolerance()) * toes[index_].peak_stress)
        places.push_back("toe '" + toe.name + "'");
    return places;
  }

  /// Makes the cracked toe the wanted one.
  void follow_crack(const Parameters &section) {
    for (const Toe &toe : solver_.model().toes)
      if (std::count(crack_.other_toes.begin(), crack_.other_toes.end(), toe.name) == 0) {
        if (!is_candidate(toe.name, toe.nominal_stress))
          section.fail({"Toe"},
                       "The geometry has a crack at the toe '" + toe.name +
                           "', and this life would ignore it.",
                       "Load that toe in tension and leave Toe blank, or set Toe crack depth = 0.");
        wanted_ = fold(toe.name);
        return;
      }
  }

  /// What is known of the toe before the solve.
  void outline(const Toe &toe, const Material &material) {
    const Mesh &mesh = solver_.model().mesh;
    const Mesh::Edge &edge = mesh.boundaries.at(toe.boundary).front();
    const Arc arc = mesh.arc(edge);
    const WholeBody body(solver_.model(), material);
    response_.material =
        body.materials().materials[body.materials().of_cells[mesh.cells_of_edges().at(edge)]];
    response_.radius = arc.radius();
    response_.thickness =
        body.thickness(toe_section(toe, {arc.point(0.5), perpendicular(arc.tangent(0.5))}, body));
  }

  void add_pure_load(const Parameters &file, const std::string &key, const std::string &name) {
    const Parameters loading = file.subsection("Loading");
    PureLoad &load = pure_loads_.emplace_back(PureLoad{key});
    if (!loading.was_read(name))
      return;
    std::map<std::string, std::string> values{{"Postprocess/List", ""}};
    load.is_own = true;
    for (const char *other : {"Nominal stress", "Bending stress", "Transverse force", "Pressure"}) {
      values[std::string("Loading/") + other] = other == name ? "1" : "0";
      load.is_own =
          load.is_own && (other == name || !loading.was_read(other) || loading.number(other) == 0);
    }
    if (!load.is_own)
      load.solver.emplace(file.with(values));
  }

  Quantity pure_factor(PureLoad &load, const Record &own, const Context &context,
                       Record &results) const {
    if (load.is_own)
      return quantity_of(own, "Kt");
    if (load.solver) {
      context.log("Solving the joint for " + load.key);
      load.solver->converge(context);
      Record pure = load.solver->results();
      results.copy_warnings(pure);
      for (const Record &toe : pure.table("toes").rows)
        if (toe.text("name") == own.text("name"))
          return quantity_of(toe, "Kt");
    }
    results.record("toe").note("There is no " + load.key +
                               ": the geometry does not take that load.");
    return Quantity::computed({}, "");
  }

  ToeResponse respond(const Solution &solution) const {
    const SolvedToe &toe = solution.toes[index_];
    ToeResponse response{solution.materials[solution.field->near(toe.peak.origin()).material],
                         {},
                         toe.thickness,
                         toe.peak_stress / toe.nominal_stress,
                         toe.radius};
    // The points grow in number with the degree, so that the estimates see the error between them.
    const int intervals = 100 * static_cast<int>(solution.field->degree());
    for (int i = 0; i <= intervals; ++i) {
      const double depth = toe.thickness * std::pow(1.0 * i / intervals, 3);
      response.stress.add(depth, solution.section_stress(toe, depth) / toe.nominal_stress);
    }
    return response;
  }

  DrawnCrack crack_;
  Parameters file_;
  JointSolver solver_;
  bool is_flat_;
  WeightCorrection correction_;
  std::string wanted_;
  std::size_t index_ = 0;
  ToeResponse response_;
  std::vector<PureLoad> pure_loads_;
};

} // namespace

std::unique_ptr<ToeSource> ToeSource::from_geometry(const Parameters &file,
                                                    const Parameters &section) {
  return std::make_unique<ToeFromGeometry>(file, section);
}

} // namespace weldtip
