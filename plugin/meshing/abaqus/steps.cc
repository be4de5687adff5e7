#include "common/text.h"
#include "meshing/abaqus/amplitude.h"
#include "meshing/abaqus/step_loads.h"

#include <weldtip/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip::abaqus {
namespace {

struct Step {
  const Block *head;
  const Block *procedure = nullptr;
  std::vector<const Block *> blocks = {};

  bool is(const char *keyword) const { return procedure != nullptr && procedure->is(keyword); }
  bool is_static() const { return is("static"); }

  /// In Abaqus, such a step starts without load, and leaves nothing to the steps that follow.
  bool is_perturbation() const {
    static const std::set<std::string> linear{
        "buckle",         "complexfrequency", "frequency",          "modaldynamic",
        "randomresponse", "responsespectrum", "steadystatedynamics"};
    return head->has("perturbation") ||
           (procedure != nullptr && linear.count(procedure->keyword->name) > 0);
  }

  double period() const {
    double given = 0;
    if (procedure != nullptr)
      procedure->for_each_line(
          [&](const Line &line) { given = given > 0 ? given : line.number(1); });
    return given > 0 ? given : 1;
  }
};

class StepReader {
public:
  explicit StepReader(Reading &reading) : reading_(reading) {
    bool is_open = false;
    for (const Block *block : reading.scopes.back().blocks) {
      has_expansion_ = has_expansion_ || block->is("expansion");
      if (block->is("amplitude"))
        amplitude_blocks_[block->name("name")] = block;
      if (block->is("step") && is_open)
        break;
      if (block->is("step"))
        steps_.push_back({block});
      else if (is_open && (block->is("static") || block->keyword->role == Role::procedure))
        steps_.back().procedure = block;
      else if (is_open)
        steps_.back().blocks.push_back(block);
      else if (!steps_.empty() && block->keyword->role == Role::condition)
        block->place.fail(fmt::format("{} stands after a step's end. Move it into a step, or "
                                      "before the first.",
                                      block->written));
      else
        model_blocks_.push_back(block);
      is_open = block->is("step") || (is_open && !block->is("endstep"));
    }
    if (is_open)
      steps_.back().head->place.fail(
          "The step has no *END STEP. The file may be truncated: save it again.");
  }

  void read(long wanted) {
    const std::size_t chosen = choose(wanted);
    for (std::size_t i = 0; i <= chosen; ++i)
      if (i == chosen || !steps_[i].is_perturbation())
        total_time_ += steps_[i].period();

    StepLoads loads = loads_before_steps();
    for (std::size_t i = 0; i <= chosen; ++i) {
      const Step &step = steps_[i];
      if (i < chosen && step.is_perturbation())
        continue;
      if (step.head->has("nlgeom") && spelt_out(step.head->name("nlgeom"), {"no"}).empty())
        reading_.deck.place_of_nlgeom = step.head->place.brief();
      if (step.is_perturbation()) {
        loads.remove_forces();
        loads.remove_distributed_loads();
        loads.rest_supports();
      }
      read_step(step, loads);
    }
    if (!reading_.is_for_abaqus)
      require_agreement_with_calculix(loads, chosen);
    loads.finish();
  }

private:
  StepLoads loads_before_steps() {
    StepLoads loads(reading_);
    for (std::size_t i = 0; i + 1 < reading_.scopes.size(); ++i)
      for (const Block *block : reading_.scopes[i].blocks)
        read_block(*block, reading_.scopes[i], 0, loads);
    for (const Block *block : model_blocks_)
      read_block(*block, reading_.scopes.back(), 0, loads);
    return loads;
  }

  void read_step(const Step &step, StepLoads &loads) {
    loads.begin_step();
    const double period = step.period();
    for (const Block *block : step.blocks)
      read_block(*block, reading_.scopes.back(), period, loads);
  }

  /// The loads that CalculiX has at the end of a step, as runs of its release 2.20 show. Unlike
  /// Abaqus, it hands the loads and supports of a perturbation step on to the later steps. Whether
  /// it hands on the load of a *BUCKLE with PERTURBATION depends on the step after it.
  StepLoads loads_in_calculix(std::size_t chosen, bool keeps_buckling_load) {
    StepLoads loads = loads_before_steps();
    for (std::size_t i = 0; i <= chosen; ++i) {
      const Step &step = steps_[i];
      if (step.is_perturbation()) {
        if (!step.is("frequency") || step.head->has("perturbation"))
          loads.remove_forces();
        if (!step.is("frequency") && !step.is_static())
          loads.remove_distributed_loads();
        if (!step.is("buckle"))
          loads.rest_supports();
      }
      read_step(step, loads);
      if (step.is("buckle") && step.head->has("perturbation") && !keeps_buckling_load) {
        loads.remove_forces();
        loads.remove_distributed_loads();
      }
    }
    return loads;
  }

