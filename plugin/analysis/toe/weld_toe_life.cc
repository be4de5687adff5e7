#include "analysis/toe/present_toe.h"
#include "analysis/toe/toe_source.h"
#include "common/error_estimates.h"
#include "fatigue/toe/toe_model.h"
#include "input/table_settings.h"
#include "load/load_aliases.h"

#include <weldtip/analysis.h>

#include <fmt/core.h>

namespace weldtip {
namespace {

class WeldToeLife : public Analysis {
public:
  static void declare_parameters(const Declarations &section) {
    section.choices("Models", "A, B, C, D, A', B', C', D', E", Registry<FatigueModel>::names(),
                    "The weld toe models. Each gives an S-N curve.");
    section.text("Toe", "", "Its name. If blank, that with the largest stress.");
    section.choice("Weight function", "solved", {"solved", "flat plate"},
                   "Whether the flat plate's is corrected by solving the joint with toe cracks of "
                   "several depths.");
    section.path("Stress profile",
                 "A table with the columns `depth` and `stress`, from the toe to the plate's "
                 "far side. It takes the place of the joint, and nothing is solved.");
    TableSettings::declare_parameters(section);
    section.number("Profile nominal stress", {}, "MPa", Range::positive(),
                   "Under which that profile holds.");
    section.number("Profile toe radius", {}, "mm", Range::closed(1e-6, 1e6),
                   "For initiation from that profile.");
  }

  explicit WeldToeLife(Parameters section) : section_(std::move(section)) {}

  void prepare(const Parameters &file) override {
    loading_of(file, "Fatigue/Weld toe");
    const Parameters fatigue = file.subsection("Fatigue");
    for (const std::string &name : section_.texts("Models")) {
      models_.emplace_back(name, Registry<FatigueModel>::create(name, fatigue));
      if (!models_.back().second->needs_toe())
        section_.fail({"Models"}, "'" + name + "' is not a model of a weld toe.",
                      "Use it in a joint comparison or an assessment.");
      models_.back().second->read_shared_parameters(fatigue);
    }
    if (models_.empty())
      section_.fail({"Models"}, "There is no model.", "List at least one.");
    source_ = section_.path("Stress profile").empty() ? ToeSource::from_geometry(file, section_)
                                                      : ToeSource::from_profile(file, section_);
    read_found_crack(fatigue.subsection("Weld toe"));
    for (const auto &[name, model] : models_) {
      if (found_crack_ && !model->takes_found_crack())
        section_.fail({"Models"},
                      "The model '" + name + "' cannot start from a crack that is there.",
                      "Leave it out, or remove the crack.");
      model->check_toe(with_crack(source_->response()));
    }
  }

  void run(const Context &context, Record &results) override {
    source_->solve(context, results);
    if (found_crack_)
      results.record("toe").set("found_crack_depth", Quantity::given(found_crack_, "mm"));
    const FatigueInput input{{}, {}, with_crack(source_->response())};
    const auto enriched = source_->enriched_response();
    for (const auto &[name, model] : models_) {
      context.log("Model " + name);
      Record lives;
      model->evaluate(input, lives);
      if (enriched) {
        Record better;
        if (const auto *const own = dynamic_cast<const ToeModel *>(model.get()))
          own->evaluate_once(with_crack(enriched->first), better);
        else
          model->evaluate({{}, {}, with_crack(enriched->first)}, better);
        add_error_estimates(lives, better, enriched->second);
      }
      if (name == "C'" || name == "D'" || name == "E")
        lives.warn("The models C', D' and E may be unsafe: with their published constants they "
                   "gave 3, 8 and 5 times the lives of one test series.");
      add_model(name, lives, results);
    }
  }

  void present(const Record &results, Presentation &shown) const override {
    const Parameters toe = section_.top().subsection("Fatigue/Weld toe");
    present_toe_life(
        results, toe.was_read("Stress ratio") ? toe.optional_number("Stress ratio") : std::nullopt,
        shown);
  }

private:
  void read_found_crack(const Parameters &settings) {
    found_crack_ = settings.optional_number("Found crack depth");
    const std::optional<double> drawn = source_->response().found_crack;
    if (found_crack_ && drawn && *found_crack_ != *drawn)
      settings.fail({"Found crack depth"},
                    fmt::format("The geometry has a toe crack of {:g} mm.", *drawn),
                    "Remove one of the two.");
    if (drawn)
      found_crack_ = drawn;
  }

  ToeResponse with_crack(ToeResponse toe) const {
    toe.found_crack = found_crack_;
    return toe;
  }

  static void add_model(const std::string &name, Record &own, Record &results) {
    Table &lives = results.table("lives");
    lives.labels = {"model", "stress_range"};
    Table &curves = results.table("curves");
    curves.layout = Table::Layout::lines;
    curves.title = "Cycles by each model, with no survival probability. lives.csv has each one's "
                   "error estimate";
    curves.digits = 3;
    curves.is_in_json = false;

    std::vector<Record> &rows = own.table("lives").rows;
    curves.rows.resize(std::max(curves.rows.size(), rows.size()));
    for (std::size_t i = 0; i < rows.size(); ++i) {
      Record &life = rows[i];
      life.title = name + " at " + life.title;
      life.entries().push_front({"model", name});
      curves.rows[i].set("stress_range", Quantity::given(life.number("stress_range"), "MPa"));
      if (const Entry *const cycles = life.find("cycles"))
        curves.rows[i].entries().push_back({name, cycles->value});
      curves.rows[i].copy_warnings(life);
      lives.rows.push_back(std::move(life));
    }

    Table &models = results.table("models");
    models.layout = Table::Layout::lines;
    models.title = "Where each model starts and ends, and its growth law";
    Record &row = models.rows.emplace_back();
    row.set_text("model", name);
    for (Entry &entry : own.entries())
      if (entry.key != "lives")
        row.entries().push_back(std::move(entry));
    results.copy_warnings(own);
  }

  Parameters section_;
  std::vector<std::pair<std::string, std::unique_ptr<FatigueModel>>> models_;
  std::unique_ptr<ToeSource> source_;
  std::optional<double> found_crack_;
};

WELDTIP_REGISTER_PLUGIN(
    WeldToeLife, "weld toe life",
    "S-N curves of a weld toe by crack growth, closure and initiation models. The "
    "joint's `Loading` gives the kind of load, and `Fatigue/Weld toe` its size.");

} // namespace
} // namespace weldtip
