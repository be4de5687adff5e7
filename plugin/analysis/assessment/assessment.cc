#include "analysis/assessment/design_cases.h"
#include "analysis/assessment/growth_method.h"
#include "analysis/assessment/idealised_joints.h"
#include "analysis/assessment/nonlinear_rules.h"
#include "analysis/assessment/present_assessment.h"
#include "analysis/assessment/verdict.h"
#include "analysis/toe/elastic_joint.h"
#include "common/records.h"
#include "common/text.h"
#include "fatigue/design/details.h"
#include "meshing/weld_places.h"
#include "postprocess/large_rotations.h"
#include "solver/joint_input.h"

#include <weldtip/analysis.h>
#include <weldtip/errors.h>

#include <fmt/core.h>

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
    section.choice(
        "Governing method", by_the_rule, choices,
        "It governs wherever it has a result, and the rule of doc/assessment.md elsewhere.");
    DesignCode::declare_parameters(section);
    declare_design_cases(section);
    DesignLoad::declare_parameters(section);
    GrowthMethod::declare_parameters(section);
  }

  explicit Assessment(Parameters section) : section_(std::move(section)) {}

  void prepare(const Parameters &file) override {
    model_ = drawn_model(file);
    material_ = model_.material ? *model_.material : read_material(file.subsection("Material"));
    code_.emplace(section_, material_);
    load_.emplace(section_, model_.load);
    const std::optional<PlacedCrack> found =
        PlacedCrack::read(file.subsection("Remaining life"), model_);
    cases_ =
        read_design_cases(section_, model_, places_with(found), *code_, load_->largest_share());
    read_methods(file, found);
    for (const DesignCase &own : cases_)
      for (const auto &[name, method] : methods_)
        add_check(own, name, *method);
    rules_.emplace(file, model_, *load_, checks_);
    if (growth_)
      growth_->prepare(cases_);
    try {
      joints_.emplace(quick_settings(file), elastic_model(file, model_), cases_, checks_,
                      rules_->shares());
    } catch (const ParameterError &) {
      throw;
    } catch (const InputError &error) {
      file.fail({"Geometry/Model", "Assessment/Methods"},
                "The joint cannot be meshed in the shape that a method needs.", error.what());
    }
    if (std::none_of(checks_.begin(), checks_.end(), std::mem_fn(&Check::has_result)))
      section_.fail({"Methods"}, "No method applies to any place of this joint.", objections());
    if (!section_.is_default("Detail class") && !applies("nominal stress"))
      section_.fail({"Detail class", "Methods"}, "No place is assessed by its nominal stress.",
                    "List that method, and give Nominal stress over load for a root.");
    if (!preferred_.empty() && !applies(preferred_))
      section_.fail({"Governing method", "Methods"}, "This method is not used at any place.",
                    "List it under Methods, or choose one that applies. " + objections());
  }

  void run(const Context &context, Record &results) override {
    for (const auto &[name, method] : methods_)
      if (applies(name))
        method->solve(context);
    joints_->solve(context);
    rules_->drop_modelled_misalignment();
    for (Check &check : checks_)
      if (check.method == "sqrt J" && load_->has_cycles_off_zero())
        check.stress.more.warn("The curve of sqrt J is for R = 0, and cycles of the service load "
                               "have other ratios. A higher mean load may shorten the life.");

    Record assessment;
    const Check &governing = add_verdict(cases_, checks_, *load_, preferred_, assessment);
    assessment.set("survival_probability", Quantity::given(97.7, "%"));
    assessment.set("load", load_->largest_range());
    assessment.set("required_cycles", Quantity::given(load_->required_cycles(), "cycles"));
    assessment.set_text("code", code_->title());
    if (const std::optional<double> cycles = load_->cycles_per_repeat()) {
      assessment.set("cycles_per_repeat", Quantity::given(cycles, "cycles"));
      Quantity repeats = quantity_of(assessment, "cycles");
      repeats.unit = "repeats";
      if (repeats.value) {
        *repeats.value /= *cycles;
        repeats.error = repeats.error.value_or(0) / *cycles;
      }
      assessment.set("repeats", repeats);
    }
    warn_of_range(governing, assessment);
    rules_->add_remarks(assessment);
    results.record("assessment") = std::move(assessment);
    if (governing.plugin == growth_.get())
      results.record("crack_growth") = growth_->results_of(governing.own->place);
    if (std::optional<Record> joint = joints_->results_for(governing)) {
      if (!rules_->physics().has_large_rotation)
        warn_of_second_order(*joint, load_->largest_range().value.value(),
                             results.record("assessment"));
      results.record("joint") = std::move(*joint);
    }
  }

  void present(const Record &results, Presentation &shown) const override {
    present_assessment(results, model_, shown);
    shown.sources.push_back(code_source(*code_));
    for (const auto &[name, method] : methods_)
      for (const std::string &source :
           applies(name) ? method->sources() : std::vector<std::string>())
        if (std::count(shown.sources.begin(), shown.sources.end(), source) == 0)
          shown.sources.push_back(source);
  }