  /// A deck without parts may be meant for either solver, and CalculiX does not treat perturbation
  /// steps as its own manual says. If the solvers disagree, the intended load is therefore unknown.
  void require_agreement_with_calculix(const StepLoads &in_abaqus, std::size_t chosen) {
    const Step *perturbation = nullptr;
    for (std::size_t i = 0; i <= chosen; ++i)
      if (steps_[i].is_perturbation())
        perturbation = &steps_[i];
    if (perturbation != nullptr && !(in_abaqus.is_same_as(loads_in_calculix(chosen, false)) &&
                                     in_abaqus.is_same_as(loads_in_calculix(chosen, true))))
      perturbation->head->place.fail(fmt::format(
          "CalculiX and Abaqus keep different loads and supports across a perturbation step such "
          "as this one, so they would load step {0} differently. Give step {0} all its loads and "
          "supports itself, with OP=NEW on its first *CLOAD, *DLOAD and *BOUNDARY, or set Step to "
          "an earlier step.",
          chosen + 1));
  }

  std::size_t choose(long wanted) {
    std::vector<std::string> statics;
    std::size_t chosen = 0;
    for (std::size_t i = 0; i < steps_.size(); ++i)
      if (steps_[i].is_static()) {
        statics.push_back(std::to_string(i + 1));
        if (wanted == 0 || wanted == static_cast<long>(i + 1))
          chosen = i + 1;
      }
    if (statics.empty() && !steps_.empty() && steps_[0].procedure != nullptr)
      reading_.leave_out(steps_[0].procedure->written + " in place of *STATIC",
                         steps_[0].procedure->place);
    if (statics.empty())
      throw InputError("The deck has no *STEP with *STATIC, so it has no load. Add one, or turn "
                       "off Run deck and give the supports and loads in the parameter file.");
    if (chosen == 0)
      throw InputError(fmt::format("The deck has no static step {}. Set Step to one of: {:.200}.",
                                   wanted, join(statics, ", ")));
    if (steps_.size() > 1 && wanted == 0)
      reading_.warn("steps",
                    fmt::format("it has {} steps. The load is that at the end of step {} "
                                "({}), taken as a cycle from zero. Step chooses another.",
                                steps_.size(), chosen, steps_[chosen - 1].head->place.brief()));
    return chosen - 1;
  }

  /// An amplitude of the step's time stays as it was at that step's end.
  double factor_of(const Block &block, double period) {
    if (!block.has("amplitude"))
      return 1;
    const std::string name = block.name("amplitude");
    if (amplitude_blocks_.count(name) == 0)
      block.place.fail(fmt::format("There is no amplitude '{:.40}'. Define it.", printable(name)));
    const Amplitude &amplitude =
        amplitudes_.try_emplace(name, *amplitude_blocks_[name]).first->second;
    const double factor =
        amplitude.at(amplitude.is_of_total_time || period == 0 ? total_time_ : period);
    if (std::abs(factor) < (1 - 1e-9) * amplitude.peak)
      reading_.warn("amplitude " + name,
                    fmt::format("the amplitude '{}' ({}) is taken at the step's end, where it is "
                                "{:g}. Its peak is {:g}.",
                                name, block.place.brief(), factor, amplitude.peak));
    return factor;
  }

  void read_block(const Block &block, const Scope &scope, double period, StepLoads &loads) {
    if (block.is("boundary") || block.is("cload") || block.is("dload") || block.is("dsload"))
      loads.read(block, scope, factor_of(block, period));
    else if (block.is("temperature") && has_expansion_)
      reading_.leave_out("the thermal strain of " + block.written, block.place);
    else if (block.is("initialconditions") &&
             spelt_out(block.name("type"), {"temperature", "velocity"}).empty())
      reading_.leave_out(fmt::format("{} of type {:.20}", block.written, block.name("type")),
                         block.place);
  }

  Reading &reading_;
  std::vector<const Block *> model_blocks_;
  std::vector<Step> steps_;
  std::map<std::string, const Block *> amplitude_blocks_;
  std::map<std::string, Amplitude> amplitudes_;
  bool has_expansion_ = false;
  /// At the end of the chosen step.
  double total_time_ = 0;
};

} // namespace

void read_steps(Reading &reading, long step) { StepReader(reading).read(step); }

} // namespace weldtip::abaqus
