#include "analysis/assessment/assessment_warnings.h"
#include "analysis/assessment/growth_method.h"
#include "analysis/assessment/present_assessment.h"
#include "analysis/assessment/verdict_record.h"
#include "common/text.h"
#include "meshing/weld_places.h"
#include "postprocess/large_rotations.h"

#include <weldtip/analysis.h>
#include <weldtip/design_rules.h>

#include <algorithm>
#include <set>

namespace weldtip {
namespace {

class Assessment : public Analysis {
public:
  static void declare_parameters(const Declarations &section) {
    std::vector<std::string> choices = Registry<FatigueModel>::names();
    choices.emplace_back(GrowthMethod::other_name);
    section.choices("Methods",
                    "nominal stress, hot-spot stress, notch stress, strain energy density, sqrt J",
                    choices,
                    "Each is used at every place that it applies to. The models of a weld toe life "
                    "or a comparison are refused. Their own parameters are "
                    "under `Fatigue`, and those of `crack growth` under `Remaining life`. A crack "
                    "that is placed there gets that method, whether or not it is listed.");
    choices.insert(choices.begin(), by_the_rule);
    section.choice("Governing method", by_the_rule, choices,
                   "One method for the whole joint. By the rule, the design life is the lesser of "
                   "the lives by nominal stress and by notch stress. A place at which the chosen "
                   "method has no result keeps the rule.");
    DesignCode::declare_parameters(section);
    AssessedPlaces::declare_parameters(section);
    section.number("Required cycles", {}, "cycles", Range::closed(1, 1e13),
                   "The service that the joint must last. Under a spectrum or a history it counts "
                   "the cycles of all ranges. If blank, 2e6, or one repeat of such a load.");
    section.number("Required repeats", {}, "", Range::closed(1e-6, 1e12),
                   "The same as a number of repeats of the spectrum or the history.");
    GrowthMethod::declare_parameters(section);
  }

  explicit Assessment(Parameters section) : section_(std::move(section)) {}

  void prepare(const Parameters &file) override {
    // No method reads the plastic zones, which the usual postprocessors compute.
    LoadedJoint loaded = LoadedJoint::read(
        file.is_written("Postprocess/List")
            ? file
            : file.with(
                  {{"Postprocess/List", options().output_folder.empty() ? "" : "visualization"}}));
    read_required_service(loaded.history);
    const std::optional<PlacedCrack> found =
        PlacedCrack::read(file.subsection("Remaining life"), loaded.model);
    std::vector<WeldPlace> drawn = places_with(loaded.model, found);
    const bool lists_growth = read_methods(file.subsection("Fatigue"));
    joint_.emplace(std::move(loaded), std::move(drawn), methods_);
    prepare_growth(found, lists_growth);
    joint_->prepare();
    refuse_settings_without_effect();
    uncracked_joint_ = joint_->drawn_uncracked();
  }

  void run(const Context &context, Record &results) override {
    for (const auto &[name, method] : methods_)
      if (joint_->applies(name))
        method->solve(context);
    joint_->solve(context);
    if (growth_)
      growth_->solve(context, joint_->checks);
    if (uncracked_joint_) {
      context.log("Comparing with the same joint drawn without its crack");
      uncracked_joint_->solve(context);
    }

    const Verdict verdict(*joint_, uncracked_joint_.get(), required_, chosen_method_);
    Record &assessment = results.record("assessment") = verdict_record(verdict, *joint_);
    warn_of_verdict(verdict, *joint_, chosen_method_, assessment);
    warn_of_unused_settings(*joint_, methods_);
    joint_->rules->add_remarks(assessment);
    const Check &governing = *verdict.governing().check;
    if (governing.plugin == nullptr)
      results.record("crack_growth") = growth_->results_of(governing.place->place());
    const bool is_of_joint = std::any_of(joint_->checks.begin(), joint_->checks.end(),
                                         [&](const Check &check) { return &check == &governing; });
    if (std::optional<Record> solved =
            (is_of_joint ? *joint_ : *uncracked_joint_).solves->results_for(governing)) {
      const LoadedJoint &loaded = joint_->joint;
      if (!joint_->rules->physics().has_large_rotation)
        warn_of_second_order(*solved, loaded.largest_range() * loaded.model.load.value, assessment);
      results.record("joint") = std::move(*solved);
    }
  }

  void present(const Record &results, Presentation &shown) const override {
    present_assessment(results, joint_->joint.model, shown);
    const auto cite = [&](const std::vector<std::string> &sources) {
      shown.sources.insert(shown.sources.end(), sources.begin(), sources.end());
    };
    cite({joint_->places.codes().front().citation()});
    for (const auto &[name, method] : methods_)
      if (joint_->applies(name))
        cite(method->sources());
    if (joint_->applies(method_names::crack_growth))
      cite(growth_->sources());
  }

private:
  static constexpr const char *by_the_rule = "by the rule";

  /// A crack on a plain surface is a place of its own.
  static std::vector<WeldPlace> places_with(const Model &model,
                                            const std::optional<PlacedCrack> &found) {
    std::vector<WeldPlace> places = find_weld_places(model);
    if (found && !found->place)
      places.push_back({found->name, WeldPlace::Kind::toe, found->mouth,
                        perpendicular(found->direction), found->direction, pi, std::nullopt,
                        found->thickness,
                        WeldDetail{found->name, WeldDetail::Type::crack, found->mouth}});
    return places;
  }