private:
  static constexpr const char *by_the_rule = "by the rule";

  /// What the user left alone is set for an assessment. No method reads the plastic zones, and a
  /// life of two digits needs no stress of four.
  Parameters quick_settings(const Parameters &file) const {
    std::map<std::string, std::string> values;
    if (!file.is_written("Postprocess/List"))
      values["Postprocess/List"] = options().output_folder.empty() ? "" : "visualization";
    if (!file.is_written("Solver/Tolerance"))
      values["Solver/Tolerance"] = "5e-3";
    return file.with(values);
  }

  /// A crack on a plain surface is a place of its own.
  std::vector<WeldPlace> places_with(const std::optional<PlacedCrack> &found) const {
    std::vector<WeldPlace> places = find_weld_places(model_);
    if (found && !found->place)
      places.push_back({found->name, WeldPlace::Kind::toe, found->mouth,
                        perpendicular(found->direction), found->direction, pi, std::nullopt,
                        found->thickness,
                        WeldDetail{found->name, WeldDetail::Type::crack, found->mouth}});
    return places;
  }

  static std::string usual_name(const std::string &method) {
    return method == GrowthMethod::other_name ? GrowthMethod::name : method;
  }

  void read_methods(const Parameters &file, const std::optional<PlacedCrack> &found) {
    const Parameters fatigue = file.subsection("Fatigue");
    bool lists_growth = false;
    for (const std::string &name : section_.texts("Methods")) {
      if (usual_name(name) == GrowthMethod::name) {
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

    const auto is_crack = [](const DesignCase &own) {
      return type_of(own.place) == WeldDetail::Type::crack;
    };
    if (lists_growth || found || std::all_of(cases_.begin(), cases_.end(), is_crack)) {
      growth_ = std::make_shared<GrowthMethod>(file, model_, *load_, found, lists_growth);
      methods_.emplace_back(GrowthMethod::name, growth_);
    } else if (const auto crack = std::find_if(cases_.begin(), cases_.end(), is_crack);
               crack != cases_.end())
      file.fail({"Geometry/Model", "Assessment/Methods"},
                "The joint has the crack '" + crack->place.name +
                    "', and the curves of these methods are for sound welds.",
                "List `crack growth` under Assessment/Methods, set Analysis = remaining life, or "
                "remove the crack.");
    if (methods_.empty())
      section_.fail({"Methods"}, "There is no method.", "List at least one.");
    if (const std::string name = section_.text("Governing method"); name != by_the_rule)
      preferred_ = usual_name(name);
  }

  void add_check(const DesignCase &own, const std::string &name, DesignMethod &method) {
    const bool grows = &method == growth_.get();
    Check &check =
        checks_.emplace_back(Check{&own, name, &method,
                                   !grows && type_of(own.place) == WeldDetail::Type::crack
                                       ? "Its curve is for sound welds, and this is a crack."
                                       : method.objection(own)});
    check.is_of_crack = grows && growth_->is_cracked(own.place);
  }

  bool applies(const std::string &method) const {
    return std::any_of(checks_.begin(), checks_.end(), [&](const Check &check) {
      return check.method == method && check.has_result();
    });
  }

  std::string objections() const {
    std::set<std::string> all;
    for (const Check &check : checks_)
      if (!check.has_result())
        all.insert(check.method + ": " + check.objection);
    return join({all.begin(), all.end()}, " ");
  }

  /// The codes' curves are for a nominal stress that stays elastic.
  void warn_of_range(const Check &governing, Record &assessment) const {
    const double ratio = governing.own->stress_ratio;
    const double range = std::abs(governing.own->plate_stress.value_or(0)) * load_->largest_share();
    if (const double peak = range * std::max(1.0, -ratio) / (1 - ratio);
        peak > material_.yield_strength)
      assessment.warn(fmt::format(
          "The nominal stress reaches {:.3g} MPa, above the yield strength of {:g} MPa. The curves "
          "are for joints that stay elastic: check Material/Yield strength and the load.",
          peak, material_.yield_strength));
    if (code_->name() == DesignCode::Name::eurocode && section_.is_default("Strength factor"))
      assessment.warn(
          "The partial factor on the strength is 1. Eurocode 3 recommends that only where damage "
          "is tolerated and of low consequence: set Assessment/Strength factor.");
    if (load_->is_variable() && section_.text("Residual stress") != "high")
      assessment.warn("The mean stress factor is that of Assessment/Stress ratio for every cycle. "
                      "Set that to the highest ratio of those that do damage.");
  }

  Parameters section_;
  std::vector<std::pair<std::string, std::shared_ptr<DesignMethod>>> methods_;
  /// Null unless it is one of those.
  std::shared_ptr<GrowthMethod> growth_;
  std::string preferred_;
  Model model_;
  Material material_;
  std::optional<DesignCode> code_;
  std::optional<DesignLoad> load_;
  std::vector<DesignCase> cases_;
  std::vector<Check> checks_;
  std::optional<NonlinearRules> rules_;
  std::optional<IdealisedJoints> joints_;
};

WELDTIP_REGISTER_PLUGIN(Assessment, "assessment",
                        "The design life, mean life and utilisation of every toe and root, by the "
                        "methods of the design codes. `Loading` is the range.");

} // namespace

} // namespace weldtip
