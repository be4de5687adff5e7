#include "analysis/life_text.h"
#include "analysis/remaining_life/growth_material.h"
#include "analysis/remaining_life/path_life.h"
#include "analysis/remaining_life/path_results.h"
#include "analysis/remaining_life/placed_crack.h"
#include "analysis/remaining_life/present_paths.h"
#include "analysis/remaining_life/surface_crack.h"
#include "common/records.h"
#include "common/text.h"
#include "meshing/weld_places.h"
#include "solver/joint_input.h"

#include <weldtip/analysis.h>

#include <algorithm>
#include <ostream>

namespace weldtip {
namespace {

class RemainingLife : public Analysis {
public:
  static void declare_parameters(const Declarations &section) {
    GrowthLimits::declare_parameters(section);
    PathLife::declare_parameters(section);
    section.number("Required cycles", {}, "cycles", Range::closed(1, 1e12),
                   "If set, the results say whether the life is that long, and how large a crack "
                   "would last it.");
    PlacedCrack::declare_parameters(section);
    GrowthConditions::declare_parameters(section);
  }

  explicit RemainingLife(Parameters section)
      : section_(std::move(section)), required_(section_.optional_number("Required cycles")) {}

  void prepare(const Parameters &file) override {
    model_ = drawn_model(file);
    const std::optional<PlacedCrack> placed = PlacedCrack::read(section_, model_);
    find_other_toes(placed);
    const bool is_surface_crack = placed && placed->length;
    if (placed && !is_surface_crack)
      model_ = placed->cut_into(model_, section_);
    const std::vector<GrowthSite> sites =
        is_surface_crack ? std::vector<GrowthSite>{{"the crack", placed->tip()}}
                         : sites_of_tips(model_);
    conditions_.emplace(section_, model_.load, growth_material(file, model_, sites));
    if (is_surface_crack) {
      surface_.emplace(file, model_, *placed, *conditions_, required_);
      return;
    }
    if (model_.tips.empty())
      section_.fail(
          {"Crack depth", "Crack place", "Crack position"},
          "The joint has no crack of its own, and none is placed.",
          "Set Crack depth, and Crack place or Crack position." +
              (other_toes_.empty() ? "" : " Its toes are: " + join(other_toes_, ", ") + "."));
    FadingBounds fading;
    fading.cycles = std::max(fading.cycles, required_.value_or(0));
    paths_.emplace(file, model_, *conditions_, fading);
  }

  void run(const Context &context, Record &results) override {
    Record life;
    if (surface_) {
      surface_->run(context, life);
      name_other_toes(life);
      name_loads(model_, conditions_->largest_range(), life);
      results.record("remaining_life") = std::move(life);
      return;
    }
    paths_->run(context, life, options().output_folder.empty() ? nullptr : &frames_);
    frames_.add_plots(life);
    if (required_ && paths_->paths().end != GrowthEnd::unfinished)
      report_required_cycles(paths_->paths(), *conditions_, *required_, life);
    name_other_toes(life);
    name_loads(model_, conditions_->largest_range(), life);
    results.record("remaining_life") = std::move(life);
  }

  void present(const Record &results, Presentation &shown) const override {
    const auto *const life = find_in<Record>(results, "remaining_life");
    if (life == nullptr)
      return;
    add_life_symbols(shown);
    if (surface_)
      surface_->present(*life, shown);
    else
      present_paths(*life, model_, shown);
    for (const std::string &source : conditions_->sources())
      shown.sources.push_back(source);
  }

  Streams streams() const override {
    if (frames_.is_empty())
      return {};
    return {{"remaining_life.pvd",
             [text = frames_.collection()](std::ostream &file) { file << text; }}};
  }

private:
  void find_other_toes(const std::optional<PlacedCrack> &placed) {
    has_cracked_toe_ = placed && placed->place;
    for (const WeldPlace &place : find_weld_places(model_))
      if (place.kind == WeldPlace::Kind::toe &&
          !(has_cracked_toe_ && place.name == placed->place->name))
        other_toes_.push_back(place.name);
  }

  /// A user who has placed a crack at one toe has chosen that toe, so the others get only a note.
  void name_other_toes(Record &life) const {
    if (other_toes_.empty())
      return;
    const std::string roots = life.text("not_assessed");
    life.set_text("not_assessed", (roots.empty() ? "" : roots + "; ") + join(other_toes_, "; "));
    life.warn("The life is that of the cracks alone. A new crack may start sooner at: " +
                  join(other_toes_, ", ") + ". Analysis = assessment covers those toes.",
              has_cracked_toe_ ? Record::Warning::Kind::note : Record::Warning::Kind::doubt);
  }

  Parameters section_;
  std::optional<double> required_;
  Model model_;
  std::optional<GrowthConditions> conditions_;
  std::vector<std::string> other_toes_;
  bool has_cracked_toe_ = false;
  /// The run is one of these two.
  std::optional<SurfaceCrackLife> surface_;
  std::optional<PathLife> paths_;
  StepFrames frames_;
};

WELDTIP_REGISTER_PLUGIN(RemainingLife, "remaining life",
                        "Grows the joint's own cracks, and one that is placed in it, until they "
                        "end its life. `Loading` is the range.");

} // namespace

} // namespace weldtip