  static std::string usual_name(const std::string &method) {
    return method == GrowthMethod::other_name ? method_names::crack_growth : method;
  }

  void read_required_service(const LoadHistory &history) {
    required_ = {section_.optional_number("Required cycles"),
                 section_.optional_number("Required repeats")};
    if (required_.repeats && (required_.cycles || !history.is_table()))
      section_.fail({"Required repeats", "Required cycles"},
                    required_.cycles ? "Both give the required service."
                                     : "A constant range has no repeats.",
                    "Set Required cycles alone, or for a spectrum or a history one of the two.");
    if (!history.is_table())
      required_.cycles = section_.number_or("Required cycles", SNCurve::reference_cycles);
    else if (!required_.cycles)
      required_.repeats = section_.number_or("Required repeats", 1);
  }

  /// Returns whether crack growth is listed.
  bool read_methods(const Parameters &fatigue) {
    if (const std::string name = section_.text("Governing method"); name != by_the_rule)
      chosen_method_ = usual_name(name);
    bool lists_growth = false;
    for (const std::string &name : section_.texts("Methods")) {
      if (usual_name(name) == method_names::crack_growth) {
        lists_growth = true;
        continue;
      }
      const std::shared_ptr<FatigueModel> model = Registry<FatigueModel>::create(name, fatigue);
      std::shared_ptr<DesignMethod> method = std::dynamic_pointer_cast<DesignMethod>(model);
      if (!method)
        section_.fail({"Methods"}, "'" + name + "' is not a method of an assessment.",
                      "Use it in a joint comparison or a weld toe life.");
      method->read_shared_parameters(fatigue);
      if (std::none_of(methods_.begin(), methods_.end(),
                       [&](const auto &known) { return known.first == name; }))
        methods_.emplace_back(name, std::move(method));
    }
    return lists_growth;
  }

  void prepare_growth(const std::optional<PlacedCrack> &found, bool is_listed) {
    const Parameters file = section_.top();
    const std::vector<AssessedPlace> &places = joint_->places.all();
    const auto is_crack = [](const AssessedPlace &place) {
      return type_of(place.place()) == WeldDetail::Type::crack;
    };
    if (is_listed || found || std::all_of(places.begin(), places.end(), is_crack)) {
      if (joint_->joint.history.channels() > 1)
        file.fail({"Loading/History", "Assessment/Methods"},
                  "The history has several channels, and a growing crack can follow only one load.",
                  "Set Loading/Column to the one that all loads follow, or assess the sound joint "
                  "without `crack growth`.");
      const double required_cycles = required_.cycles.value_or(
          required_.repeats.value_or(1) * joint_->joint.history.cycles().count());
      growth_.emplace(joint_->joint, found, is_listed, required_cycles)
          .prepare(joint_->places, joint_->checks);
    } else if (const auto crack = std::find_if(places.begin(), places.end(), is_crack);
               crack != places.end())
      file.fail({"Geometry/Model", "Assessment/Methods"},
                "The joint has the crack '" + crack->place().name +
                    "', and the curves of these methods are for sound welds.",
                "List `crack growth` under Assessment/Methods, set Analysis = remaining life, or "
                "remove the crack.");
    if (methods_.empty() && !growth_)
      section_.fail({"Methods"}, "There is no method.", "List at least one.");
  }

  void refuse_settings_without_effect() const {
    const std::vector<Check> &checks = joint_->checks;
    if (std::none_of(checks.begin(), checks.end(), std::mem_fn(&Check::has_result)))
      section_.fail({"Methods"}, "No method applies to any place of this joint.", objections(""));
    const bool has_classed_surface =
        std::any_of(checks.begin(), checks.end(), [](const Check &check) {
          return check.place->place().kind == WeldPlace::Kind::surface &&
                 !check.place->design_case.detail_class.empty();
        });
    if (!section_.is_default("Detail class") && !joint_->applies(method_names::nominal_stress) &&
        !has_classed_surface) {
      const std::string reasons = objections(method_names::nominal_stress);
      section_.fail({"Detail class", "Methods"}, "No place is assessed by its nominal stress.",
                    reasons.empty() ? "List that method, or remove the class." : reasons);
    }
    if (!chosen_method_.empty() && !joint_->applies(chosen_method_))
      section_.fail({"Governing method", "Methods"}, "This method is not used at any place.",
                    "List it under Methods, or choose one that applies. " +
                        objections(chosen_method_));
  }

  /// Why a method, or with a blank name each method, has no result at some places.
  std::string objections(const std::string &method) const {
    std::set<std::string> all;
    for (const Check &check : joint_->checks)
      if (!check.has_result() && (method.empty() || check.method == method))
        all.insert((method.empty() ? check.method + ": " : "") + check.objection);
    return join({all.begin(), all.end()}, " ");
  }

  Parameters section_;
  StressMethods methods_;
  /// The user's governing method. It is blank if the rule decides.
  std::string chosen_method_;
  RequiredService required_;
  std::optional<CheckedJoint> joint_;
  /// A joint with a drawn toe crack is also assessed without it. This is null for any other.
  std::unique_ptr<CheckedJoint> uncracked_joint_;
  std::optional<GrowthMethod> growth_;
};

WELDTIP_REGISTER_PLUGIN(Assessment, "assessment",
                        "The design life, mean life and utilisation of every toe and root, by the "
                        "methods of the design codes. `Loading` is the range.");

} // namespace

} // namespace weldtip
